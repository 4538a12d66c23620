// Whether a use of a kept field shares its contents with code that outlasts the loan.
import {
  callOf,
  EAGER_METHODS,
  isAssignment,
  isNullish,
  unwrap,
  wrapped,
  type Access,
} from '../../../syntax/expressions';
import { contains } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { accessOn, isWriteTarget, keyOf } from '../instance';
import { isMade } from './construction';
import { invocationOf, isBuiltInCollection, isOnlyLookedAt, isPrimitive, resultOf } from './values';

/** What a kept field is given goes to the next user, so nobody else may have it: not its giver, nor a reader of the result. */
export function getsOwnValue(checker: ts.TypeChecker, field: Access): boolean {
  if (isPrimitive(checker.getTypeAtLocation(field))) return true;
  const { parent: write } = wrapped(field);
  // The constructor's assignments happen once, and one of a parameter has its own warning.
  if (ts.isConstructorDeclaration(ts.findAncestor(field, ts.isFunctionLike) ?? field)) return true;
  if (!isAssignment(write)) return false;
  const isOwn = (expression: ts.Expression): boolean => {
    const value = unwrap(expression);
    if (isAssignment(value)) return isNullish(value.right);
    if (isNullish(value) || isMade(value)) return true;
    const local = ts.isIdentifier(value) && checker.getSymbolAtLocation(value)?.valueDeclaration;
    const method = ts.findAncestor(field, ts.isClassElement);
    return (
      !!local &&
      !!method &&
      contains(method, local) &&
      ts.isVariableDeclaration(local) &&
      !!local.initializer &&
      isMade(local.initializer)
    );
  };
  return isOnlyLookedAt(write) && isOwn(write.right);
}

/** Nothing comes out of the field but a primitive: not its object, a part of that, or a view of it. */
export function isOnlyLookedInto(checker: ts.TypeChecker, field: Access): boolean {
  let end: ts.Node = field;
  for (let link = accessOn(end); link; link = accessOn(end)) {
    const isTag = invocationOf(link) !== callOf(link);
    if (isTag || callOf(link)?.arguments.some((argument) => mayReceivePart(checker, link, argument)))
      return false;
    end = resultOf(link);
  }
  // `rows[0] ??= []` gives the row as well.
  if (isAssignment(wrapped(end).parent) && isWriteTarget(end)) end = wrapped(end).parent;
  return isWriteTarget(end) || isOnlyLookedAt(end) || isPrimitive(checker.getTypeAtLocation(end));
}

/** A callback is given the elements, and a method that is not built in can put them into any object. */
function mayReceivePart(checker: ts.TypeChecker, method: Access, argument: ts.Expression): boolean {
  if (ts.isArrowFunction(argument))
    return !argument.parameters.every((parameter) => isPrimitive(checker.getTypeAtLocation(parameter)));
  const type = checker.getTypeAtLocation(argument);
  if (isPrimitive(type)) return false;
  return !isBuiltInCollection(checker, method.expression) || EAGER_METHODS.test(keyOf(method));
}
