import type { Block } from '../shared/class-body';
import type { Method } from '../shared/members';

/** What a form is built from, whether the class becomes a singleton now or only changes its form. */
export interface Recipe {
  /** `new X(…)`, in terms of the accessor's parameters. */
  creation: string;
  /** The name for the private field that keeps the instance. */
  field: string;
  /** Names that the accessor's own variables must avoid. */
  taken: string[];
  testSeam: boolean;
}

/** The members of one form. */
export interface FormParts {
  fields: Block[];
  accessor: Pick<Method, 'body' | 'prefix'> & { returns?: string };
  /** The statements of `setInstance(instance)` and `resetInstance()`. */
  seam: SeamBodies;
}

export interface SeamBodies {
  set: string;
  reset: string;
}
