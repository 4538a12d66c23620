// class A { static instance = new A(); }
import { productionUsesOf } from '../analysis/dependencies/instance-uses';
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
  meaning:
    'The instance is a public writable field or has a public setter. A warning if production code replaces it',
  message: (name) => `Any code can replace the instance of ${name}. Make this private or read-only.`,
  fix: { id: 'protect-instance', title: 'Protect the instance' },
  check: ({ pattern, form, keeper, slot }) =>
    pattern === 'singleton' && form !== 'self-registering' && keeper && slot ? openWriter(keeper, slot) : [],
  review(entry, survey, checked) {
    const [{ field, accessors }] = entry.sightings;
    const related = productionUsesOf(survey, entry)
      .map(({ mention }) => mention)
      .filter(
        ({ kind, target: { members } }) =>
          kind === 'write' && members.length === 1 && [field, ...accessors].includes(members[0]),
      )
      .map((mention) => ({ message: 'It is replaced here.', place: survey.placeOf(mention) }));
    return related.length > 0
      ? checked.map((evidence) => ({ ...evidence, severity: 'warning', related }))
      : checked;
  },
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
