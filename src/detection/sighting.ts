import type { ts } from '../source/typescript';
import type { Sketch } from './filter/sketch';
import type { FindingCode } from './findings/codes';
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
  /** The variables and functions through which other code gets the instance. */
  handles?: ts.Node[];
  /** Set when it is no pattern if the class is constructed more often than this. */
  maxConstructions?: number;
  faults?: Fault[];
  allowsNew?: boolean;
}

export interface Form {
  /** Offsets of the statements that may hold the form. Text alone decides, and errs towards too many. */
  clues(sketch: Sketch): number[];
  find(file: ts.SourceFile): Sighting[];
}
