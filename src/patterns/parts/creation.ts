import { isAccess, wrapped } from '../../syntax/expressions';
import { ts } from '../../syntax/typescript';

/** A `new` with the calls that pass its object on, as in `Object.freeze(new X())` and `new X().load()`. */
export function withPassingCalls(value: ts.Expression): ts.Expression {
  const whole = wrapped(value);
  const { parent } = whole;
  if (ts.isCallOrNewExpression(parent) && parent.arguments?.[0] === whole) return withPassingCalls(parent);
  const isChained =
    isAccess(parent) && ts.isCallExpression(parent.parent) && parent.parent.expression === parent;
  return isChained ? withPassingCalls(parent.parent) : value;
}
