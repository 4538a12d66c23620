import type { CancellationToken, Location, Position, Uri, WorkspaceEdit } from 'vscode';
import type { Conversion, Options } from './refactorings/model';
import type { Pattern, Severity } from './patterns/model';

export type { Conversion, Options };

/** What `activate()` returns. Other extensions call it, so it only ever grows. */
export interface PatternRefactorApi {
  /** Works out a conversion and changes nothing. Never prompts. Sees unsaved editor text. */
  plan(request: PlanRequest, token?: CancellationToken): Promise<Plan>;
  /** Everything the explorer shows, complete and current as of the call. */
  findPatterns(token?: CancellationToken): Promise<FoundPattern[]>;
  /** Who uses a pattern that `findPatterns` gave. Empty if it is there no more. */
  findUsages(pattern: FoundPattern, token?: CancellationToken): Promise<Usage[]>;
  /** Who uses which shared instance in production code. */
  findGraph(token?: CancellationToken): Promise<Graph>;
}

export interface PlanRequest {
  uri: Uri;
  /** 'default' for an anonymous default export. */
  className: string;
  /** Picks among namesakes in one file. */
  position?: Position;
  conversion: Conversion;
  options?: Options;
}

export type Plan =
  { status: 'ready'; edit: WorkspaceEdit; warnings: Note[] } | { status: 'refused'; reasons: Note[] };

export interface Note {
  code: string;
  message: string;
  location?: Location;
  /** Where the message holds too, if in more than one place. */
  otherLocations?: Location[];
}

export interface FoundPattern {
  pattern: Pattern;
  form: string;
  /** The class, as declared. */
  name: string;
  /** Its declaration. */
  location: Location;
  /** Its faults, wherever they are. Hints are included. */
  findings: Finding[];
}

export interface Finding extends Note {
  severity: Severity;
}

export interface Usage {
  location: Location;
  /** The class or function that has it, or else the file's name. */
  user: string;
  inTest: boolean;
  /** A `new` in production code that goes around the pattern. */
  bypasses: boolean;
}

export interface Graph {
  /** A shared instance has a `pattern`. The others are the classes, functions and modules that use one. */
  nodes: { id: string; name: string; pattern?: Pattern; location: Location }[];
  /** `from` uses `to`. */
  edges: { from: string; to: string; when: 'load' | 'construction' | 'call'; location: Location }[];
}
