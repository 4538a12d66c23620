// What is known of one file, as plain data: it is saved when the worker stops, and sent back when the next one starts.
import type { Place } from '../syntax/model';
import type { Aliases } from './filter/aliases';
import type { FindingCode } from '../rules/codes';
import type { Pattern } from './model';
import type { Reference } from './syntax/exports';

export interface Declared {
  name: string;
  place: Place;
  isClass: boolean;
}

/** A class of this file, or the way to one of another. */
export type Target = { declared: Declared } | { reference: Reference };

/** A sighting, before the other files have had their say. */
export interface Candidate {
  pattern: Pattern;
  form: string;
  /** Among the forms: the lower one wins. */
  rank: number;
  target?: Target;
  declared?: Declared;
  handles: Place[];
  maxConstructions?: number;
  allowsNew?: boolean;
  faults: { code: FindingCode; place: Place; isFixable?: boolean }[];
}

export interface FileFacts {
  stamp: string;
  candidates: Candidate[];
  classes: string[];
  /** It is no module, so its classes are global. */
  isScript: boolean;
  /** The names that follow `new`, once for each time. */
  constructed: string[];
  aliases: Aliases;
  /** Answers that took a parse, by question. They are worked out when first needed. */
  answers: Record<string, Target[]>;
}

export interface SavedIndex {
  files: Map<string, FileFacts>;
}
