// abstract class Clock { static current: Clock = new SystemClock(); }
import { isAbstract } from '../../syntax/classes';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { runnerOf } from '../syntax/bindings';
import { functionName, isHidden } from '../syntax/class-traits';
import { classLikesIn, classOf, isKindOf, membersOf, nameOf, type Class } from '../syntax/classes';
import { isCreation, staticReadersOf } from '../syntax/holdings';
import { perNode } from '../../syntax/memoize';
import { originsOf, resultsOf, type Origin } from '../syntax/origins';
import { fieldOf, type Slot } from '../syntax/slots';
import { writesIn, writesTo } from '../syntax/writes';

export const ambient: Form = {
  find: (file) =>
    classLikesIn(file).flatMap((owner): Sighting[] => {
      const slot = [...slotsByOwner(file).get(owner)!].find((candidate) => isContext(owner, candidate));
      return slot ? [{ pattern: 'singleton', form: 'ambient', declaration: owner, slot }] : [];
    }),
};

/** The statics that a class is given, and the variables that are filled inside it. */
const slotsByOwner = perNode((file: ts.SourceFile) => {
  const slots = new Map(classLikesIn(file).map((owner): [ts.Node, Set<Slot>] => [owner, new Set()]));
  for (const { slot, node, keys } of writesIn(file)) {
    if (keys.length > 0) continue;
    if (slot.kind === 'static') slots.get(slot.home)?.add(slot);
    else if (slot.kind === 'variable')
      for (let outer = node; outer; outer = outer.parent) slots.get(outer)?.add(slot);
  }
  return slots;
});

const mayBeAmbient = perNode((owner: Class) => /current|ambient|abstract/i.test(owner.getText()));

function isContext(owner: Class, slot: Slot): boolean {
  if (!/current|ambient/i.test(slot.name) && !mayBeAmbient(owner)) return false;
  const readers = staticReadersOf(slot, owner);
  const isCurrent = [slot.name, ...readers.map(functionName)].some((name) =>
    /^[_#]?(?:get)?(?:current|ambient)$/i.test(name),
  );
  const isOpenToSubclasses = ts.isClassLike(owner) && isAbstract(owner);
  if (!isCurrent && !isOpenToSubclasses) return false;

  const writes = writesTo(slot);
  const field = fieldOf(slot);
  const isReplaceable =
    writes.some(({ value }) => originsOf(value).some(({ node }) => ts.isParameter(node))) ||
    (isCurrent &&
      readers.length === 0 &&
      !(field && (isHidden(field) || /\breadonly\b/.test(field.getText()))));
  const defaults = [
    ...writes.filter(({ node }) => !runnerOf(node)).flatMap(({ value }) => originsOf(value)),
    ...readers.flatMap(resultsOf),
  ];
  const isTypedAsOwner = field?.type?.getText().split(/\W+/).includes(nameOf(owner)) ?? false;
  const hasInstanceMembers = membersOf(owner).some(({ isStatic }) => !isStatic) || isOpenToSubclasses;
  return (
    isReplaceable &&
    hasInstanceMembers &&
    defaults.flatMap(withConstants).some(({ node }) => {
      if (!isCreation(node)) return isTypedAsOwner && ts.isObjectLiteralExpression(node);
      const created = classOf(node.expression);
      return (
        isTypedAsOwner ||
        (created
          ? isKindOf(created, owner)
          : nameOf(owner) !== '' && node.expression.getText().endsWith(nameOf(owner)))
      );
    })
  );
}

/** `static current = Clock.system` has the default that `system` has. */
function withConstants(origin: Origin): Origin[] {
  return [
    origin,
    ...(origin.access
      ? writesTo(origin.access.slot)
          .filter(({ node }) => !runnerOf(node))
          .flatMap(({ value }) => originsOf(value))
      : []),
  ];
}
