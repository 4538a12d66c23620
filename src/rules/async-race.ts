// if (!A.instance) A.instance = await A.create();
import { contains, tightTextOf } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { checksOf } from '../patterns/syntax/checks';
import { callTaking, functionAround, stepsOf, type Func } from '../patterns/syntax/nodes';
import { isShared } from '../patterns/syntax/slots';
import { writesIn, type SlotWrite } from '../patterns/syntax/writes';
import type { Fault, Rule } from './rule';

const LOCKS = /[mM]utex|[sS]emaphore|(?:\b_?lock|Lock)s?\b|\brunExclusive$/;

export const asyncRace: Rule = {
  code: 'async-race',
  severity: 'warning',
  title: 'Callers can race',
  meaning: 'An `await` lies between the check and the store, so two callers each create one',
  message: (name) =>
    `Two callers can both pass the check while this awaits, and each constructs ${name}. Store the promise, not its result.`,
  check: ({ writes = [] }) =>
    writes.some(({ isPromised }) => isPromised) ? [] : writes.flatMap(waitBefore).slice(0, 1),
};

function waitBefore({ slot, node }: SlotWrite): Fault[] {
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
  return isLocked ? [] : [{ node: wait }];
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
