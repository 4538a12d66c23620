import type { Note, Place } from '../syntax/model';

export type Pattern = 'singleton' | 'multiton' | 'pool' | 'factory' | 'marker' | 'locator';

export type Severity = 'error' | 'warning' | 'hint';

export type FixId = 'store-instance' | 'read-field' | 'protect-instance' | 'restrict-constructor';

export interface Finding extends Note {
  severity: Severity;
  /** A few words, for a narrow row. */
  title: string;
  /** The refactoring that repairs it, where that is mechanical. */
  fix?: FixId;
  fixTitle?: string;
}

export interface DetectedPattern {
  pattern: Pattern;
  form: string;
  name: string;
  /** The name in the declaration. */
  place: Place;
  /** False for a function, variable or type, to which no conversion applies. */
  isClass: boolean;
  findings: Finding[];
  /** The variables, functions and exports through which other code gets the instance, where that is not the class. */
  handles?: Place[];
  /** The class is a tool for the pattern, such as a container, so constructing it goes around nothing. */
  allowsNew?: boolean;
  /** For a class that keeps its own instances: the conversions that nothing in its file stands in the way of. */
  conversions?: string[];
}

export interface Usage {
  place: Place;
  /** The line of code, trimmed. */
  preview: string;
  /** A `new` that goes around the pattern. */
  bypasses: boolean;
}

/** Globs to leave out of a scan, by workspace folder and relative to it. */
export type Exclusions = Record<string, string[]>;

/** A `files.exclude` entry with a `when` clause: it hides a file only beside a sibling such as `$(basename).ts`. */
export interface SiblingRule {
  root: string;
  glob: string;
  sibling: string;
}

export type SingletonForm = 'lazy' | 'eager' | 'async' | 'global';
