import { groupBy } from '../../syntax/group-by';
import { wrapped } from '../../syntax/expressions';
import { contains, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { accessOf, isFallback } from './accesses';
import { perNode } from '../../syntax/memoize';
import { allIn, functionAround, isStore, methodCallOf, type Func } from './nodes';
import { type Slot } from './slots';

/** A test of whether a slot, or an entry of it, is filled. */
interface Check {
  slot: Slot;
  node: ts.Node;
}

const checksIn = perNode((file: ts.SourceFile) => {
  const conditions = [
    ...allIn(file, ts.isIfStatement).map((node) => node.expression),
    ...allIn(file, ts.isConditionalExpression).map((node) => node.condition),
    ...allIn(file, ts.isBinaryExpression)
      .filter(testsItsLeft)
      .map((node) => node.left),
  ];
  const checks = conditions.flatMap(operandsOf).flatMap((node): Check[] => {
    const call = methodCallOf(node);
    const slot =
      accessOf(call && /^(?:has|hasOwnProperty)$/.test(call.method) ? call.receiver : node)?.slot ??
      accessOf(node)?.slot;
    return slot ? [{ slot, node }] : [];
  });
  return groupBy(checks, ({ slot }) => slot);
});

export function checksOf(slot: Slot): Check[] {
  return checksIn(slot.home.getSourceFile()).get(slot) ?? [];
}

/** `if (all.has(key)) throw …` stands before a store. */
export function throwsIfFilled(slot: Slot, store: ts.Node): boolean {
  return checksOf(slot).some(({ node: check }) => {
    const test = check.parent;
    const exit =
      ts.isIfStatement(test) &&
      (ts.isBlock(test.thenStatement) ? test.thenStatement.statements.at(-1) : test.thenStatement);
    return (
      !!exit &&
      ts.isThrowStatement(exit) &&
      functionAround(check) === functionAround(store) &&
      check.pos < store.pos
    );
  });
}

function testsItsLeft(node: ts.BinaryExpression): boolean {
  const { kind } = node.operatorToken;
  const isStatement = ts.isExpressionStatement(wrapped(node).parent);
  if (kind === ts.SyntaxKind.AmpersandAmpersandToken) return isStatement;
  return isFallback(node) || (isStore(node) && kind !== ts.SyntaxKind.EqualsToken);
}

function operandsOf(condition: ts.Node): ts.Node[] {
  const operands: ts.Node[] = [];
  for (const pending = [condition]; pending.length > 0;) {
    const node = pending.pop()!;
    if (ts.isPrefixUnaryExpression(node)) pending.push(node.operand);
    else if (ts.isTypeOfExpression(node) || ts.isParenthesizedExpression(node)) pending.push(node.expression);
    else if (ts.isBinaryExpression(node)) pending.push(node.left, node.right);
    else operands.push(node, ...(ts.isCallExpression(node) ? node.arguments : []));
  }
  return operands;
}

/** The parts of an accessor that run only while the slot is empty. */
export function firstCallOnly(func: Func, slot: Slot, store: ts.Node): ts.Node[] {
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
