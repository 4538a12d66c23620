// What an expression does with a value, and what kind of value it is.
import { callOf, isComparison, wrapped, type Access } from '../../../syntax/expressions';
import { ts } from '../../../syntax/typescript';
import { accessOn, objectCallOn } from '../instance';

/** The call or the tagged template that runs a member on its object. */
export function invocationOf(member: ts.Expression): ts.Expression | undefined {
  const callee = wrapped(member);
  const { parent } = callee;
  if (ts.isExpressionWithTypeArguments(parent)) return invocationOf(parent);
  return ts.isTaggedTemplateExpression(parent) && parent.tag === callee ? parent : callOf(member);
}

/** The `x.a.b()` that a value is the `x` of, or else the value. */
export function endOfChain(value: ts.Node): ts.Node {
  const link = accessOn(value);
  return link ? endOfChain(resultOf(link)) : value;
}

export function resultOf(access: Access): ts.Node {
  const value = invocationOf(access) ?? access;
  const { parent } = wrapped(value);
  return ts.isAwaitExpression(parent) ? parent : value;
}

export function isOnlyLookedAt(value: ts.Node): boolean {
  const { parent } = wrapped(value);
  const method = objectCallOn(value)?.method;
  if (method)
    return ['keys', 'ownKeys', 'has', 'hasOwn', 'getPrototypeOf', 'getOwnPropertyNames'].includes(method);
  if (ts.isBinaryExpression(parent)) return isComparison(parent);
  return ts.isExpressionStatement(parent) || ts.isTypeOfExpression(parent) || ts.isVoidExpression(parent);
}

const COLLECTIONS = /^(?:\w*Array|(?:Readonly)?(?:Map|Set))$/;

export function isBuiltInCollection(checker: ts.TypeChecker, value: ts.Expression): boolean {
  const symbol = checker.getTypeAtLocation(value).getSymbol();
  return (
    COLLECTIONS.test(symbol?.name ?? '') &&
    symbol?.declarations?.[0]?.getSourceFile().isDeclarationFile === true
  );
}

export function isPrimitive(type: ts.Type): boolean {
  const { NumberLike, StringLike, BooleanLike, BigIntLike, Undefined, Null } = ts.TypeFlags;
  const primitive = NumberLike | StringLike | BooleanLike | BigIntLike | Undefined | Null;
  return (type.isUnion() ? type.types : [type]).every(({ flags }) => flags & primitive);
}
