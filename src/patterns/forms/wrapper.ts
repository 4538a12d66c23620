// class Holder { private static instance; static getInstance() { return (Holder.instance ??= new Service()); } }
import { tightTextOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { groupBy } from '../../syntax/group-by';
import type { Form, Sighting } from '../sighting';
import { declarationOf, runnerOf } from '../syntax/bindings';
import { functionName, instanceFieldsOf } from '../syntax/class-traits';
import { memberAround, membersOf, nameOf, type Class } from '../syntax/classes';
import {
  creationsIn,
  fillsTable,
  holdingsIn,
  isGuarded,
  readersOf,
  staticReadersOf,
  type Holding,
} from '../syntax/holdings';
import { functionAround, lastName } from '../syntax/nodes';
import { originsOf } from '../syntax/origins';
import { fieldOf, type Slot } from '../syntax/slots';
import { writesIn, type SlotWrite } from '../syntax/writes';
import { saysInstance } from '../vocabulary';
import { keeperOf } from './own-instance';

export const wrapper: Form = {
  find(file) {
    const foreign = holdingsIn(file).filter(
      (holding) => holding.keys.length === 0 && holding.slot.kind !== 'global' && !keeperOf(holding),
    );
    return [
      ...[...groupBy(foreign, ({ slot }) => slot)].flatMap(([slot, holdings]) => sight(slot, holdings)),
      ...writesIn(file).flatMap(ofFactory),
    ];
  },
};

function sight(slot: Slot, holdings: Holding[]): Sighting[] {
  const readers = readersOf(slot).filter(
    (func) => memberAround(func)?.isStatic || (memberAround(func) && slot.kind === 'static'),
  );
  const owner = readers[0]
    ? memberAround(readers[0])!.owner
    : slot.kind === 'static'
      ? (slot.home as Class)
      : undefined;
  const [first] = holdings;
  if (!owner || !first || fillsTable(holdings)) return [];
  const isEager = !runnerOf(first.node) && !first.isDeferred;
  const makesEachTime =
    readers.length === 1 && readers[0] === functionAround(first.node) && !holdings.some(isGuarded);
  const isNamed = [slot.name, ...readers.map(functionName)].some(saysInstance);
  if (makesEachTime || (!isNamed && (isEager || readers.length === 0 || !wrapsOnly(owner, first)))) return [];

  // A class that says its instance is of its own type makes a subclass from another file.
  const isOwnType = fieldOf(slot)?.type?.getText().split(/\W+/).includes(nameOf(owner));
  const isOneClass = new Set(holdings.map(({ creation }) => lastName(creation.expression))).size === 1;
  return [
    {
      pattern: 'singleton',
      form: holdings.some(({ isPromised }) => isPromised) ? 'async' : isEager ? 'eager' : 'lazy',
      classReference: isOneClass && !isOwnType ? first.creation.expression : undefined,
      declaration: owner,
      handles: [owner],
      maxConstructions: isNamed || !isOneClass ? undefined : creationsIn(holdings),
      keeper: owner,
      slot,
      writes: holdings,
    },
  ];
}

/** `static getInstance() { return (A.instance ??= createClient()); }`: with no `new`, both names must say so. */
function ofFactory(write: SlotWrite): Sighting[] {
  const { slot, node, value, keys } = write;
  if (slot.kind !== 'static' || keys.length > 0 || !saysInstance(slot.name) || !runnerOf(node)) return [];
  const owner = slot.home as Class;
  const made = originsOf(value).find((origin) => !origin.access && ts.isCallExpression(origin.node));
  const isHandedOut = staticReadersOf(slot, owner).some((func) => saysInstance(functionName(func)));
  const isHeld = holdingsIn(node.getSourceFile()).some((holding) => holding.slot === slot);
  if (!made || isHeld || !isHandedOut || !isGuarded(write)) return [];
  const { isPromised } = made;
  const found = { declaration: owner, handles: [owner], keeper: owner, allowsNew: true, slot };
  return [
    {
      ...found,
      pattern: 'singleton',
      form: isPromised ? 'async' : 'lazy',
      writes: [{ ...write, isPromised }],
    },
  ];
}

/** The class has no job but to hold this one object, which is no formatter or other built-in helper. */
function wrapsOnly(owner: Class, { creation }: Holding): boolean {
  const members = membersOf(owner);
  const isBuiltIn =
    /^Intl\./.test(tightTextOf(creation.expression)) ||
    (ts.isIdentifier(creation.expression) && !declarationOf(creation.expression));
  const slots = writesIn(owner.getSourceFile())
    .map(({ slot }) => slot)
    .filter(({ kind, home }) => kind === 'static' && home === owner);
  return (
    !isBuiltIn &&
    instanceFieldsOf(owner).size === 0 &&
    members.every(({ isStatic, isConstructor }) => isStatic || isConstructor) &&
    new Set(slots).size <= 1
  );
}
