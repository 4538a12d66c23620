import type { Reach } from '../../analysis/reach';
import type { Edit } from '../../syntax/edits';
import type { ts } from '../../syntax/typescript';
import type { Parameter } from '../construction/parameters';
import type { MovedCode } from '../dismantling/moved-code';

/** Where a singleton comes from: a class that is constructed, one with only statics, or another form. */
export interface Origin {
  field: string;
  parameters: Parameter[];
  /** Set for a class that is a singleton already, with the types that it has. */
  existing?: { givenType: string; keptType: string };
  /** From the parameters or, given them, from their values. */
  making: (values?: readonly ts.Expression[]) => MovedCode;
  /** The code that the making runs when it is given so many arguments. */
  reach: (given: number) => Reach;
  /** That code has always run as the class is defined. */
  ranOnLoad?: boolean;
  /** The expressions that are to give the instance. */
  sites: ts.Expression[];
  /** The edits that make a site a call of the accessor. */
  rewrite: (site: ts.Expression, awaited: boolean) => Edit[];
}
