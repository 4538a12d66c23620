import {
  commonJsExportName,
  importedSpecifier,
  interopArgument,
  isMergedIntoExports,
} from '../module-syntax';
import {
  accessedName,
  isAccess,
  isAssignment,
  isComparison,
  isFreezeCall,
  isWrapper,
} from '../../syntax/expressions';
import { isInType } from '../../syntax/references';
import { ts } from '../../syntax/typescript';
import { receiverOf, valueAround } from './flow';
import type { Meanings } from './meaning';
import type { Use } from './use';

/** What a reference to the declaration does with it. Whatever is not recognised here counts as an escape. */
export function classify(node: ts.Node, meanings: Meanings): Use {
  if (isBindingSyntax(node)) return { kind: 'binding', node };
  if (isInType(node)) return { kind: isTypeOfQuery(node) ? 'constructor-type' : 'type', node };

  const value = withHarmlessWrappers(interopArgument(node.parent) === node ? node.parent : node);
  const { parent } = value;
  if (ts.isNewExpression(parent) && parent.expression === value)
    return { kind: 'construction', node, call: parent };
  if (isAccess(parent) && parent.expression === value) {
    const member = accessedName(parent);
    return member === 'bind'
      ? { kind: 'value', node }
      : { kind: 'static-access', node, access: parent, member };
  }
  if (
    ts.isExpressionWithTypeArguments(parent) &&
    ts.isHeritageClause(parent.parent) &&
    ts.isClassLike(parent.parent.parent)
  ) {
    return { kind: 'subclass', node, subclass: parent.parent.parent };
  }
  if (ts.isJsxOpeningLikeElement(parent)) return { kind: 'jsx', node };
  if (ts.isJsxClosingElement(parent) || isInspection(value)) return { kind: 'inspection', node };
  return { kind: isFollowedAlias(value, meanings) ? 'binding' : 'value', node };
}

/** Whether a reference to a module lets its contents go where they cannot be followed. */
export function moduleEscapes(node: ts.Node, meanings: Meanings): boolean {
  if (isBindingSyntax(node) || isInType(node)) return false;
  const value = valueAround(node);
  const { parent } = value;
  if (ts.isVoidExpression(parent) || ts.isQualifiedName(parent) || isInspection(value)) return false;
  if (isMergedIntoExports(value)) return false;
  const receiver = receiverOf(value);
  if (receiver && !ts.isIdentifier(receiver)) {
    return receiver.elements.some((element) => ts.isBindingElement(element) && element.dotDotDotToken);
  }
  if (receiver) return meanings.of(receiver) !== meanings.of(node);
  if (isAccess(parent) && parent.expression === value) {
    return accessedName(parent) === undefined || importedSpecifier(value) !== undefined;
  }
  return !isFollowedAlias(value, meanings);
}

function isBindingSyntax(node: ts.Node): boolean {
  const { parent } = node;
  if (
    ts.isClassDeclaration(node) ||
    ts.isImportOrExportSpecifier(parent) ||
    ts.isImportEqualsDeclaration(parent)
  )
    return true;
  if (ts.isBindingElement(parent) && parent.propertyName === node) return true;
  if (isAssignment(parent) && parent.left === node) return commonJsExportName(parent.right) !== undefined;
  return (parent as ts.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(parent);
}

function isTypeOfQuery({ parent }: ts.Node): boolean {
  return ts.isTypeQueryNode(parent) || (ts.isImportTypeNode(parent) && parent.isTypeOf);
}

/** A cast to anything but `any` gives the value a type that knows nothing of new members. */
function withHarmlessWrappers(node: ts.Node): ts.Node {
  const { parent } = node;
  if (!isWrapper(parent) || ts.isSatisfiesExpression(parent)) return node;
  const isRetyped = ts.isAssertionExpression(parent) && parent.type.kind !== ts.SyntaxKind.AnyKeyword;
  return isRetyped ? node : withHarmlessWrappers(parent);
}

function isInspection({ parent }: ts.Node): boolean {
  if (ts.isBinaryExpression(parent)) return isComparison(parent);
  return (
    ts.isTypeOfExpression(parent) ||
    ts.isExpressionStatement(parent) ||
    ts.isCaseClause(parent) ||
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent)
  );
}

function isFollowedAlias(value: ts.Node, meanings: Meanings): boolean {
  const { parent } = value;
  if (isFreezeCall(parent)) return isFollowedAlias(parent, meanings);
  if (ts.isExportAssignment(parent) || commonJsExportName(value) !== undefined) return true;
  return (
    ts.isVariableDeclaration(parent) &&
    ts.isIdentifier(parent.name) &&
    meanings.of(parent.name) === meanings.of(value)
  );
}
