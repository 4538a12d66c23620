// static get instance() { A._instance ??= new A(); return A.instance; }
import { contains } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { selfReadsOf } from '../patterns/syntax/callees';
import { firstCallOnly } from '../patterns/syntax/checks';
import { funcOf, membersOf, type Class } from '../patterns/syntax/classes';
import { staticReadersOf } from '../patterns/syntax/holdings';
import { functionAround, lastName, type Func } from '../patterns/syntax/nodes';
import { type Slot } from '../patterns/syntax/slots';
import { writesTo } from '../patterns/syntax/writes';
import type { Rule } from './rule';

export const recursiveAccessor: Rule = {
  code: 'recursive-accessor',
  severity: 'error',
  title: 'Accessor never returns',
  meaning: 'The getter reads itself in place of its field',
  message: (name) => `The accessor of ${name} reads itself, so it never returns. Read the field instead.`,
  fix: { id: 'read-field', title: 'Read the field' },
  check({ pattern, keeper, slot }) {
    if (pattern !== 'singleton' || !keeper || !slot || isRedefined(slot)) return [];
    return accessorsOf(keeper, slot).flatMap((func) =>
      selfReadsOf(func)
        .filter((read) => !followsFirstStore(read, func, slot))
        .slice(0, 1)
        .map((node) => ({
          node,
          isFixable: ts.isGetAccessor(func) && slot.kind === 'static' && slot.name !== lastName(node),
        })),
    );
  },
};

/** A getter may replace itself with a value. */
function isRedefined(slot: Slot): boolean {
  return writesTo(slot).some(
    ({ node }) => ts.isCallExpression(node) && lastName(node.expression) === 'defineProperty',
  );
}

function accessorsOf(keeper: Class, slot: Slot): Func[] {
  const writers = writesTo(slot).map(({ node }) => functionAround(node));
  return membersOf(keeper)
    .filter(({ isStatic }) => isStatic)
    .flatMap((member) => funcOf(member) ?? [])
    .filter(
      (func) =>
        writers.includes(func) || staticReadersOf(slot, keeper).includes(func) || ts.isGetAccessor(func),
    );
}

/** Only the first call gets there, and has filled the slot by then, so the inner call returns. */
function followsFirstStore(read: ts.Node, func: Func, slot: Slot): boolean {
  return writesTo(slot).some(
    ({ node }) =>
      contains(func, node) &&
      node.end <= read.pos &&
      firstCallOnly(func, slot, node).some((part) => contains(part, read)),
  );
}
