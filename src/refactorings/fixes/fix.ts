import type { Target } from '../../analysis/subject';
import type { Slot } from '../../patterns/syntax/slots';
import type { ts } from '../../syntax/typescript';
import type { Draft } from '../draft';

/** The node that a rule points at, and the slot of the pattern that it belongs to. */
export interface FaultyCode {
  node: ts.Node;
  slot?: Slot;
}

/** A refactoring that starts from a finding. Its target is the class or function that holds the fault. */
export type Fix<Holder extends Target = Target> = (holder: Holder, fault: FaultyCode) => Partial<Draft>;
