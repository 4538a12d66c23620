import type { CancellationToken, Location, Position, Uri, WorkspaceEdit } from 'vscode';
import type { Conversion, Options } from './refactorings/model';
import type { Pattern } from './patterns/model';

export type { Conversion, Options };

/** What `activate()` returns. Other extensions call it, so it only ever grows. */
export interface PatternRefactorApi {
  /** Works out a conversion and changes nothing. Never prompts. Sees unsaved editor text. */
  plan(request: PlanRequest, token?: CancellationToken): Promise<Plan>;
  /** Everything the explorer shows, complete and current as of the call. */
  findPatterns(token?: CancellationToken): Promise<FoundPattern[]>;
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
  /** Faults visible in the declaration itself. */
  findings: Note[];
}
