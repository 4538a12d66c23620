import { ts } from './typescript';
import { perNode } from './memoize';
import { findAll } from './tree';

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

export function isAsync(node: ts.Node): boolean {
  return modifierOf(node, ts.SyntaxKind.AsyncKeyword) !== undefined;
}

/** The name of a member, property or variable. Undefined when it is computed or a pattern. */
export function declaredName({ name }: ts.NamedDeclaration): string | undefined {
  const literal = name && ts.isComputedPropertyName(name) ? name.expression : name;
  if (!literal || (literal !== name && ts.isIdentifier(literal))) return undefined;
  return ts.isMemberName(literal) || ts.isLiteralExpression(literal) ? literal.text : undefined;
}

export function isExtendsClause(clause: ts.HeritageClause): boolean {
  return clause.token === ts.SyntaxKind.ExtendsKeyword;
}

/** Whether a node has a `this` and an `arguments` of its own. */
export function rebindsThis(node: ts.Node): boolean {
  return (ts.isFunctionLike(node) && !ts.isArrowFunction(node)) || ts.isClassLike(node);
}

export function returnTypeOf(declaration: ts.SignatureDeclaration): ts.TypeNode | undefined {
  return declaration.type ?? ts.getJSDocReturnType(declaration);
}

export function isPromiseType(type: ts.TypeNode | undefined): type is ts.TypeReferenceNode {
  return type !== undefined && ts.isTypeReferenceNode(type) && type.typeName.getText() === 'Promise';
}

/** What a function's own `return` statements, or an arrow's expression body, give back. */
export const returnsOf = perNode(({ body }: { body?: ts.ConciseBody }): ts.Expression[] => {
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  const mayHoldStatements = (node: ts.Node) =>
    !ts.isExpression(node) && !ts.isFunctionLike(node) && !ts.isClassLike(node);
  return findAll(body, ts.isReturnStatement, mayHoldStatements).flatMap(({ expression }) => expression ?? []);
});

export function variablesOf(statements: readonly ts.Statement[]): ts.VariableDeclaration[] {
  return statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations);
}

export function isDeclaredExported(declaration: ts.Declaration): boolean {
  return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0;
}

export function isConstDeclaration(declaration: ts.Node): declaration is ts.VariableDeclaration {
  return (
    ts.isVariableDeclaration(declaration) && (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0
  );
}

export function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}
