import type { ClassNode } from '../../source/classes';
import { declaredName, findAll, isStatic } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { existingMultitonOf, receiverOf } from './existing-multiton';
import { storeAt } from './plumbing/store';
import { creationsIn } from './plumbing/syntax';

/** The pattern, other than singleton, that a class's static methods already give it. */
export function existingPatternOf(node: ClassNode): 'multiton' | 'pool' | 'factory' | undefined {
  if (existingMultitonOf(node)) return 'multiton';
  const makers = node.members.filter(
    (member) => ts.isMethodDeclaration(member) && isStatic(member) && creationsIn(node, member).length > 0,
  );
  if (makers.some((maker) => takesFromList(node, maker))) return 'pool';
  return makers.some((maker) => declaredName(maker) === 'create') ? 'factory' : undefined;
}

function takesFromList(node: ClassNode, maker: ts.Node): boolean {
  return findAll(maker, ts.isCallExpression)
    .flatMap((call) => receiverOf(call, ['pop', 'shift']) ?? [])
    .some((list) => storeAt(node, list));
}
