// class A { private static instance; static get() { return (A.instance ??= new A()); } }, and its eager, async and global kin.
import { groupBy } from '../../syntax/group-by';
import { contains, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { accessOf } from '../syntax/accesses';
import { parametersIn, runnerOf } from '../syntax/bindings';
import { selfReadsOf } from '../syntax/callees';
import { checksOf, throwsIfFilled } from '../syntax/checks';
import { functionName, hasOpenConstructor, isHidden, templateOf } from '../syntax/class-traits';
import { classOf, isKindOf, memberAround, type Class } from '../syntax/classes';
import {
  creationsIn,
  entryReadersOf,
  holdingsIn,
  isGuarded,
  readersOf,
  staticReadersOf,
  type Holding,
} from '../syntax/holdings';
import { callTaking, functionAround, isNothing, isThisValue, type Func } from '../syntax/nodes';
import { originsOf, resultsOf } from '../syntax/origins';
import { fieldOf } from '../syntax/slots';
import { writesTo } from '../syntax/writes';
import { saysInstance, saysSpecialValue } from '../vocabulary';

const STRAY_CONSTRUCTIONS = 2;

export const ownInstance: Form = {
  find: (file) =>
    [
      ...groupBy(
        holdingsIn(file).filter(({ keys }) => keys.length === 0),
        keeperOf,
      ),
    ].flatMap(([owner, holdings]) => (owner ? sight(owner, holdings) : [])),
};

/** The class that keeps or hands out the new object, if that is one of its own kind. */
export function keeperOf({ slot, created, node }: Holding): Class | undefined {
  if (!created) return undefined;
  const members = [...readersOf(slot), ...entryReadersOf(slot), node].flatMap(
    (place) => memberAround(place) ?? [],
  );
  const keepers = [
    slot.kind === 'static' ? classOf(slot.home) : undefined,
    ...members.filter(({ isStatic }) => isStatic).map(({ owner }) => owner),
  ];
  return keepers.find((keeper) => keeper && isKindOf(created, keeper));
}

/** `static first = A.getInstance()` asks for the instance, as any caller does. */
function asksAnother({ slot, node, value }: Holding, holdings: Holding[]): boolean {
  const sources = originsOf(value).map(({ access }) => access?.slot);
  return (
    !runnerOf(node) &&
    holdings.some((other) => other.slot !== slot && runnerOf(other.node) && sources.includes(other.slot))
  );
}

/** A `static EMPTY = new A()` beside a lazy `instance` is a value of the class, and no second store. */
function withoutConstants(holdings: Holding[]): Holding[] {
  const isLazyInstance = (holding: Holding) =>
    !!runnerOf(holding.node) && isGuarded(holding) && saysInstance(holding.slot.name);
  const isConstant = ({ node, slot }: Holding) => !runnerOf(node) && !saysInstance(slot.name);
  return holdings.some(isLazyInstance) ? holdings.filter((holding) => !isConstant(holding)) : holdings;
}

function sight(owner: Class, all: Holding[]): Sighting[] {
  const holdings = withoutConstants(all.filter((holding) => !asksAnother(holding, all)));
  const promised = holdings.filter(({ isPromised }) => isPromised);
  const plain = holdings.filter(({ isPromised }) => !isPromised);
  const slots = new Set((plain.length > 0 ? plain : promised).map(({ slot }) => slot));
  // An instance may be kept in two places, but two that are made apart are constants.
  const isCopied =
    creationsIn(plain) === 1 &&
    new Set(plain.map(({ node }) => functionAround(node))).size === 1 &&
    plain.some(isGuarded);
  if (slots.size > 1 && !isCopied) return [];

  const main =
    holdings.find((holding) => holding.slot.kind === 'global' && isGuarded(holding)) ??
    promised[0] ??
    holdings[0]!;
  const { slot } = main;
  const readers = staticReadersOf(slot, owner);
  const isNamed = [slot.name, ...readers.map(functionName)].some(saysInstance);
  const isEager = holdings.some((holding) => !runnerOf(holding.node) && !holding.isDeferred);
  if (!isEager && !isMadeOnce(holdings, readers)) return [];
  if (!isNamed && (holdings.some(remembersLast) || isLock(main, readers))) return [];
  if (!isNamed && isConstantValue(owner, main, readers, isEager)) return [];

  const isHeldApart = slot.kind === 'static' && slot.home !== owner;
  const form =
    slot.kind === 'global'
      ? 'global'
      : main.isPromised
        ? 'async'
        : isEager && !isHeldApart
          ? 'eager'
          : 'lazy';
  // A stray `new` beside a lazy accessor is a bypass. Many of them, or any beside a default, make the class a value.
  const strays =
    isEager ||
    /default|empty/i.test([slot.name, ...readers.map(functionName)].join()) ||
    !holdings.some(isGuarded)
      ? 0
      : STRAY_CONSTRUCTIONS;
  const maxConstructions =
    isNamed || form === 'global'
      ? undefined
      : creationsIn(holdings.filter(({ created }) => created === owner)) + strays;
  return [
    {
      pattern: 'singleton',
      form,
      declaration: owner,
      maxConstructions,
      keeper: owner,
      makesItself: true,
      slot,
      writes: holdings,
      // `this.instance ??= new this()` gives each subclass an instance of its own.
      template:
        !isEager && originsOf(main.creation.expression).some(({ node }) => isThisValue(node))
          ? templateOf(owner)
          : undefined,
    },
  ];
}

/** One value among the many that the class can have: `Color.BLACK`, `List.empty()`. */
function isConstantValue(
  owner: Class,
  { slot, node, creation, created }: Holding,
  readers: Func[],
  isEager: boolean,
): boolean {
  const maker = functionAround(creation);
  const isFromFactory =
    maker !== undefined &&
    !contains(maker, node) &&
    memberAround(maker)?.node === maker &&
    maker.parameters.length > 0 &&
    !isHidden(maker);
  // `static parser: Parser<A> = succeed(new A())` keeps something else.
  const type = fieldOf(slot)?.type;
  const isWrapped =
    !!type &&
    ts.isTypeReferenceNode(type) &&
    !!type.typeArguments &&
    !!callTaking(creation) &&
    readers.length === 0;
  if (isEager && (isFromFactory || isWrapped)) return true;
  // Callers see the accessor's name. That of the field behind it counts only for an object made from arguments.
  const names = [
    ...readers.map(functionName),
    ...(readers.length === 0 || creation.arguments?.length ? [slot.name] : []),
  ];
  if (names.some(saysSpecialValue) && (hasOpenConstructor(owner) || isFromFactory)) return true;
  const hasAccessor = readers.some((func) => resultsOf(func).every(({ access }) => access?.slot === slot));
  return (
    isEager &&
    !hasAccessor &&
    (created !== owner || ((creation.arguments?.length ?? 0) > 0 && hasOpenConstructor(owner)))
  );
}

/** Checked before it is made, or made by an `init()` and read by another member. Otherwise it is just the latest of many. */
function isMadeOnce(holdings: Holding[], readers: ts.Node[]): boolean {
  return holdings.some((holding) => {
    const writer = functionAround(holding.node);
    const isCheckedElsewhere = checksOf(holding.slot).some(({ node }) => functionAround(node) !== writer);
    const isInitialized = readers.some((reader) => reader !== writer) || saysInstance(holding.slot.name);
    const makesEachTime =
      writer !== undefined &&
      readers.length === 1 &&
      readers[0] === writer &&
      !(isCheckedElsewhere && functionName(writer).startsWith('init')) &&
      !isSetUpOnRequest(holding, writer);
    return (
      holding.isDeferred ||
      isGuarded(holding) ||
      (writer !== undefined && selfReadsOf(writer).length > 0) ||
      (!makesEachTime && (isInitialized || isCheckedElsewhere || isSetUpOnRequest(holding, writer)))
    );
  });
}

/** `static instance(options) { if (options) it = new A(options); return it; }` is an `init()` and a reader in one. */
function isSetUpOnRequest({ node }: Holding, writer: Func | undefined): boolean {
  const test = ts.findAncestor(node, ts.isIfStatement);
  return (
    !!writer &&
    !!test &&
    contains(writer, test) &&
    saysInstance(functionName(writer)) &&
    parametersIn(test.expression).length > 0
  );
}

/** It is made anew whenever an argument differs from what the stored one has. */
function remembersLast({ node, slot }: Holding): boolean {
  const test = ts.findAncestor(node, ts.isIfStatement)?.expression;
  return (
    !!test &&
    parametersIn(test).length > 0 &&
    subtreeOf(test)
      .filter(ts.isPropertyAccessExpression)
      .some(({ expression }) => accessOf(expression)?.slot === slot)
  );
}

/** `if (A.active) throw …; return (A.active = new A())` lets in one holder at a time, and shares nothing. */
function isLock({ slot, node }: Holding, readers: Func[]): boolean {
  const writer = functionAround(node);
  const isReleased = writesTo(slot).some((write) => isNothing(write.value) && functionAround(write.node));
  return isReleased && readers.every((reader) => reader === writer) && throwsIfFilled(slot, node);
}
