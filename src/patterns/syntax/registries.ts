import { groupBy } from '../../syntax/group-by';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { accessOf } from './accesses';
import { parametersIn } from './bindings';
import { faceOf } from './class-traits';
import { memberAround, nameNodeOf } from './classes';
import { perNode } from '../../syntax/memoize';
import { allIn, functionAround, methodCallOf, type Func } from './nodes';
import { type Slot } from './slots';
import { writesIn, type SlotWrite } from './writes';

/** A table that callers fill: a function stores what it is given, under a key that it is given too. */
export interface Registration extends SlotWrite {
  register: Func;
}

export const registrationsIn = perNode((file: ts.SourceFile): Registration[] =>
  writesIn(file).flatMap((write) => {
    const register = functionAround(write.node);
    const isGiven = (node: ts.Node) =>
      parametersIn(node).some(({ parent }) => register && contains(parent, register));
    return register && !write.isListed && write.keys.some(isGiven) && isGiven(write.value)
      ? [{ ...write, register }]
      : [];
  }),
);

/** The functions, other than the one that fills it, that look an entry up by a key that they are given. */
export function lookUpsOf({ slot, register }: Registration): Func[] {
  const lookUps = entriesBySlot(slot.home.getSourceFile()).get(slot) ?? [];
  return [...new Set(lookUps.map(functionAround))].filter(
    (func): func is Func => func !== undefined && func !== register && func.parameters.length > 0,
  );
}

const entriesBySlot = perNode((file: ts.SourceFile) => {
  const reads = [
    ...allIn(file, ts.isElementAccessExpression),
    ...allIn(file, ts.isCallExpression).filter((call) => methodCallOf(call)?.method === 'get'),
  ];
  return groupBy(reads, (node) => accessOf(node)?.slot);
});

export function isEntryOf(slot: Slot, node: ts.Node): boolean {
  const access = ts.isExpression(node) ? accessOf(node) : undefined;
  return access?.slot === slot && access.keys.some((key) => parametersIn(key).length > 0);
}

/** The class of a method; for a closure, the function that makes it; else the function or its object. */
export function holderOf(func: Func, slot: Slot): ts.Node {
  const maker = slot.kind === 'variable' || slot.kind === 'field' ? functionAround(slot.home) : undefined;
  return memberAround(func)?.owner ?? (maker && nameNodeOf(maker) ? maker : faceOf(func));
}
