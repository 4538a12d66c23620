import { returnsOf } from '../../syntax/declarations';
import {
  accessedName,
  callOf,
  isAccess,
  isAssignment,
  isPlainAssignment,
  isStep,
  isThis,
  unwrap,
  wrapped,
  writeTo,
} from '../../syntax/expressions';
import { contains, findAll, isOutsideFunctions, subtreeOf, siblingsOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Initializer } from './async-initializer';

/** An expression that gives the instance, and the call of the initializer that goes with it. */
export interface Start {
  site: ts.Expression;
  /** On the site itself, as in `new X().init()`, or awaited in a later statement. */
  call?: ts.CallExpression;
  /** The first statement or variable between the two for which their order can matter. */
  between?: ts.Node;
  /** A `catch` or `finally`'s read of what keeps the instance, which a failed start no longer fills. */
  readOnFailure?: ts.Node;
}

export function startOf(site: ts.Expression, initializer: Initializer): Start {
  const chained = chainedCall(site, initializer);
  if (chained) return { site, call: chained };
  const { holder, statement } = holderOf(site) ?? {};
  if (!holder || !statement) return { site };

  const isHolder = (node: ts.Node) => isSame(node, holder);
  let between = activeVariableAfter(holder);
  for (const next of siblingsOf(statement).filter(({ pos }) => pos >= statement.end)) {
    const call = awaitedCallIn(next);
    const callee = call?.expression;
    if (
      callee &&
      isAccess(callee) &&
      accessedName(callee) === initializer.name &&
      isHolder(unwrap(callee.expression))
    )
      return { site, call, between, readOnFailure: readOnFailure(holder) };
    if (dependsOnOrder(next, holder)) between ??= next;
  }
  return { site };
}

/** The variable or property that a statement of its own gives a value to, awaited or not. */
export function holderOf(value: ts.Expression): { holder: ts.Node; statement: ts.Node } | undefined {
  const { parent } = wrapped(value);
  if (ts.isAwaitExpression(parent)) return holderOf(parent);
  if (
    ts.isVariableDeclaration(parent) &&
    ts.isIdentifier(parent.name) &&
    ts.isVariableStatement(parent.parent.parent)
  )
    return { holder: parent.name, statement: parent.parent.parent };
  return isPlainAssignment(parent) && ts.isExpressionStatement(parent.parent)
    ? { holder: parent.left, statement: parent.parent }
    : undefined;
}

/** The `rows` of `const db = new Db(), rows = db.read()`, which a statement below comes too late for. */
export function activeVariableAfter(holder: ts.Node): ts.Node | undefined {
  const list = holder.parent.parent;
  if (!ts.isVariableDeclarationList(list)) return undefined;
  return list.declarations.find((next) => next.pos >= holder.end && dependsOnOrder(next, holder));
}

function readOnFailure(holder: ts.Node): ts.Node | undefined {
  if (ts.isVariableDeclaration(holder.parent)) return undefined;
  const owner = ts.findAncestor(holder, ts.isFunctionLike) ?? holder.getSourceFile();
  return findAll(owner, ts.isTryStatement, isOutsideFunctions)
    .filter(({ tryBlock }) => contains(tryBlock, holder))
    .flatMap(({ catchClause, finallyBlock }) => [catchClause ?? [], finallyBlock ?? []].flat())
    .flatMap((handler) => subtreeOf(handler))
    .find((node) => isSame(node, holder) && !writeTo(node));
}

function isSame(node: ts.Node, holder: ts.Node): boolean {
  return node.kind === holder.kind && node.getText() === holder.getText();
}

function dependsOnOrder(code: ts.Node, holder: ts.Node): boolean {
  return subtreeOf(code).some((node) => isSame(node, holder)) || hasEffect(code);
}

function awaitedCallIn(statement: ts.Statement): ts.CallExpression | undefined {
  if (!ts.isExpressionStatement(statement) || !ts.isAwaitExpression(statement.expression)) return undefined;
  const awaited = unwrap(statement.expression.expression);
  return ts.isCallExpression(awaited) ? awaited : undefined;
}

const ACTING = [
  ts.SyntaxKind.CallExpression,
  ts.SyntaxKind.AwaitExpression,
  ts.SyntaxKind.YieldExpression,
  ts.SyntaxKind.DeleteExpression,
  ts.SyntaxKind.ReturnStatement,
  ts.SyntaxKind.ThrowStatement,
  ts.SyntaxKind.BreakStatement,
  ts.SyntaxKind.ContinueStatement,
];

function hasEffect(code: ts.Node): boolean {
  const acts = (node: ts.Node) => ACTING.includes(node.kind) || isAssignment(node) || isStep(node);
  return isOutsideFunctions(code) && findAll(code, acts, isOutsideFunctions).length > 0;
}

/** `new X().init()`, where its result is the object or is only waited for. */
function chainedCall(site: ts.Expression, initializer: Initializer): ts.CallExpression | undefined {
  const { parent } = wrapped(site);
  const call = isAccess(parent) && accessedName(parent) === initializer.name ? callOf(parent) : undefined;
  return call && (isDiscarded(call) || returnsThis(initializer)) ? call : undefined;
}

/** Whether nothing looks at what a promise resolves to. */
function isDiscarded(promise: ts.Node): boolean {
  const { parent } = wrapped(promise);
  if (ts.isAwaitExpression(parent)) return isDiscarded(parent);
  const chained = isAccess(parent) && callOf(parent);
  if (!chained) return ts.isExpressionStatement(parent) || ts.isVoidExpression(parent);
  if (accessedName(parent) !== 'then') return isDiscarded(chained);
  const [callback] = chained.arguments;
  return callback !== undefined && ts.isFunctionLike(callback) && callback.parameters.length === 0;
}

function returnsThis({ code: { body } }: Initializer): boolean {
  const values = returnsOf({ body }).map((value) => unwrap(value));
  return values.length > 0 && values.every(isThis);
}
