import { usesOfKind } from '../project/uses/use';
import { accessedName, isAccess, type Access } from '../syntax/expressions';
import { isImplicitSelf } from '../syntax/self';
import { findAll } from '../syntax/tree';
import type { ts } from '../syntax/typescript';
import type { Subject } from './subject';

/** `typeof` the class. */
export function staticSideOf({ checker, node }: Subject): ts.Type {
  return checker.getTypeOfSymbol(checker.getTypeAtLocation(node).symbol);
}

/** Every `X.member`, and `this.member` in the class's statics. */
export function accessesOf(
  { uses, node }: Pick<Subject, 'uses' | 'node'>,
  member: string | undefined,
): Access[] {
  const named = usesOfKind(uses, 'static-access').map((use) => use.access);
  const implicit = findAll(node, isAccess).filter((access) => isImplicitSelf(node, access.expression));
  return [...named, ...implicit].filter((access) => member !== undefined && accessedName(access) === member);
}
