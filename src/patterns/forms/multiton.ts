// static get(key) { if (!A.all.has(key)) A.all.set(key, new A(key)); return A.all.get(key); }
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { parametersIn, runnerOf } from '../syntax/bindings';
import { checksOf, throwsIfFilled } from '../syntax/checks';
import { faceOf, functionName } from '../syntax/class-traits';
import { classOf, memberAround, type Class } from '../syntax/classes';
import { creationsIn, entryReadersOf, holdingsIn, isCreation, type Holding } from '../syntax/holdings';
import { functionAround, isThisValue, type Func } from '../syntax/nodes';
import { originsOf, resultsOf } from '../syntax/origins';
import { isShared, type Slot } from '../syntax/slots';
import { writesIn, writesTo, type SlotWrite } from '../syntax/writes';
import { saysInstance } from '../vocabulary';
import { keeperOf } from './own-instance';

export const multiton: Form = {
  find: (file) => [
    ...holdingsIn(file).filter(isByKey).flatMap(ofHolding),
    ...writesIn(file).filter(isByKey).flatMap(ofOtherValue),
  ],
};

function isByKey({ slot, keys, node, isListed }: SlotWrite): boolean {
  return (
    keys.length > 0 &&
    !isListed &&
    isShared(slot) &&
    runnerOf(node) !== undefined &&
    keys.some((key) => parametersIn(key).length > 0)
  );
}

/** A cache class of its own may forget an entry, and then the key has two instances. */
export function isPlainTable(slot: Slot): boolean {
  return writesTo(slot).every(
    ({ keys, value }) =>
      keys.length > 0 ||
      !originsOf(value).some(
        ({ node }) => isCreation(node) && /lru|cache|ttl/i.test(node.expression.getText()),
      ),
  );
}

function ofHolding(holding: Holding): Sighting[] {
  const { slot, node, creation } = holding;
  const all = holdingsIn(node.getSourceFile()).filter((other) => other.slot === slot);
  const isKept = (made: ts.Node) => all.some((other) => other.creation === made);
  // A function that also returns objects which it does not keep only interns some.
  const accessors = entryReadersOf(slot).filter((func) =>
    resultsOf(func).every((origin) => !isCreation(origin.node) || isKept(origin.node)),
  );
  const getsOrCreates = (func: Func) =>
    contains(func, node) || resultsOf(func).some((origin) => origin.node === creation);
  const isChecked = checksOf(slot).some(
    (check) =>
      functionAround(check.node) === functionAround(node) ||
      accessors.filter(getsOrCreates).some((func) => contains(func, check.node)),
  );
  // A table that refuses a known key is a registry.
  if (!isChecked || throwsIfFilled(slot, node) || !isPlainTable(slot) || !accessors.some(getsOrCreates))
    return [];

  const found: Sighting = { pattern: 'multiton', form: 'lazy', slot, writes: [holding] };
  const owner = keeperOf(holding);
  if (owner) return [{ ...found, declaration: owner, keeper: owner, makesItself: true }];
  const handles = accessors.filter((func) => !memberAround(func)).map(faceOf);
  const alike = all.filter((other) => other.creation.expression.getText() === creation.expression.getText());
  return handles.length > 0
    ? [{ ...found, classReference: creation.expression, handles, maxConstructions: creationsIn(alike) }]
    : [];
}

/** `container.create(A)`: a framework constructs the class that it is given. */
function isBuiltFromClass(value: ts.Node, owner: Class): boolean {
  return originsOf(value).some(
    ({ node, access }) =>
      !access &&
      ts.isCallExpression(node) &&
      node.arguments.some((argument) => !isThisValue(argument) && classOf(argument) === owner),
  );
}

/** The constructor files `this` under its key, or the accessor is told how to make the instance. */
function ofOtherValue({ slot, node, value }: SlotWrite): Sighting[] {
  const member = memberAround(node);
  if (!member || checksOf(slot).length === 0) return [];
  const { owner } = member;
  const readers = entryReadersOf(slot).filter((func) => memberAround(func)?.owner === owner);
  const creates = (func: Func) =>
    resultsOf(func).some(
      (origin) => ts.isNewExpression(origin.node) && classOf(origin.node.expression) === owner,
    );
  const isMultiton = member.isConstructor
    ? isThisValue(value) && readers.some((func) => func === member.node || creates(func))
    : (member.isStatic && readers.includes(member.node as Func) && isBuiltFromClass(value, owner)) ||
      (member.isStatic &&
        saysInstance(member.name) &&
        readers.some((func) => saysInstance(functionName(func))) &&
        originsOf(value).some(
          (origin) =>
            ts.isCallExpression(origin.node) &&
            !origin.access &&
            parametersIn(origin.node.expression).length > 0,
        ));
  const allowsNew = member.isConstructor && readers.includes(member.node as Func);
  return isMultiton
    ? [{ pattern: 'multiton', form: 'lazy', declaration: owner, keeper: owner, slot, allowsNew }]
    : [];
}
