import { groupBy } from '../../syntax/group-by';
import { isAssignment } from '../../syntax/expressions';
import { subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { accessOf } from './accesses';
import { declarationOf, parametersIn } from './bindings';
import { calleeOf } from './callees';
import { memberAround } from './classes';
import { perNode } from '../../syntax/memoize';
import {
  allIn,
  functionAround,
  isFunc,
  isThisValue,
  lastName,
  methodCallOf,
  stepsOf,
  type Func,
} from './nodes';
import { originsOf, resultsOf } from './origins';
import { type Slot } from './slots';
import { writesIn, writesTo, type SlotWrite } from './writes';

/** An object leaves a collection: removed from it, picked from it by a search, passed by a cursor, or unlinked. */
export interface Take {
  slot: Slot;
  node: ts.Node;
  by: 'removal' | 'search' | 'cursor' | 'link';
}

const REMOVES = /^(?:pop|shift|splice|dequeue|removeFirst|removeLast|popFront|popBack|poll)$/;

export const takesIn = perNode((file: ts.SourceFile): Take[] => {
  const take = (collection: ts.Node, node: ts.Node, by: Take['by']) => {
    const slot = accessOf(withoutIterator(collection))?.slot;
    return slot && functionAround(node) ? [{ slot, node, by }] : [];
  };
  return [
    ...allIn(file, ts.isCallExpression).flatMap((node) => {
      const call = methodCallOf(node);
      if (call && REMOVES.test(call.method))
        return take(call.receiver, node, copiedBy(call.receiver) ? 'search' : 'removal');
      const [collection] = node.arguments;
      if (!call && collection && /^(?:take|pop|shift)(?:$|[A-Z])/.test(lastName(node.expression)))
        return take(collection, node, 'removal');
      return call && /^(?:find|next)$/.test(call.method) ? take(call.receiver, node, 'search') : [];
    }),
    ...writesIn(file).flatMap(unlinkedBy),
    ...allIn(file, ts.isForOfStatement).flatMap((loop) => take(loop.expression, loop.initializer, 'search')),
    // A set has no `pop`: its first entry is read by `[first] = set` or `[...set][0]`.
    ...allIn(file, ts.isVariableDeclaration).flatMap(({ name, initializer }) =>
      ts.isArrayBindingPattern(name) && name.elements.length === 1 && initializer
        ? take(initializer, name, 'search')
        : [],
    ),
    ...allIn(file, ts.isElementAccessExpression).flatMap((node) => {
      if (movesCursor(node)) return take(node.expression, node, 'cursor');
      const original = copiedBy(node.expression);
      return original ? take(original, node, 'search') : [];
    }),
  ];
});

/** `item = first; first = item.next` takes the head off a linked list. */
function unlinkedBy({ slot, node, value, keys }: SlotWrite): Take[] {
  if (
    keys.length > 0 ||
    !ts.isPropertyAccessExpression(value) ||
    !/next|link/i.test(value.name.text) ||
    !functionAround(node)
  )
    return [];
  const head =
    ts.isIdentifier(value.expression) &&
    originsOf(value.expression).find(({ access }) => access?.slot === slot);
  return head ? [{ slot, node: head.node, by: 'link' }] : [];
}

/** The functions beside a take from a linked list that link in what they are given. */
export function linkersOf({ node }: Take): Func[] {
  return neighboursOf(node).filter((func) =>
    stepsOf(func).some(
      (step) =>
        isAssignment(step) &&
        /next|link/i.test(lastName(step.left)) &&
        parametersIn(step).some(({ parent }) => parent === func),
    ),
  );
}

function withoutIterator(collection: ts.Node): ts.Node {
  const source = copiedBy(collection) ?? collection;
  const call = methodCallOf(source);
  return call && /^(?:values|keys)$/.test(call.method) ? call.receiver : source;
}

/** The collection in `[...set]` or `Array.from(set)`. */
function copiedBy(expression: ts.Node): ts.Node | undefined {
  const call = methodCallOf(expression);
  if (call) return call.method === 'from' && lastName(call.receiver) === 'Array' ? call.args[0] : undefined;
  const [only, ...others] = ts.isArrayLiteralExpression(expression) ? expression.elements : [];
  return only && ts.isSpreadElement(only) && others.length === 0 ? only.expression : undefined;
}

/** `items[--this.count]`, or `items[this.count]` in a function that steps `this.count`. */
function movesCursor(entry: ts.ElementAccessExpression): boolean {
  const func = functionAround(entry);
  if (
    !func ||
    (isAssignment(entry.parent) &&
      entry.parent.left === entry &&
      ts.isExpressionStatement(entry.parent.parent))
  )
    return false;
  const cursors = subtreeOf(entry.argumentExpression).flatMap(
    (node) => (ts.isExpression(node) && accessOf(node)?.slot) || [],
  );
  return (
    cursors.length > 0 &&
    stepsOf(func).some((node) => {
      const isStep =
        ts.isPostfixUnaryExpression(node) ||
        (ts.isPrefixUnaryExpression(node) && /^(?:\+\+|--)/.test(node.getText()));
      const target = isStep
        ? node.operand
        : isAssignment(node) && /^[-+]=$/.test(node.operatorToken.getText()) && node.left;
      return target && cursors.includes(accessOf(target)?.slot as Slot);
    })
  );
}

/** The functions that return the object that is taken, bare or in a lease. */
export function lendersOf({ node }: Take): Func[] {
  const returners = returnersIn(node.getSourceFile());
  const sources: ts.Node[] = subtreeOf(node).filter(
    (part) => ts.isVariableDeclaration(part) || ts.isBindingElement(part),
  );
  for (let outer = node; outer; outer = outer.parent)
    if (ts.isExpression(outer)) sources.push(declarationOf(outer) ?? outer);
  // A helper of the file that does the taking is seen through.
  if (ts.isCallExpression(node) && calleeOf(node))
    sources.push(...originsOf(node).map((origin) => declarationOf(origin.node) ?? origin.node));
  const found = new Set(sources.flatMap((source) => returners.get(source)?.map(({ func }) => func) ?? []));
  return found.size > 0 ? neighboursOf(node).filter((func) => found.has(func)) : [];
}

/** The functions that hand out each expression or variable. */
const returnersIn = perNode((file: ts.SourceFile) => {
  const partsOf = (origin: ts.Node) =>
    ts.isObjectLiteralExpression(origin) || ts.isNewExpression(origin)
      ? subtreeOf(origin)
          .filter(ts.isIdentifier)
          .flatMap(originsOf)
          .map(({ node }) => node)
      : [];
  const results = allIn(file, isFunc).flatMap((func) =>
    resultsOf(func)
      .flatMap(({ node }) => [node, ...partsOf(node)])
      .map((node) => ({ func, source: declarationOf(node) ?? node })),
  );
  return groupBy(results, ({ source }) => source);
});

/** The functions that put in a collection what they are given, or the object that they belong to. */
export function giversOf(slot: Slot): Func[] {
  const direct = writesTo(slot).flatMap(({ node, value, keys, isListed }) => {
    const func = functionAround(node);
    const isGiven =
      isThisValue(value) ||
      (!ts.isCallOrNewExpression(value) && parametersIn(value).length > 0) ||
      isInLease(node);
    return func && (isListed || keys.length > 0) && isGiven && !memberAround(func)?.isConstructor
      ? [func]
      : [];
  });
  const names = direct.map((func) => lastName(func.name)).filter(Boolean);
  const indirect = (direct[0] ? neighboursOf(direct[0]) : []).filter(
    (func) =>
      func.parameters.length > 0 &&
      memberAround(func)?.owner === slot.home &&
      stepsOf(func).some(
        (step) =>
          names.includes(methodCallOf(step)?.method ?? '') && isThisValue(methodCallOf(step)!.receiver),
      ),
  );
  return [...direct, ...indirect];
}

/** In a callback that a lender hands out with the object, such as `dispose`. */
function isInLease(node: ts.Node): boolean {
  const callback = functionAround(node);
  return (
    callback !== undefined &&
    callback.parameters.length === 0 &&
    functionAround(callback) !== undefined &&
    memberAround(callback)?.node !== callback
  );
}

/** The functions of the same class, object or closure; for a free function, those of the file. */
export function neighboursOf(node: ts.Node): Func[] {
  const func = isFunc(node) ? node : functionAround(node);
  const owner = memberAround(node)?.owner;
  const outer = func && functionAround(func);
  return owner && !ts.isClassLike(owner)
    ? functionsIn(node.getSourceFile())
    : functionsIn(owner ?? outer ?? node.getSourceFile());
}

const functionsIn = perNode((node: ts.Node) => subtreeOf(node).filter(isFunc));
