import { declaredName, isConstDeclaration } from '../../syntax/declarations';
import { accessedName, isAccess, isAssignment, isFreezeCall, unwrap } from '../../syntax/expressions';
import { ts } from '../../syntax/typescript';
import { referenceAt } from './flow';
import type { Meanings } from './meaning';
import type { Trace } from './trace';

/**
 * What `lib.Config`, or the `Config` of `const { Config } = lib`, means when `lib` is a constant object literal whose
 * `Config` nothing assigns.
 */
export function heldByObject(
  meanings: Meanings,
  checker: ts.TypeChecker,
  traced: Trace,
  node: ts.Node,
): ts.Node | undefined {
  const { object, key } =
    (isAccess(node) ? { object: node.expression, key: accessedName(node) } : destructuredAs(checker, node)) ??
    {};
  const entries = object && literalOf(meanings, meanings.of(object))?.properties;
  const entry = entries?.findLast((candidate) => !candidate.name || declaredName(candidate) === key);
  if (!entry || key === undefined || isAssignedAnywhere(traced, key)) return undefined;
  if (ts.isShorthandPropertyAssignment(entry)) return meanings.of(entry.name);
  return ts.isPropertyAssignment(entry) ? meanings.of(entry.initializer) : undefined;
}

function destructuredAs(checker: ts.TypeChecker, name: ts.Node) {
  const element = checker.getSymbolAtLocation(name)?.declarations?.find(ts.isBindingElement);
  const variable = element?.parent.parent;
  if (
    !variable ||
    !ts.isObjectBindingPattern(element.parent) ||
    element.dotDotDotToken ||
    !isConstDeclaration(variable)
  )
    return undefined;
  return { object: variable.initializer, key: (element.propertyName ?? element.name).getText() };
}

function literalOf(meanings: Meanings, holder: ts.Node | undefined): ts.ObjectLiteralExpression | undefined {
  if (!holder) return undefined;
  if (ts.isSourceFile(holder)) return literalOf(meanings, meanings.wholeExportOf(holder));
  const written =
    isConstDeclaration(holder) && !holder.type
      ? holder.initializer
      : ts.isExportAssignment(holder)
        ? holder.expression
        : undefined;
  const value = written && unwrap(written);
  const object = value && isFreezeCall(value) ? value.arguments[0] : value;
  return object && ts.isObjectLiteralExpression(object) ? object : undefined;
}

function isAssignedAnywhere({ mentions }: Trace, key: string): boolean {
  const references = [...mentions.values()].flatMap((ofFile) => [...ofFile].map(referenceAt));
  return references.some(
    (node) =>
      isAccess(node) && accessedName(node) === key && isAssignment(node.parent) && node.parent.left === node,
  );
}
