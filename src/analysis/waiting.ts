import { isConstDeclaration } from '../syntax/declarations';
import { accessedName, callOf, isAccess, unwrap, wrapped } from '../syntax/expressions';
import { findAll, isOutsideFunctions, siblingsOf } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import type { Subject } from './subject';
import { lineageOf } from './lineage';
import { calledBy, definitionsOf, holds, isConditional, isEvaluated } from './reach';

/** The code that has to run before a function's promise can be fulfilled, whichever branches are taken. */
export function awaitedBy(subject: Subject, root: ts.Node): Set<ts.Node> {
  const { classes } = lineageOf(subject.checker, subject.node);
  const awaited = new Set<ts.Node>();
  const functions = new Set([root]);
  for (const code of functions) {
    subject.project.checkpoint();
    if (!ts.isFunctionLike(code) || !('body' in code) || !code.body || code.asteriskToken) continue;
    const steps = stepsOf(code.body);
    for (const step of steps) awaited.add(step);
    for (const step of steps.filter((node) => ts.isCallExpression(node) || isAccess(node))) {
      if (!isWaitedFor(step, awaited)) continue;
      for (const callee of calledBy(subject, classes, step)) if (callee.isCertain) functions.add(callee.code);
      const next = continuationOf(step);
      for (const callback of next ? definitionsOf(subject, classes, next) : []) functions.add(callback);
    }
  }
  return awaited;
}

/** Whether the function that a promise stands in awaits or returns it, in one of the steps that it always takes. */
export function isWaitedFor(promise: ts.Node, steps: Set<ts.Node>): boolean {
  if (!steps.has(promise)) return false;
  const { parent } = wrapped(promise);
  if (ts.isAwaitExpression(parent) || ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return true;
  if (isConstDeclaration(parent)) return usesBeside(parent).some((use) => isWaitedFor(use, steps));
  const derived = promiseDerivedBy(parent);
  return derived !== undefined && isWaitedFor(derived, steps);
}

/** A `catch` is no way out of a wait that never ends, so a `try` block counts. */
function stepsOf(node: ts.Node): ts.Node[] {
  if (!isEvaluated(node)) return [];
  const steps = [[node]];
  ts.forEachChild(node, (child) => {
    if (!isConditional(child) || (ts.isTryStatement(node) && node.tryBlock === child))
      steps.push(stepsOf(child));
    return ts.isStatement(child) && holds(child, mayLeave);
  });
  return steps.flat();
}

function mayLeave(node: ts.Node): boolean {
  return ts.isReturnStatement(node) || (ts.isBreakStatement(node) && node.label !== undefined);
}

/** `promise.then(…)` and `Promise.all([promise])` settle no sooner than the promise does. */
function promiseDerivedBy(holder: ts.Node): ts.Node | undefined {
  if (isAccess(holder))
    return ['then', 'catch', 'finally'].includes(accessedName(holder) ?? '') ? callOf(holder) : undefined;
  const call = ts.isArrayLiteralExpression(holder) ? wrapped(holder).parent : undefined;
  return call && ts.isCallExpression(call) && /^Promise\.all(?:Settled)?$/.test(call.expression.getText())
    ? call
    : undefined;
}

/** The `next` of `promise.then(next)`. */
function continuationOf(node: ts.Node): ts.Expression | undefined {
  if (!ts.isCallExpression(node) || !isAccess(node.expression)) return undefined;
  const [next] = node.arguments;
  return next && ['then', 'finally'].includes(accessedName(node.expression) ?? '') ? unwrap(next) : undefined;
}

/** Not those in inner blocks, where the name may mean something else. */
function usesBeside(variable: ts.VariableDeclaration): ts.Node[] {
  const isInScope = (node: ts.Node) => isOutsideFunctions(node) && !ts.isBlock(node);
  return siblingsOf(variable.parent.parent)
    .filter((statement) => statement.pos >= variable.end && isInScope(statement))
    .flatMap((statement) => findAll(statement, ts.isIdentifier, isInScope))
    .filter((use) => use.text === variable.name.getText() && !ts.isVariableDeclaration(use.parent));
}
