import { baseOf, type ClassNode } from '../../syntax/classes';
import { isStatic } from '../../syntax/declarations';
import { selfCreationsIn } from '../../syntax/self';
import { ts } from '../../syntax/typescript';

/** Whether a class is a mere holder of statics. It may have a constructor that only forbids construction. */
export function isStaticOnly(node: ClassNode): boolean {
  const isInert = (member: ts.ClassElement) =>
    ts.isSemicolonClassElement(member) ||
    (ts.isConstructorDeclaration(member) &&
      member.parameters.length === 0 &&
      member.body?.statements.every(ts.isThrowStatement) === true);
  return (
    !baseOf(node) &&
    node.members.some(isStatic) &&
    node.members.every((member) => isStatic(member) || isInert(member)) &&
    selfCreationsIn(node, node).length === 0
  );
}
