import { ts } from './typescript';
import { isAnyOf, tightTextOf } from './tree';

type Wrapper =
  | ts.ParenthesizedExpression
  | ts.NonNullExpression
  | ts.SatisfiesExpression
  | ts.AsExpression
  | ts.TypeAssertion;

/** Parentheses and type assertions: they do nothing at run time. */
export const isWrapper = isAnyOf<Wrapper>(
  ts.SyntaxKind.ParenthesizedExpression,
  ts.SyntaxKind.NonNullExpression,
  ts.SyntaxKind.SatisfiesExpression,
  ts.SyntaxKind.AsExpression,
  ts.SyntaxKind.TypeAssertionExpression,
);

/** Without the parentheses, type assertions and type arguments around it. */
export function unwrap(expression: ts.Expression): ts.Expression;
export function unwrap(node: ts.Node): ts.Node;
export function unwrap(node: ts.Node): ts.Node {
  while (isWrapper(node) || ts.isExpressionWithTypeArguments(node)) node = node.expression;
  return node;
}

/** The node with all of its wrappers. */
export function wrapped(node: ts.Node): ts.Node {
  return isWrapper(node.parent) && node.parent.expression === node ? wrapped(node.parent) : node;
}

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The `b` of `a.b` or `a['b']`. Undefined when it is computed. */
export function accessedName(access: Access): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  return ts.isStringLiteralLike(access.argumentExpression) ? access.argumentExpression.text : undefined;
}

/** The call that a node is the callee of. */
export function callOf(node: ts.Node): ts.CallExpression | undefined {
  const callee = wrapped(node);
  return ts.isCallExpression(callee.parent) && callee.parent.expression === callee
    ? callee.parent
    : undefined;
}

/** `a = b`, and `a += b`, `a ??= b` and their kin. */
export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const operator = node.operatorToken.kind;
  return operator >= ts.SyntaxKind.FirstAssignment && operator <= ts.SyntaxKind.LastAssignment;
}

const COMPARISONS = [
  ts.SyntaxKind.EqualsEqualsToken,
  ts.SyntaxKind.EqualsEqualsEqualsToken,
  ts.SyntaxKind.ExclamationEqualsToken,
  ts.SyntaxKind.ExclamationEqualsEqualsToken,
  ts.SyntaxKind.InstanceOfKeyword,
  ts.SyntaxKind.InKeyword,
];

/** A test of identity or membership, which keeps neither side. */
export function isComparison({ operatorToken }: ts.BinaryExpression): boolean {
  return COMPARISONS.includes(operatorToken.kind);
}

export function isThis(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.ThisKeyword;
}

/** A primitive written out, such as `'a'`, `-1` or `null`: it means the same wherever it stands. */
export function isPrimitiveLiteral(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isPrefixUnaryExpression(node)) return ts.isLiteralExpression(node.operand);
  if (ts.isIdentifier(node)) return ['undefined', 'NaN', 'Infinity'].includes(node.text);
  if (ts.isLiteralExpression(node)) return !ts.isRegularExpressionLiteral(node);
  return [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword].includes(
    node.kind,
  );
}

/** A value written out in full, such as `{ ports: [80] }`. It gives the same whenever it is evaluated. */
export function isLiteralData(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isLiteralData);
  if (!ts.isObjectLiteralExpression(node))
    return isPrimitiveLiteral(node) || ts.isRegularExpressionLiteral(node);
  return node.properties.every(
    (entry) =>
      ts.isPropertyAssignment(entry) &&
      !ts.isComputedPropertyName(entry.name) &&
      isLiteralData(entry.initializer),
  );
}

/** `a.b.c`, which can be written a second time and still mean the same. */
export function isNameChain(expression: ts.Expression): boolean {
  if (ts.isPropertyAccessExpression(expression))
    return (
      !expression.questionDotToken && ts.isIdentifier(expression.name) && isNameChain(expression.expression)
    );
  return ts.isIdentifier(expression) || isThis(expression);
}

export function isPlainAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** The `a` of `a.b[c]`. */
export function chainRootOf(expression: ts.Expression): ts.Expression {
  const bare = unwrap(expression);
  return isAccess(bare) ? chainRootOf(bare.expression) : bare;
}

/** `null` or `undefined`. */
export function isNullish(expression: ts.Expression): boolean {
  const bare = unwrap(expression);
  if (ts.isIdentifier(bare)) return bare.text === 'undefined';
  return bare.kind === ts.SyntaxKind.NullKeyword || ts.isVoidExpression(bare);
}

export type Write = ts.BinaryExpression | ts.DeleteExpression;

/** The assignment or `delete` whose target a node is. */
export function writeTo(node: ts.Node): Write | undefined {
  const target = wrapped(node);
  const { parent } = target;
  return ts.isDeleteExpression(parent) || (isAssignment(parent) && parent.left === target)
    ? parent
    : undefined;
}

/** `++` or `--`, before or after its operand. */
export function isStep(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  return (
    (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) &&
    (node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken)
  );
}

/** The expression, if it is `this.name` or `this[key]`. */
export function asThisAccess(expression: ts.Expression): Access | undefined {
  const access = unwrap(expression);
  return isAccess(access) && isThis(unwrap(access.expression)) ? access : undefined;
}

export function isFreezeCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && tightTextOf(node.expression) === 'Object.freeze';
}

/** What `Object.freeze` or `Object.assign` is given, and gives back. */
export function passedThrough(node: ts.Node): ts.Expression | undefined {
  const passes =
    ts.isCallExpression(node) && /^Object\.(?:freeze|assign)$/.test(tightTextOf(node.expression));
  return passes ? node.arguments[0] : undefined;
}

/** The methods of arrays, maps and sets that are done with their callback when they return. */
export const EAGER_METHODS =
  /^(?:forEach|map|flatMap|filter|find(?:Last)?(?:Index)?|some|every|reduce(?:Right)?|sort)$/;

/** A callback that has run by the time the call that takes it returns. */
export function isEagerCallback(callback: ts.Node): boolean {
  const value = wrapped(callback);
  const call = value.parent;
  if (!call || !ts.isCallOrNewExpression(call) || call.expression === value) return false;
  const callee = unwrap(call.expression);
  const name = isAccess(callee) ? (accessedName(callee) ?? '') : callee.getText();
  return name === 'Promise' || name === 'from' || EAGER_METHODS.test(name);
}
