import { baseOf, visibilityOf, type ClassNode } from '../../../syntax/classes';
import { declaredName, isStatic } from '../../../syntax/declarations';
import { accessedName, isAccess } from '../../../syntax/expressions';
import { findAll } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { existingPatternOf } from '../../../patterns/parts/pattern';
import type { Subject } from '../../../analysis/subject';
import { definesFields } from '../environment';
import { hasFlag, hasValue, isSlot, keyOf, type Field } from '../instance';

export function inheritedMember({ checker, node }: Subject, name: string): ts.Symbol | undefined {
  const base = baseOf(node);
  return base && checker.getTypeAtLocation(base).getProperty(name);
}

/** A field that gives an inherited property a new value. Left bare, it would wipe what the base put there. */
export function overridesValue(subject: Subject, field: Field): boolean {
  return hasValue(field) && redefinesInherited(subject, field);
}

export function redefinesInherited(subject: Subject, field: Field): boolean {
  if (isSlot(field) || !definesFields(subject, field)) return false;
  if (ts.isPropertyDeclaration(field) && ts.getDecorators(field)) return false;
  const inherited = inheritedMember(subject, keyOf(field));
  if (!inherited?.valueDeclaration || inherited.flags & (ts.SymbolFlags.Accessor | ts.SymbolFlags.Method))
    return false;
  return !hasFlag(inherited.valueDeclaration, ts.ModifierFlags.Abstract);
}

/** A private member that only the statics of a pooled base use. To that pool, a subclass's instance is foreign. */
export function servesOnlyPool(base: ClassNode, member: ts.ClassElement): boolean {
  if (visibilityOf(member) !== 'private' || !member.name || existingPatternOf(base) !== 'pool') return false;
  const uses = (user: ts.Node) =>
    findAll(user, isAccess).some((access) => accessedName(access) === declaredName(member));
  return base.members.filter(uses).every(isStatic);
}
