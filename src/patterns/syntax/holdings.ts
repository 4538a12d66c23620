import { isAccess, unwrap } from '../../syntax/expressions';
import { calleeOf } from './callees';
import { isHidden } from './class-traits';
import { isExported } from './exports';
import { groupBy } from '../../syntax/group-by';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { isDataClass } from '../vocabulary';
import { declarationOf, runnerOf } from './bindings';
import { checksOf } from './checks';
import { nameOf, classOf, memberAround, type Class } from './classes';
import { perNode } from '../../syntax/memoize';
import { isStore, allIn, functionAround, isFunc, lastName, type Func } from './nodes';
import { originsOf, resultsOf, type Origin } from './origins';
import { isShared, type SlotPath, type Slot } from './slots';
import { writesIn, writesTo, type SlotWrite } from './writes';

/** A new object that is put where it outlives the call. */
export interface Holding extends SlotWrite, Pick<Origin, 'isPromised' | 'isDeferred'> {
  creation: ts.NewExpression;
  /** Undefined when this file does not declare it. */
  created: Class | undefined;
}

/** A `new` of anything but built-in data. */
export function isCreation(node: ts.Node): node is ts.NewExpression {
  return (
    ts.isNewExpression(node) && (!isDataClass(lastName(node.expression)) || !!declarationOf(node.expression))
  );
}

/** The functions that have a `new` of their own, with each one. */
export const creationsByFunction = perNode((file: ts.SourceFile) => {
  const creations = allIn(file, ts.isNewExpression).filter(isCreation);
  return [...groupBy(creations, functionAround)].flatMap(([func, made]) => (func ? { func, made } : []));
});

export const holdingsIn = perNode((file: ts.SourceFile): Holding[] =>
  writesIn(file)
    .filter(({ slot, isListed }) => isShared(slot) && !isListed)
    .flatMap((write) =>
      originsOf(write.value)
        .flatMap(throughPromisedSlot)
        .flatMap(({ node, isPromised, isDeferred }) =>
          isCreation(node)
            ? [{ ...write, creation: node, created: classOf(node.expression), isPromised, isDeferred }]
            : [],
        ),
    ),
);

/** `ready = start().then(() => instance)` is a promise of whatever `instance` is given. */
function throughPromisedSlot(origin: Origin): Origin[] {
  if (!origin.isPromised || !origin.access) return [origin];
  return writesTo(origin.access.slot).flatMap(({ value }) =>
    originsOf(value).map((inner) => ({ ...inner, isPromised: true })),
  );
}

/** The functions that return what is in a slot. */
export function readersOf(slot: Slot): Func[] {
  return readingsOf(slot).flatMap(({ func, keys }) => (keys.length === 0 ? func : []));
}

/** The functions that return an entry of the table in a slot. */
export function entryReadersOf(slot: Slot): Func[] {
  return readingsOf(slot).flatMap(({ func, keys }) => (keys.length > 0 ? func : []));
}

function readingsOf(slot: Slot) {
  const readings = readingsBySlot(slot.home.getSourceFile()).get(slot) ?? [];
  return readings.filter((reading, index) => reading.func !== readings[index - 1]?.func);
}

const readingsBySlot = perNode((file: ts.SourceFile) => {
  const readings = allIn(file, isFunc).flatMap((func) =>
    resultsOf(func)
      .flatMap(handedOut)
      .map((access) => ({ ...access, func })),
  );
  return groupBy(readings, ({ slot }) => slot);
});

/** `return A.instance.size` reads the slot too, but does not hand out what is in it. */
function handedOut({ node, access }: Origin): SlotPath[] {
  const name = ts.isPropertyAccessExpression(node) ? node.name.text : undefined;
  const isWhole =
    name === undefined || name === access?.slot.name || /value|instance|current|promise/i.test(name);
  return access && (isWhole || access.slot.kind === 'global' || access.keys.length > 0) ? [access] : [];
}

export function staticReadersOf(slot: Slot, owner: Class): Func[] {
  return readersOf(slot).filter((func) => {
    const member = memberAround(func);
    return member?.owner === owner && member.isStatic;
  });
}

/** Whether the code looks in the slot before it fills it. */
export function isGuarded({ slot, node }: SlotWrite): boolean {
  const runner = runnerOf(node);
  return checksOf(slot).some((check) => {
    const checker = runnerOf(check.node);
    return (
      (checker === runner || (checker !== undefined && contains(checker, node))) && check.node.pos < node.end
    );
  });
}

export function creationsIn(holdings: Holding[]): number {
  return new Set(holdings.map(({ creation }) => creation)).size;
}

/** A helper whose every call is stored, and only if nothing is yet: `pending ??= create()`. */
export function isRunOnce(func: Func): boolean {
  const file = func.getSourceFile();
  const calls = allIn(file, ts.isCallExpression).filter(
    (call) => lastName(call.expression) === nameOf(func) && calleeOf(call) === func,
  );
  const isOpen = memberAround(func)
    ? !isHidden(func) && !nameOf(func).startsWith('_')
    : isExported(func) || isExported(func.parent);
  return (
    !isOpen &&
    calls.length > 0 &&
    calls.every((call) =>
      writesIn(file).some(
        (write) =>
          isShared(write.slot) &&
          contains(write.value, call) &&
          isGuarded(write) &&
          !ts.isAwaitExpression(unwrap(write.value)),
      ),
    )
  );
}

/** `A.all.add = new Op(); A.all.sub = new Op();` fills a table, whose entries are no single instance. */
export function fillsTable(holdings: Holding[]): boolean {
  const entries = holdings.flatMap(({ node, slot }) =>
    isStore(node) && isAccess(node.left) && lastName(node.left) !== slot.name ? lastName(node.left) : [],
  );
  return new Set(entries).size > 1;
}
