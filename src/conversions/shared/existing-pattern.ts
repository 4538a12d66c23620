import { namesOf, type ClassNode } from '../../source/classes';
import { accessedName, findAll, isAccess, isAssignment, isStatic, isThis, unwrap } from '../../source/syntax';
import { ts } from '../../source/typescript';

/** Whether an expression in a static member means the class. */
export function isSelf(node: ClassNode, expression: ts.Expression): boolean {
  const bare = unwrap(expression);
  return isThis(bare) || (ts.isIdentifier(bare) && namesOf(node).includes(bare.text));
}

export function creationsIn(node: ClassNode, code: ts.Node): ts.NewExpression[] {
  return findAll(code, ts.isNewExpression).filter((call) => isSelf(node, call.expression));
}

/** The pattern, other than singleton, that a class's static methods already give it. */
export function existingPatternOf(node: ClassNode): 'multiton' | 'pool' | 'factory' | undefined {
  const makers = node.members.filter(
    (member) => ts.isMethodDeclaration(member) && isStatic(member) && creationsIn(node, member).length > 0,
  );
  const calls = (maker: ts.Node, names: string[]) =>
    findAll(maker, ts.isCallExpression).some(
      ({ expression }) =>
        isAccess(expression) &&
        names.includes(accessedName(expression) ?? '') &&
        isStaticState(maker, expression.expression),
    );
  const isStaticState = (maker: ts.Node, holder: ts.Expression): boolean => {
    const bare = unwrap(holder);
    if (isAccess(bare)) return isSelf(node, bare.expression);
    return (
      ts.isIdentifier(bare) &&
      !findAll(maker, (inner) => ts.isParameter(inner) && inner.name.getText() === bare.text).length
    );
  };
  const storesByKey = (maker: ts.Node) =>
    findAll(maker, isAssignment).some(
      ({ left, right }) =>
        ts.isElementAccessExpression(left) &&
        isStaticState(maker, left.expression) &&
        creationsIn(node, right.parent).length > 0,
    );

  if (makers.some((maker) => (calls(maker, ['get']) && calls(maker, ['set'])) || storesByKey(maker)))
    return 'multiton';
  if (makers.some((maker) => takesFromStaticList(node, maker))) return 'pool';
  return makers.some((maker) => maker.name?.getText() === 'create') ? 'factory' : undefined;
}

function takesFromStaticList(node: ClassNode, maker: ts.Node): boolean {
  return findAll(maker, ts.isPropertyAccessExpression).some(
    ({ name, expression }) =>
      ['pop', 'shift'].includes(name.text) && isAccess(expression) && isSelf(node, expression.expression),
  );
}
