import { visibilityOf } from '../../syntax/classes';
import { isStatic } from '../../syntax/declarations';
import { ts } from '../../syntax/typescript';
import { lineageOf } from '../../analysis/lineage';
import type { Block } from '../writing/class-body';
import { cast, instanceType, method } from '../writing/members';
import type { Subject } from '../../analysis/subject';
import type { SeamBodies } from './forms/form';
import { isStaticOnly } from './static-class';

export const SEAM_NAMES = ['setInstance', 'resetInstance'];

/** `setInstance(fake)` and `resetInstance()`, or those of them that are named. */
export function seamMethods(subject: Subject, { set, reset }: SeamBodies, names = SEAM_NAMES): Block[] {
  const type = instanceType(subject);
  // No stand-in can have a class's private members, so it is asked only for the public ones.
  const isNominal = hasHiddenMembers(subject);
  const parameters = [{ name: 'fake', type: isNominal ? `Pick<${type}, keyof ${type}>` : type }];
  const value = isNominal ? cast(subject, 'fake', type) : 'fake';
  const methods = [
    { name: 'setInstance', generic: true, parameters, returns: 'void', body: set(value) },
    { name: 'resetInstance', returns: 'void', body: reset },
  ];
  return methods.filter(({ name }) => names.includes(name)).map((member) => method(subject, member));
}

function hasHiddenMembers({ checker, node, constructions }: Subject): boolean {
  const becomesInstance = isStaticOnly(node) && constructions.length === 0;
  const { classes, opaque } = lineageOf(checker, node);
  const members = classes
    .flatMap((owner) => [...owner.members])
    .flatMap((member): readonly ts.NamedDeclaration[] =>
      ts.isConstructorDeclaration(member) ? member.parameters : [member],
    );
  const counts = (member: ts.Node) => !isStatic(member) || becomesInstance;
  return (
    opaque !== undefined || members.some((member) => counts(member) && visibilityOf(member) !== 'public')
  );
}
