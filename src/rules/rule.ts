import type { Survey } from '../analysis/dependencies/survey';
import type { Entry } from '../patterns/join/entries';
import type { FixId, Severity } from '../patterns/model';
import type { Sighting } from '../patterns/sighting';
import type { Place } from '../syntax/model';
import type { ts } from '../syntax/typescript';

/** A node that breaks a rule. */
export interface Fault {
  node: ts.Node;
  /** The rule's fix applies here. */
  isFixable?: boolean;
}

/** What becomes a finding. */
export interface Evidence {
  place: Place;
  isFixable?: boolean;
  /** In place of the rule's own. */
  severity?: Severity;
  /** For the message. */
  detail?: string;
  related?: { message: string; place: Place }[];
}

/** One kind of finding. The view, the diagnostics and the manual's table all follow from this. */
export interface Rule {
  code: string;
  severity: Severity;
  /** A few words, for a narrow row. */
  title: string;
  /** For the manual. */
  meaning: string;
  /** What goes wrong and what to do, given the pattern's name. */
  message: (name: string, detail?: string) => string;
  /** The refactoring that repairs it. */
  fix?: { id: FixId; title: string };
  /** Looks at the declaration, as its file is scanned. */
  check?: (sighting: Sighting) => Fault[];
  /** Looks at the whole workspace, and has the last word on what `check` found. */
  review?: (entry: Entry, survey: Survey, checked: Evidence[]) => Evidence[];
}
