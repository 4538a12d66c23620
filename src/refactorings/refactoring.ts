import type { Subject, Target } from '../analysis/subject';
import type { ClassNode } from '../syntax/classes';
import type { Note } from '../syntax/model';
import type { Draft } from './draft';
import type { Options } from './model';

/** The half of a conversion that needs the compiler. The other is its `Descriptor`. */
export interface Refactoring {
  /** Why it cannot apply, as far as the class's own file tells. Cheap enough for a menu, which gives no options. */
  obstacle: (node: ClassNode, options: Options) => Note | undefined;
  /** A truer reason than `obstacle` could give, from the files that use the class. */
  explain?: (obstacle: Note, loadSubject: () => Subject) => Note;
  /** Whether the class has the pattern already, and so keeps its options in place of the settings' defaults. */
  isApplied?: (node: ClassNode) => boolean;
  /** Best first. The first that compiles is offered. */
  drafts: (subject: Subject, options: Options) => Iterable<Draft>;
  sharing?: Sharing;
  /** For one that also applies to a singleton which is only a function or a variable. */
  draftsWithoutClass?: (target: Target, options: Options) => Iterable<Draft>;
  notes?: NoteCatalog;
}

/** Of a conversion that makes callers share instances. */
export interface Sharing {
  /** The static of the test seam that forgets them. */
  reset: string;
  /** Callers with other arguments get another instance. */
  isKeyed: boolean;
}

/** The codes that a refactoring can give, as the manual explains them. The tests fail on a code with no entry. */
export interface NoteCatalog {
  warnings?: Record<string, [meaning: string, remedy: string]>;
  refusals?: Record<string, [meaning: string, remedy: string]>;
}
