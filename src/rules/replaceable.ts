// class A { static instance = new A(); }
import { modifierOf } from '../syntax/declarations';
import { isJavaScript } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { hasTag, isHidden } from '../patterns/syntax/class-traits';
import { isKindOf, type Class } from '../patterns/syntax/classes';
import { staticReadersOf } from '../patterns/syntax/holdings';
import { functionAround, hasExportKeyword } from '../patterns/syntax/nodes';
import { fieldOf, type Slot } from '../patterns/syntax/slots';
import { writesTo } from '../patterns/syntax/writes';
import type { Fault, Rule } from './rule';

export const replaceable: Rule = {
  code: 'replaceable',
  severity: 'hint',
  title: 'Instance can be replaced',
  message: (name) => `Any code can replace the instance of ${name}. Make this private or read-only.`,
  fix: { id: 'protect-instance', title: 'Protect the instance' },
  check: ({ pattern, form, keeper, slot }) =>
    pattern === 'singleton' && form !== 'self-registering' && keeper && slot ? openWriter(keeper, slot) : [],
};

function openWriter(owner: Class, slot: Slot): Fault[] {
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
    return [{ node: field.name, isFixable: !isJavaScript(field) || staticReadersOf(slot, owner).length > 0 }];
  const setter = writesTo(slot)
    .map(({ node }) => functionAround(node))
    .find((func) => func && ts.isSetAccessor(func) && !isHidden(func));
  return setter?.name ? [{ node: setter.name }] : [];
}
