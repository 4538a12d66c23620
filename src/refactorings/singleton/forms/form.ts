import { camelCase } from '../../../syntax/names';
import type { MovedCode } from '../../dismantling/moved-code';
import type { Block } from '../../writing/class-body';
import type { Subject } from '../../../analysis/subject';

/** What a form is built from, whether the class becomes a singleton now or only changes its form. */
export interface Recipe {
  /** In terms of the accessor's parameters. */
  making: MovedCode;
  /** The name for the private field that keeps the instance. */
  field: string;
  /** The type of the instance, as the accessor can name it. */
  type: string;
  /** Its type in the store, where there are no type parameters to name. */
  keptType: string;
  /** A name for a variable of the accessor. */
  local: (...wishes: string[]) => string;
  /** Other code can put in another instance, as a test seam does. */
  replaceable: boolean;
}

/** The members of one form. */
export interface FormParts {
  fields: Block[];
  /** The expression that the instance is kept in. */
  store: string;
  /** The accessor's. */
  body: string[];
  seam: SeamBodies;
}

export interface SeamBodies {
  set: (value: string) => string[];
  reset: string[];
}

/** A making that is one expression. */
export function onlyCreating(creation: string): MovedCode {
  return { creation, before: [], after: () => [], isStoredFirst: true };
}

/** The name of a variable for the new instance. */
export function localFor({ self }: Subject, { local }: Recipe): string {
  return local(camelCase(self), 'instance');
}

export function hasSteps({ before, after }: MovedCode): boolean {
  return before.length > 0 || after('').length > 0;
}
