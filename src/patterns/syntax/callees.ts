import { ts } from '../../syntax/typescript';
import { declarationOf, valuesOf } from './bindings';
import { classOf, funcOf, memberAround, membersOf } from './classes';
import { unwrap, wrapped } from '../../syntax/expressions';
import { perNode } from '../../syntax/memoize';
import { invokedAtOnce, isFunc, isStore, isThisValue, lastName, stepsOf, type Func } from './nodes';

/** The function of this file that a call runs. */
export const calleeOf = perNode(
  (call: ts.CallExpression): Func | undefined => invokedAtOnce(call) ?? functionOf(call.expression),
);

/** The function of this file that an expression stands for: a function, its name, or a member of a class. */
export function functionOf(expression: ts.Node): Func | undefined {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) {
    const staticOwner = classOf(node.expression);
    const owner = staticOwner ?? (isThisValue(node.expression) ? memberAround(node)?.owner : undefined);
    const member =
      owner &&
      membersOf(owner).find(({ name, isStatic }) => name === lastName(node) && isStatic === !!staticOwner);
    return member && funcOf(member);
  }
  const declaration = declarationOf(node);
  const value = declaration && ts.isVariableDeclaration(declaration) ? valuesOf(declaration)[0] : declaration;
  const func = unwrap(value ?? node);
  return isFunc(func) ? func : undefined;
}

/** The places where a getter reads itself, or a method calls itself whatever happens. */
export function selfReadsOf(func: Func): ts.PropertyAccessExpression[] {
  const name = memberAround(func)?.name;
  const isGetter = ts.isGetAccessor(func);
  return stepsOf(func)
    .filter(ts.isPropertyAccessExpression)
    .filter((node) => {
      if (lastName(node) !== name || functionOf(node) !== func) return false;
      const { parent } = wrapped(node);
      if (isGetter)
        return !(
          isStore(parent) &&
          parent.left === node &&
          parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
        );
      const statement = ts.findAncestor(node, ts.isStatement);
      const isFirstExit =
        stepsOf(func).find(ts.isReturnStatement) === statement && ts.isReturnStatement(parent.parent);
      return ts.isCallExpression(parent) && statement?.parent === func.body && isFirstExit;
    });
}
