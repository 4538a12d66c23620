import { firstIndexWhere } from './sorted';
import { ts } from './typescript';

/** Every node below `root` that passes `test`, in source order. `enter` can keep the search out of a node. */
export function findAll<T extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is T,
  enter?: (node: ts.Node) => boolean,
): T[];
export function findAll(
  root: ts.Node,
  test: (node: ts.Node) => boolean,
  enter?: (node: ts.Node) => boolean,
): ts.Node[];
export function findAll(root: ts.Node, test: (node: ts.Node) => boolean, enter = (_node: ts.Node) => true) {
  const found: ts.Node[] = [];
  // A loop, not recursion: a long `a + b + …` is deeper than the stack.
  const pending: ts.Node[] = [];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node) => void children.push(child);
  for (let node: ts.Node | undefined = root; node; node = pending.pop()) {
    if (node !== root && test(node)) found.push(node);
    if (node === root || enter(node)) ts.forEachChild(node, collect);
    while (children.length > 0) pending.push(children.pop()!);
  }
  return found;
}

export function docsOf(node: ts.Node): ts.JSDoc[] {
  return (node as { jsDoc?: ts.JSDoc[] }).jsDoc ?? [];
}

/** The innermost node at an offset, JSDoc included. An offset in a plain comment gives the node after it. */
export function nodeAt(file: ts.SourceFile, offset: number): ts.Node {
  const holds = (node: ts.Node) => (node.pos <= offset && offset < node.end ? node : undefined);
  const inList = (nodes: readonly ts.Node[]) => {
    const candidate = nodes[firstIndexWhere(nodes, ({ end }) => end > offset)];
    return candidate && holds(candidate);
  };
  for (let node: ts.Node = file; ;) {
    const inner: ts.Node | undefined = docsOf(node).find(holds) ?? ts.forEachChild(node, holds, inList);
    if (!inner) return node;
    node = inner;
  }
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return ts.findAncestor(inner, (node) => node === outer) !== undefined;
}

type Wrapper =
  | ts.ParenthesizedExpression
  | ts.NonNullExpression
  | ts.SatisfiesExpression
  | ts.AsExpression
  | ts.TypeAssertion;

/** Parentheses and type assertions: they do nothing at run time. */
export function isWrapper(node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isAssertionExpression(node)
  );
}

export function unwrap(expression: ts.Expression): ts.Expression {
  return isWrapper(expression) ? unwrap(expression.expression) : expression;
}

/** The node with all of its wrappers. */
export function wrapped(node: ts.Node): ts.Node {
  return isWrapper(node.parent) && node.parent.expression === node ? wrapped(node.parent) : node;
}

export function modifierOf(node: ts.Node, kind: ts.ModifierSyntaxKind): ts.Modifier | undefined {
  return ts.canHaveModifiers(node)
    ? ts.getModifiers(node)?.find((modifier) => modifier.kind === kind)
    : undefined;
}

export function isStatic(node: ts.Node): boolean {
  return (
    ts.isClassStaticBlockDeclaration(node) || modifierOf(node, ts.SyntaxKind.StaticKeyword) !== undefined
  );
}

export function isJavaScript(node: ts.Node): boolean {
  return (node.getSourceFile().flags & ts.NodeFlags.JavaScriptFile) !== 0;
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

/** The name of a member, property or variable. Undefined when it is computed or a pattern. */
export function declaredName({ name }: ts.NamedDeclaration): string | undefined {
  const literal = name && ts.isComputedPropertyName(name) ? name.expression : name;
  if (!literal || (literal !== name && ts.isIdentifier(literal))) return undefined;
  return ts.isMemberName(literal) || ts.isLiteralExpression(literal) ? literal.text : undefined;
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

/** Whether a node has a `this` and an `arguments` of its own. */
export function rebindsThis(node: ts.Node): boolean {
  return (ts.isFunctionLike(node) && !ts.isArrowFunction(node)) || ts.isClassLike(node);
}

export function isThis(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.ThisKeyword;
}

/** Whether an identifier reads or writes a variable, as opposed to naming a property, label or declaration. */
export function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const parent = node.parent as ts.Node & Partial<Record<'name' | 'propertyName' | 'label', ts.Node>>;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  return parent.name !== node && parent.propertyName !== node && parent.label !== node;
}

/** Whether the node is part of a type or of JSDoc, and so is gone at run time. */
export function isInType(node: ts.Node): boolean {
  const type = ts.findAncestor(node, (ancestor) => {
    if (!ts.isExpressionWithTypeArguments(ancestor)) return ts.isTypeNode(ancestor) || ts.isJSDoc(ancestor);
    const clause = ancestor.parent;
    return ts.isHeritageClause(clause) && !(ts.isClassLike(clause.parent) && isExtendsClause(clause));
  });
  return type !== undefined;
}

export function isExtendsClause(clause: ts.HeritageClause): boolean {
  return clause.token === ts.SyntaxKind.ExtendsKeyword;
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

export function isAsync(node: ts.Node): boolean {
  return modifierOf(node, ts.SyntaxKind.AsyncKeyword) !== undefined;
}
