// static get() { return A.instance ?? new A(); }: meant as a singleton or multiton, but the object is not kept.
import { contains, tightTextOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { runnerOf } from '../syntax/bindings';
import { checksOf } from '../syntax/checks';
import { faceOf, functionName } from '../syntax/class-traits';
import { classOf, memberAround, membersOf, nameOf, type Class } from '../syntax/classes';
import { creationsByFunction } from '../syntax/holdings';
import { isNothing, type Func } from '../syntax/nodes';
import { originsOf, resultsOf } from '../syntax/origins';
import { declaredSlot, isShared, type SlotPath, type Slot } from '../syntax/slots';
import { writesTo } from '../syntax/writes';
import { saysInstance } from '../vocabulary';

export const neverStored: Form = {
  find: (file) => creationsByFunction(file).flatMap(({ func, made }) => sight(func, made)),
};

function sight(func: Func, made: ts.NewExpression[]): Sighting[] {
  const creation = creationBy(func, made);
  const member = memberAround(func);
  const owner =
    member?.isStatic && creation && classOf(creation.expression) === member.owner ? member.owner : undefined;
  if (!creation || (member && !owner)) return [];
  const access = checkedAndEmpty(func) ?? (owner && unusedField(owner, func));
  if (!access) return [];

  const { slot, keys } = access;
  const isKeyed = keys.length > 0;
  const found = { pattern: isKeyed ? 'multiton' : 'singleton', slot, unstored: creation } as const;
  if (owner) return [{ ...found, form: 'lazy', declaration: owner, keeper: owner, makesItself: true }];
  if (isKeyed) return [];
  const face = faceOf(func);
  return [
    { ...found, form: 'accessor', classReference: creation.expression, declaration: face, handles: [face] },
  ];
}

/** The object that a function returns, or makes in a statement of its own and drops. */
function creationBy(func: Func, made: ts.NewExpression[]): ts.NewExpression | undefined {
  const returned = resultsOf(func).map(({ node }) => node);
  return made.find(
    (node) =>
      returned.includes(node) ||
      ts.isExpressionStatement(node.parent) ||
      ts.isVariableDeclaration(node.parent),
  );
}

function checkedAndEmpty(func: Func): SlotPath | undefined {
  return resultsOf(func)
    .flatMap(({ access }) => access ?? [])
    .find(
      ({ slot }) =>
        isShared(slot) &&
        slot.kind !== 'global' &&
        checksOf(slot).some(({ node }) => contains(func, node)) &&
        isNeverFilled(slot),
    );
}

/** `private static instance: A` beside a `getInstance()` that ignores it. */
function unusedField(owner: Class, func: Func): SlotPath | undefined {
  const field = membersOf(owner).find(({ node, name, isStatic }) => {
    if (
      !isStatic ||
      !ts.isPropertyDeclaration(node) ||
      !saysInstance(name) ||
      !isNeverFilled(declaredSlot(node))
    )
      return false;
    return saysInstance(functionName(func)) || node.type?.getText().startsWith(nameOf(owner));
  });
  return field && { slot: declaredSlot(field.node as ts.PropertyDeclaration), keys: [] };
}

/** Nothing gives it a value, but an empty collection at the start or a test seam. */
function isNeverFilled(slot: Slot): boolean {
  return writesTo(slot).every(({ value, keys, node }) => {
    if (keys.length > 0) return false;
    const isEmpty = !runnerOf(node) && /^(?:new(?:Weak)?Map\b[^(]*\(\)|\{\})$/.test(tightTextOf(value));
    return (
      isNothing(value) ||
      isEmpty ||
      (saysInstance(slot.name) && originsOf(value).every((origin) => ts.isParameter(origin.node)))
    );
  });
}
