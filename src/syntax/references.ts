import { ts } from './typescript';
import { isExtendsClause } from './declarations';
import { subtreeOf } from './tree';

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

export function referencesIn(node: ts.Node): ts.Identifier[] {
  return subtreeOf(node).filter(isReference);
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

export const ANY_MEANING =
  ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
