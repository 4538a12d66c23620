import type { Edit } from '../../syntax/edits';
import type { Note } from '../../syntax/model';
import { refuse } from '../../syntax/notes';
import type { ts } from '../../syntax/typescript';
import type { Exported } from './imports';

/** The singleton without its plumbing. */
export interface Removal {
  edits: Edit[];
  /** The imports and helpers that only the plumbing used. */
  unused: ts.NamedDeclaration[];
  /** How any file makes an instance, if that takes nothing but the class and these imports. */
  making?: { creation: string; imports?: Exported[]; setUp(name: string): string[] };
  /** One exported instance, for entry points that load together. Undefined if the module has one already. */
  sharing?: () => { name: string; edits: Edit[]; warnings: Note[] };
  /** The calls that start the singleton. Each root has to have one, whose arguments follow `making.creation`. */
  starts?: ts.CallExpression[];
  /** The statements of tests that reset the instance, or put a fake in its place. */
  swaps: Swap[];
  warnings: Note[];
}

export interface Swap {
  node: ts.Expression;
  /** Undefined for a reset. */
  fake?: ts.Expression;
}

/** Gives up removing the accessor. */
export function keep(place: ts.Node, why: string): never {
  refuse(place, 'accessor-kept', why);
}
