import type { FixId, Severity } from '../patterns/model';
import type { Sighting } from '../patterns/sighting';
import type { ts } from '../syntax/typescript';

/** A place that breaks a rule. */
export interface Fault {
  node: ts.Node;
  /** The rule's fix applies here. */
  isFixable?: boolean;
}

/** One kind of finding. The view, the diagnostics and the manual's table all follow from this. */
export interface Rule {
  code: string;
  severity: Severity;
  /** A few words, for a narrow row. */
  title: string;
  /** What goes wrong and what to do, given the pattern's name. */
  message: (name: string) => string;
  /** The refactoring that repairs it. */
  fix?: { id: FixId; title: string };
  check: (sighting: Sighting) => Fault[];
}
