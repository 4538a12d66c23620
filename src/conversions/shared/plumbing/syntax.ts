import { namesOf, type ClassNode } from '../../../source/classes';
import {
  accessedName,
  findAll,
  isAccess,
  isAssignment,
  isReference,
  isStatic,
  isThis,
  rebindsThis,
  unwrap,
  wrapped,
} from '../../../source/syntax';
import { ts } from '../../../source/typescript';

/** The class member whose `this` a node sees. */
export function thisOwnerOf(node: ts.Node): ts.ClassElement | undefined {
  const owner = ts.findAncestor(node, (ancestor) => rebindsThis(ancestor) || ts.isClassElement(ancestor));
  return owner && ts.isClassElement(owner) && ts.isClassLike(owner.parent) ? owner : undefined;
}

/** Whether an expression is the class without naming it: `this` in a static, or `this.constructor`. */
export function isImplicitSelf(node: ClassNode, expression: ts.Expression): boolean {
  const bare = unwrap(expression);
  const isOfInstance = isAccess(bare) && accessedName(bare) === 'constructor';
  if (!isThis(isOfInstance ? unwrap(bare.expression) : bare)) return false;
  const owner = thisOwnerOf(bare);
  return owner?.parent === node && isStatic(owner) !== isOfInstance;
}

export function isSelf(node: ClassNode, expression: ts.Expression): boolean {
  const bare = unwrap(expression);
  return ts.isIdentifier(bare) ? namesOf(node).includes(bare.text) : isImplicitSelf(node, bare);
}

export function creationsIn(node: ClassNode, code: ts.Node): ts.NewExpression[] {
  return findAll(code, ts.isNewExpression).filter((call) => isSelf(node, call.expression));
}

/** The `a` of `Class.a`. */
export function staticNameOf(node: ClassNode, expression: ts.Expression): string | undefined {
  const access = unwrap(expression);
  return isAccess(access) && isSelf(node, access.expression) ? accessedName(access) : undefined;
}

/** The `a` of `a.b[c]`. */
export function rootOf(expression: ts.Expression): ts.Expression {
  const bare = unwrap(expression);
  return isAccess(bare) ? rootOf(bare.expression) : bare;
}

/** A node and all that is below it. */
export function partsOf(node: ts.Node): ts.Node[] {
  return [node, ...findAll(node, () => true)];
}

export function referencesIn(node: ts.Node): ts.Identifier[] {
  return partsOf(node).filter(isReference);
}

export function isOutsideFunctions(node: ts.Node): boolean {
  return !ts.isFunctionLike(node);
}

export function returnTypeOf(declaration: ts.SignatureDeclaration): ts.TypeNode | undefined {
  return declaration.type ?? ts.getJSDocReturnType(declaration);
}

export function isPromiseType(type: ts.TypeNode | undefined): type is ts.TypeReferenceNode {
  return type !== undefined && ts.isTypeReferenceNode(type) && type.typeName.getText() === 'Promise';
}

export function returnedBy(body: ts.Node): ts.Expression[] {
  const returns = findAll(body, ts.isReturnStatement, isOutsideFunctions);
  return returns.flatMap(({ expression }) => (expression ? [unwrap(expression)] : []));
}

/** `null` or `undefined`. */
export function isNothing(expression: ts.Expression): boolean {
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

/** The statements among which a node stands, if it stands among any. */
export function siblingsOf({ parent }: ts.Node): readonly ts.Statement[] {
  const isList =
    ts.isBlock(parent) || ts.isSourceFile(parent) || ts.isModuleBlock(parent) || ts.isCaseClause(parent);
  return isList || ts.isDefaultClause(parent) ? parent.statements : [];
}

/** The statement that holds a node and stands in a list of statements. */
export function statementOf(node: ts.Node): ts.Statement {
  return ts.findAncestor(node, (ancestor) => siblingsOf(ancestor).length > 0) as ts.Statement;
}

export function variablesOf(statements: readonly ts.Statement[]): ts.VariableDeclaration[] {
  return statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations);
}

export function isExported(declaration: ts.Declaration): boolean {
  return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0;
}

export function isConstant(declaration: ts.Node): declaration is ts.VariableDeclaration {
  return (
    ts.isVariableDeclaration(declaration) && (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0
  );
}

/** The variable that a name reads, in a shorthand property too. */
export function symbolAt(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  return ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
}

/** As `symbolAt`, followed through imports. */
export function targetAt(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  const symbol = symbolAt(checker, node);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}
