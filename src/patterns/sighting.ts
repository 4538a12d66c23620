import type { ts } from '../syntax/typescript';
import type { Clue } from './filter/clue';
import type { Sketch } from './filter/sketch';
import type { FindingCode } from '../rules/codes';
import type { Pattern } from './model';
import type { Slot } from './syntax/slots';

export interface Fault {
  code: FindingCode;
  node: ts.Node;
  /** For a fix: where the instance belongs. */
  slot?: Slot;
  isFixable?: boolean;
}

/** What one file shows of a pattern. Other files may still have a say. */
export interface Sighting {
  pattern: Pattern;
  form: string;
  /** The class, perhaps an imported one. If the workspace declares it, it is what gets listed. */
  classReference?: ts.Node;
  /** The class, function or variable that gets listed otherwise. */
  declaration?: ts.Node;
  /** What the declaration is listed as, where only a comment says so. */
  name?: string;
  /** The variables and functions through which other code gets the instance. */
  handles?: ts.Node[];
  /** Set when it is no pattern if the class is constructed more often than this. */
  maxConstructions?: number;
  faults?: Fault[];
  allowsNew?: boolean;
}

export interface Form {
  /** The pieces that may hold the form. This must never rule out what `find` would accept. */
  clues(sketch: Sketch): Clue[];
  find(file: ts.SourceFile): Sighting[];
}
