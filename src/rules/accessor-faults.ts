import { wrapped } from '../syntax/expressions';
import { isReference } from '../syntax/references';
import { contains, subtreeOf, tightTextOf } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import type { Fault } from '../patterns/sighting';
import { declarationOf } from '../patterns/syntax/bindings';
import { functionOf } from '../patterns/syntax/callees';
import { checksOf } from '../patterns/syntax/checks';
import { memberAround } from '../patterns/syntax/classes';
import { readersOf } from '../patterns/syntax/holdings';
import { callTaking, functionAround, isStore, lastName, stepsOf, type Func } from '../patterns/syntax/nodes';
import { isShared, type Slot } from '../patterns/syntax/slots';
import { writesIn, writesTo, type SlotWrite } from '../patterns/syntax/writes';

const LOCKS = /[mM]utex|[sS]emaphore|(?:\b_?lock|Lock)s?\b|\brunExclusive$/;

/** The faults in how an instance is made on first use. */
export function accessorFaults(holdings: (SlotWrite & { isPromised?: boolean })[]): Fault[] {
  const isKeyed = holdings.some(({ keys }) => keys.length > 0);
  const races = holdings.some(({ isPromised }) => isPromised) ? [] : holdings.flatMap(asyncRace);
  return [...races.slice(0, 1), ...(isKeyed ? [] : holdings.flatMap(ignoredArguments).slice(0, 1))];
}

function asyncRace({ slot, node }: SlotWrite): Fault[] {
  const func = functionAround(node);
  if (!func) return [];
  const checks = checksOf(slot).filter(
    (check) => functionAround(check.node) === func && check.node.pos < node.end,
  );
  const checked = Math.max(...checks.map((check) => check.node.end));
  const wait = stepsOf(func).find(
    (step) =>
      (ts.isAwaitExpression(step) || ts.isYieldExpression(step)) &&
      step.pos >= checked &&
      step.end <= node.end &&
      leadsTo(step, node),
  );
  if (checks.length === 0 || !wait || holdsLock(func, checked)) return [];
  // A flag or a promise that is set before the wait keeps the second caller out.
  const isLocked = writesIn(node.getSourceFile()).some(
    (write) =>
      write.slot !== slot &&
      isShared(write.slot) &&
      contains(func, write.node) &&
      write.node.pos <= wait.pos &&
      checksOf(write.slot).length > 0,
  );
  return isLocked ? [] : [{ code: 'async-race', node: wait }];
}

/** The function is a mutex's callback, or has waited for the mutex by the given offset. */
function holdsLock(func: Func, offset: number): boolean {
  const awaited = stepsOf(func)
    .filter(ts.isAwaitExpression)
    .filter(({ end }) => end <= offset);
  return [callTaking(func), ...awaited.map(({ expression }) => expression)].some(
    (call) => call && ts.isCallExpression(call) && LOCKS.test(tightTextOf(call.expression)),
  );
}

function leadsTo(step: ts.Node, store: ts.Node): boolean {
  const exit = ts.findAncestor(step, ts.isReturnStatement);
  return !exit || contains(exit, store);
}

function ignoredArguments({ slot, node }: SlotWrite): Fault[] {
  const func = ts.findAncestor(node, (outer): outer is Func => readersOf(slot).includes(outer as Func));
  const firstCall = func && firstCallOnly(func, slot, node);
  const ignored = func?.parameters.find((parameter) => {
    const uses = subtreeOf(func).filter((name) => {
      const declaration = isReference(name) ? declarationOf(name) : undefined;
      return declaration !== undefined && contains(parameter, declaration);
    });
    return uses.length > 0 && uses.every((use) => firstCall?.some((part) => contains(part, use)));
  });
  return ignored ? [{ code: 'ignored-arguments', node: ignored }] : [];
}

/** The parts of an accessor that run only while the slot is empty. */
function firstCallOnly(func: Func, slot: Slot, store: ts.Node): ts.Node[] {
  const [check] = checksOf(slot).filter(({ node }) => contains(func, node) && node.pos < store.end);
  const test = check && ts.findAncestor(check.node, ts.isStatement);
  if (!test || !contains(func, test)) return check ? [store] : [];
  if (contains(test, store))
    return [
      ts.isIfStatement(test)
        ? contains(test.thenStatement, store)
          ? test.thenStatement
          : (test.elseStatement ?? test)
        : test,
    ];
  // `if (instance) return instance;` leaves the rest to the first call. With `throw`, no argument is lost in silence.
  const leavesEarly = ts.isIfStatement(test) && subtreeOf(test.thenStatement).some(ts.isReturnStatement);
  return leavesEarly && ts.isBlock(test.parent)
    ? test.parent.statements.filter(({ pos }) => pos >= test.end)
    : [];
}

/** The places where a getter reads itself, or a method calls itself whatever happens. */
export function selfReadsOf(func: Func): ts.PropertyAccessExpression[] {
  const name = memberAround(func)?.name;
  const isGetter = ts.isGetAccessor(func);
  return stepsOf(func)
    .filter(ts.isPropertyAccessExpression)
    .filter((node) => {
      if (lastName(node) !== name || functionOf(node) !== func) return false;
      const { parent } = wrapped(node);
      if (isGetter)
        return !(
          isStore(parent) &&
          parent.left === node &&
          parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
        );
      const statement = ts.findAncestor(node, ts.isStatement);
      const isFirstExit =
        stepsOf(func).find(ts.isReturnStatement) === statement && ts.isReturnStatement(parent.parent);
      return ts.isCallExpression(parent) && statement?.parent === func.body && isFirstExit;
    });
}

export function recursionFaults(accessors: Func[], slot: Slot): Fault[] {
  // A getter may replace itself with a value through `Object.defineProperty`.
  if (
    writesTo(slot).some(
      ({ node }) => ts.isCallExpression(node) && lastName(node.expression) === 'defineProperty',
    )
  )
    return [];
  return accessors.flatMap((func) =>
    selfReadsOf(func)
      .filter((read) => !followsFirstStore(read, func, slot))
      .slice(0, 1)
      .map((node): Fault => ({
        code: 'recursive-accessor',
        node,
        slot,
        isFixable: ts.isGetAccessor(func) && slot.kind === 'static' && slot.name !== lastName(node),
      })),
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
