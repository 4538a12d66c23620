// if (!A.instance) A.instance = await A.create();
import { declarationOf } from '../patterns/syntax/bindings';
import { isRunOnce } from '../patterns/syntax/holdings';
import { isAsync, isStatic } from '../syntax/declarations';
import { isAssignment, isStep } from '../syntax/expressions';
import { isReference } from '../syntax/references';
import { contains, subtreeOf, tightTextOf } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { firstCallOnly, checksOf } from '../patterns/syntax/checks';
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
  fix: { id: 'share-start', title: 'Share one start among callers' },
  check: ({ writes = [] }) =>
    writes.some(({ isPromised }) => isPromised) ? [] : writes.flatMap(waitBefore).slice(0, 1),
};

function waitBefore(write: SlotWrite): Fault[] {
  const { slot, node } = write;
  const func = functionAround(node);
  if (!func || isRunOnce(func)) return [];
  const checks = checksOf(slot).filter(
    (check) =>
      functionAround(check.node) === func && check.node.pos < node.end && keepsFrom(check.node, node),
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
    (other) =>
      other.slot !== slot &&
      isShared(other.slot) &&
      contains(func, other.node) &&
      other.node.pos <= wait.pos &&
      checksOf(other.slot).length > 0,
  );
  return isLocked ? [] : [{ node: wait, isFixable: canShareCall(func, write) }];
}

/** `if (it) await it.stop(); it = new A();` replaces the instance, whatever the check says. */
function keepsFrom(check: ts.Node, store: ts.Node): boolean {
  const test = ts.findAncestor(check, ts.isStatement);
  return (
    !test ||
    contains(test, store) ||
    subtreeOf(test).some((node) => ts.isReturnStatement(node) || ts.isThrowStatement(node))
  );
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
  const exit = ts.findAncestor(
    step,
    (node) => ts.isReturnStatement(node) || (ts.isBlock(node) && node.statements.some(ts.isReturnStatement)),
  );
  return !exit || contains(exit, store);
}

/** The accessor does nothing for a later caller but return the instance, so that caller can share the first one's call. */
function canShareCall(func: Func, { slot, node, keys }: SlotWrite): boolean {
  const isMethod = ts.isMethodDeclaration(func) && isStatic(func);
  const isFree =
    slot.kind === 'variable' &&
    ts.isVariableDeclaration(slot.home) &&
    slot.home.end <= func.pos &&
    (ts.isFunctionDeclaration(func) ||
      (ts.isArrowFunction(func) &&
        ts.isVariableDeclaration(func.parent) &&
        func.parent.end === func.parent.parent.end));
  const { body } = func;
  if (
    !(isMethod || isFree) ||
    keys.length > 0 ||
    !isAsync(func) ||
    func.typeParameters ||
    !body ||
    !ts.isBlock(body)
  )
    return false;
  const firstCall = firstCallOnly(func, slot, node);
  const isFirstCallOnly = (step: ts.Node) => firstCall.some((part) => contains(part, step));
  return (
    func.parameters.every(({ name }) => ts.isIdentifier(name) && name.text !== 'this') &&
    stepsOf(func).every((step) => {
      // What it waits for after the store may ask for the instance, and would then wait for itself.
      if (ts.isAwaitExpression(step) && step.pos >= node.end) return false;
      const isWork =
        ts.isCallOrNewExpression(step) ||
        isAssignment(step) ||
        isStep(step) ||
        (isReference(step) && declarationOf(step)?.parent === func);
      return !isWork || isFirstCallOnly(step);
    })
  );
}
