// static instance = new A()  ->  static readonly instance = new A();   static instance?: A  ->  private static instance?: A
import { insertAt, replace } from '../../syntax/edits';
import type { Note, Place } from '../../syntax/model';
import { noteAt, refuse, refuseIfAny } from '../../syntax/notes';
import { staticMember } from '../../syntax/classes';
import { accessedName, callOf, isAccess, isThis, writeTo } from '../../syntax/expressions';
import { contains, findAll, isJavaScript, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { unseenUses } from '../../project/uses/unseen';
import { usesOfKind } from '../../project/uses/use';
import { classOf } from '../../patterns/syntax/classes';
import { lastName } from '../../patterns/syntax/nodes';
import type { Fix } from './fix';
import { hiddenFieldUses } from './hidden-field-uses';
import type { Subject } from '../../analysis/subject';
import { modifierOf } from '../../syntax/declarations';
import { allows } from '../../project/toolchain';

export const protectInstance: Fix<Subject> = ({ project, node: owner, name, uses, traced }, fault) => {
  const field = fault.node.parent as ts.PropertyDeclaration;
  const member = lastName(field.name);
  const accesses = findAll(owner.getSourceFile(), isAccess).filter(
    (access) => accessedName(access) === member && classOf(access.expression) === owner,
  );
  const inside = accesses.filter((access) => contains(owner, access));
  const statics = usesOfKind(uses, 'static-access');
  const named = statics.filter((use) => use.member === member).map(({ access }) => access);
  // A function that is attached to the class later reaches the field through `this`.
  const outside = [...new Set([...named, ...accesses])].filter((access) => !contains(owner, access));
  const isConstant = field.initializer !== undefined && !inside.some(writeTo) && !isJavaScript(owner);
  const reasons = outside
    .filter((access) => !isConstant || writeTo(access))
    .map((access) =>
      noteAt(
        access,
        'instance-used',
        `${name}.${member} is ${writeTo(access) ? 'replaced' : 'read'} here. Go through a member of ${name}, then fix again.`,
      ),
    );
  const subclasses = usesOfKind(uses, 'subclass');
  // A subclass inherits the field, and its users may reach it under that class's name.
  reasons.push(
    ...subclasses.map(({ node }) =>
      noteAt(
        node,
        'instance-used',
        `This subclass inherits ${name}.${member}. Check its uses, and protect the field by hand.`,
      ),
    ),
  );
  const mayUse = (place: Place): Note => ({
    code: 'instance-used',
    message: `${name}.${member} may be used here, in code that cannot be checked. Go through a member of ${name}, then fix again.`,
    place,
  });
  // `readonly` takes nothing from a reader.
  if (!isConstant)
    reasons.push(...unseenUses(project, traced, name, [member]).map(({ place }) => mayUse(place)));
  refuseIfAny(reasons);

  if (isConstant) return { edits: [insertAt(field, field.name.getStart(), 'readonly ')] };
  if (!isJavaScript(owner)) {
    const keyword = modifierOf(field, ts.SyntaxKind.PublicKeyword);
    const start = (ts.getModifiers(field)?.[0] ?? field).getStart();
    return { edits: [keyword ? replace(keyword, 'private') : insertAt(field, start, 'private ')] };
  }
  if (!allows({ project, node: owner }, 'privateMembers')) {
    const message = `The project's target or engines.node is too old for ${name}.#${member}. Raise it, or keep the instance in a variable of the module.`;
    refuse(field.name, 'old-toolchain', message);
  }
  // Taken off the class, such a method gets another `this`, which has no private name.
  const readsThroughThis = (method = '') => {
    const node = staticMember(owner, method);
    return (
      node &&
      ts.isMethodDeclaration(node) &&
      inside.some((access) => contains(node, access) && isThis(access.expression))
    );
  };
  const obstacle =
    staticMember(owner, `#${member}`) ??
    inside.find((access) => ts.isElementAccessExpression(access) || ts.isDeleteExpression(access.parent)) ??
    statics.find((use) => !callOf(use.access) && readsThroughThis(use.member))?.access ??
    uses.find((use) =>
      use.kind === 'static-access'
        ? use.member === undefined
        : use.kind === 'module-value' || (use.kind === 'value' && !isThis(use.node)),
    )?.node;
  if (obstacle)
    refuse(
      obstacle,
      'instance-used',
      `This would not work with ${name}.#${member}. Protect the field by hand.`,
    );
  const selves = subtreeOf(owner).filter((node) => isThis(node) && classOf(node) === owner);
  const hidden = hiddenFieldUses(project, owner, member, [
    ...new Set([...uses.map(({ node }) => node), ...selves]),
  ]);
  refuseIfAny(hidden.map(mayUse));
  const names = [field.name, ...inside.filter(ts.isPropertyAccessExpression).map((access) => access.name)];
  return { edits: names.map((node) => replace(node, `#${member}`)) };
};
