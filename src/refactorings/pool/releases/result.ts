import { isAsync, isPromiseType } from '../../../syntax/declarations';
import { unwrap } from '../../../syntax/expressions';
import { ts } from '../../../syntax/typescript';
import { isPrimitive } from '../state/values';

/**
 * What a constant needs after its name to hold a returned value: nothing, or `: Type` where the value takes its type
 * from the `return`, as `[1, 2]` does from a tuple. Undefined if no constant can.
 */
export function resultTypeOf(checker: ts.TypeChecker, value: ts.Expression): string | undefined {
  if (ts.isBinaryExpression(value) && value.operatorToken.kind === ts.SyntaxKind.CommaToken) return undefined;
  if (!dependsOnContext(checker, value)) return '';
  const context = checker.getContextualType(value);
  if (!context || context === checker.getAnyType() || context.flags & ts.TypeFlags.Unknown) return '';
  const owner = ts.findAncestor(value, ts.isFunctionLike)!;
  let { type } = owner;
  if (type && isAsync(owner)) type = isPromiseType(type) ? type.typeArguments?.[0] : undefined;
  const isGenerator = 'asteriskToken' in owner && owner.asteriskToken !== undefined;
  const mayBePromise = isAsync(owner) && checker.getTypeAtLocation(value).getProperty('then') !== undefined;
  return type && !isGenerator && !mayBePromise && !ts.isTypePredicateNode(type)
    ? `: ${type.getText()}`
    : undefined;
}

function dependsOnContext(checker: ts.TypeChecker, expression: ts.Expression): boolean {
  const value = unwrap(expression);
  if (ts.isAwaitExpression(value)) return dependsOnContext(checker, value.expression);
  if (ts.isCallExpression(value) || ts.isNewExpression(value)) {
    const callee = checker.getTypeAtLocation(value.expression);
    const signatures = [...callee.getCallSignatures(), ...callee.getConstructSignatures()];
    return (
      signatures.some(({ typeParameters }) => typeParameters) &&
      !isPrimitive(checker.getTypeAtLocation(value))
    );
  }
  if (ts.isConditionalExpression(value))
    return [value.whenTrue, value.whenFalse].some((branch) => dependsOnContext(checker, branch));
  // Only a context makes a template a literal type.
  if (ts.isTemplateExpression(value)) return checker.getTypeAtLocation(value) !== checker.getStringType();
  if (ts.isBinaryExpression(value)) return !isPrimitive(checker.getTypeAtLocation(value));
  return (
    ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value) || ts.isFunctionLike(value)
  );
}
