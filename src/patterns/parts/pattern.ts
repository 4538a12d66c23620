import type { ClassNode } from '../../syntax/classes';
import { declaredName, isStatic } from '../../syntax/declarations';
import { selfCreationsIn } from '../../syntax/self';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { existingMultitonOf, receiverOf } from './multiton';
import { storeAt } from './store';

/** The pattern, other than singleton, that a class's static methods already give it. */
export function existingPatternOf(node: ClassNode): 'multiton' | 'pool' | 'factory' | undefined {
  if (existingMultitonOf(node)) return 'multiton';
  const makers = node.members.filter(
    (member) =>
      ts.isMethodDeclaration(member) && isStatic(member) && selfCreationsIn(node, member).length > 0,
  );
  if (makers.some((maker) => takesFromList(node, maker))) return 'pool';
  return makers.some((maker) => declaredName(maker) === 'create') ? 'factory' : undefined;
}

function takesFromList(node: ClassNode, maker: ts.Node): boolean {
  return findAll(maker, ts.isCallExpression)
    .flatMap((call) => receiverOf(call, ['pop', 'shift']) ?? [])
    .some((list) => storeAt(node, list));
}
