import { anchorOf, isAbstract } from '../syntax/classes';
import { modifierOf } from '../syntax/declarations';
import { isJavaScript } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import type { Fault } from '../patterns/sighting';
import { hasOpenConstructor, hasTag, isHidden } from '../patterns/syntax/class-traits';
import { funcOf, isKindOf, membersOf, type Class } from '../patterns/syntax/classes';
import { staticReadersOf } from '../patterns/syntax/holdings';
import { functionAround, hasExportKeyword } from '../patterns/syntax/nodes';
import { fieldOf, type Slot } from '../patterns/syntax/slots';
import { writesTo } from '../patterns/syntax/writes';
import { recursionFaults } from './accessor-faults';

/** The faults of a singleton class that hands out what is in a slot. */
export function singletonFaults(owner: Class, slot: Slot): Fault[] {
  const statics = membersOf(owner)
    .filter(({ isStatic }) => isStatic)
    .flatMap((member) => funcOf(member) ?? []);
  const writers = writesTo(slot).map(({ node }) => functionAround(node));
  const accessors = statics.filter(
    (func) => writers.includes(func) || staticReadersOf(slot, owner).includes(func) || ts.isGetAccessor(func),
  );
  const recursions = recursionFaults(accessors, slot);
  const hasAccessor = recursions.length > 0 || staticReadersOf(slot, owner).length > 0;
  return [...recursions, ...replaceable(owner, slot), ...(hasAccessor ? openConstructor(owner) : [])];
}

export function replaceable(owner: Class, slot: Slot): Fault[] {
  const field = fieldOf(slot);
  // The field of a holder class that stays in its module is as private as a variable there.
  if (field && !isKindOf(owner, slot.home as Class) && !hasExportKeyword(slot.home)) return [];
  // JavaScript has long marked a private member with an underscore.
  const isWritable =
    field &&
    !isHidden(field) &&
    !modifierOf(field, ts.SyntaxKind.ReadonlyKeyword) &&
    !(isJavaScript(field) && (slot.name.startsWith('_') || hasTag(field, /@readonly\b/)));
  if (isWritable)
    return [
      {
        code: 'replaceable',
        node: field.name,
        isFixable: !isJavaScript(field) || staticReadersOf(slot, owner).length > 0,
      },
    ];
  const setter = writesTo(slot)
    .map(({ node }) => functionAround(node))
    .find((func) => func && ts.isSetAccessor(func) && !isHidden(func));
  return setter?.name ? [{ code: 'replaceable', node: setter.name }] : [];
}

export function openConstructor(owner: Class): Fault[] {
  if (!ts.isClassLike(owner) || isJavaScript(owner) || isAbstract(owner) || !hasOpenConstructor(owner))
    return [];
  const constructor = owner.members.find(ts.isConstructorDeclaration);
  const keyword = constructor?.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ConstructorKeyword);
  return [{ code: 'open-constructor', node: keyword ?? anchorOf(owner), isFixable: true }];
}
