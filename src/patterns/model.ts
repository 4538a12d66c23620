import type { Note, Place } from '../syntax/model';

export type Pattern = 'singleton' | 'multiton' | 'pool' | 'factory' | 'marker' | 'locator';

/** A factory or a marker shares no object. */
export const SHARED_PATTERNS: Pattern[] = ['singleton', 'multiton', 'pool', 'locator'];

export type Severity = 'error' | 'warning' | 'hint';

/** What the user sets in place of a rule's own severity, by its code. */
export type Severities = Record<string, Severity | 'off' | undefined>;

export type FixId =
  'store-instance' | 'share-start' | 'read-field' | 'protect-instance' | 'restrict-constructor';

export interface Finding extends Note {
  severity: Severity;
  /** A few words, for a narrow row. */
  title: string;
  /** What the rule looks for, in Markdown. */
  meaning: string;
  /** The refactoring that repairs it, where that is mechanical. */
  fix?: FixId;
  fixTitle?: string;
  /** The other places that show it. */
  related?: Note[];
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
  /** How many classes, functions and modules of the production code use it. Undefined until the scan has ended. */
  users?: number;
  /** For a class that keeps its own instances: the conversions that nothing in its file stands in the way of. */
  conversions?: string[];
}

/** Enough to find a pattern again. */
export interface PatternKey extends Pick<DetectedPattern, 'pattern' | 'name'> {
  place: Pick<Place, 'path' | 'from'>;
}

export interface Usage {
  place: Place;
  /** The line of code, from shortly before the use. */
  preview: string;
  /** The class or function that has it, or else the file's name. */
  user: string;
  inTest: boolean;
  /** In the markup of a Vue or Svelte component. */
  inTemplate: boolean;
  /** A `new` in production code that goes around the pattern. */
  bypasses: boolean;
}

export interface Graph {
  /** The shared instances, which have a `pattern`, and the classes, functions and modules that use them. */
  nodes: { id: string; name: string; pattern?: Pattern; place: Place }[];
  /** `from` uses `to`. */
  edges: { from: string; to: string; when: 'load' | 'construction' | 'call'; place: Place }[];
}

/** Why a scan lists nothing in a file. */
export type Omission = 'test' | 'excluded' | 'ignored by git' | 'build output' | 'unreadable' | 'other';

/** Globs to leave out of a scan, by workspace folder and relative to it. */
export type Exclusions = Record<string, string[]>;

/** A `files.exclude` entry with a `when` clause: it hides a file only beside a sibling such as `$(basename).ts`. */
export interface SiblingRule {
  root: string;
  glob: string;
  sibling: string;
}

export type SingletonForm = 'lazy' | 'eager' | 'async' | 'global';
