import type { Edit } from '../syntax/edits';
import type { Note } from '../syntax/model';
import type { ts } from '../syntax/typescript';

/** A conversion, or a part of one, before the compile check. */
export interface Draft {
  edits: Edit[];
  warnings: Note[];
  /** The callers that the edits rewrite. */
  calls: ts.Node[];
  /** How many calls of a pool's `release` the edits insert. */
  releases?: number;
  /** Code to check besides the uses of the class's value; a file stands for all of itself. */
  alsoCheck: ts.Node[];
  /** The class itself stays as it is, so only the edits and `alsoCheck` can have new errors. */
  keepsSubject?: boolean;
}

export function combine(...parts: Partial<Draft>[]): Draft {
  return {
    edits: parts.flatMap((part) => part.edits ?? []),
    warnings: parts.flatMap((part) => part.warnings ?? []),
    calls: parts.flatMap((part) => part.calls ?? []),
    releases: parts.reduce((sum, part) => sum + (part.releases ?? 0), 0),
    alsoCheck: parts.flatMap((part) => part.alsoCheck ?? []),
    keepsSubject: parts.some((part) => part.keepsSubject),
  };
}
