// abstract class Clock { static current: Clock = new SystemClock(); }
import { isAbstract } from '../../source/syntax/classes';
import { contains } from '../../source/syntax/tree';
import { ts } from '../../source/typescript';
import { declaredPlacesOf } from '../filter/clue';
import { keepsInstance } from '../filter/instance-clues';
import { piecesWith } from '../filter/sketch';
import type { Form } from '../sighting';
import { runnerOf } from '../syntax/bindings';
import { functionName, isHidden } from '../syntax/class-traits';
import { classLikesIn, classOf, isKindOf, membersOf, nameOf, type Class } from '../syntax/classes';
import { isCreation, staticReadersOf } from '../syntax/holdings';
import { perNode } from '../syntax/nodes';
import { originsOf, resultsOf, type Origin } from '../syntax/origins';
import { fieldOf, type Slot } from '../syntax/slots';
import { writesIn, writesTo } from '../syntax/writes';

export const ambient: Form = {
  clues: (sketch) => [
    ...keepsInstance(sketch),
    ...piecesWith(sketch, /static\s+(?:\w+\s+)*[_#]?(?:get)?(?:current|ambient)\b/gi).map((piece) => ({
      piece,
      places: declaredPlacesOf(piece),
    })),
  ],
  find: (file) =>
    classLikesIn(file)
      .filter((owner) => slotsOf(owner).some((slot) => isContext(owner, slot)))
      .map((declaration) => ({ pattern: 'singleton', form: 'ambient', declaration })),
};

function slotsOf(owner: Class): Slot[] {
  const writes = writesIn(owner.getSourceFile()).filter(
    ({ slot, node, keys }) =>
      keys.length === 0 &&
      (slot.kind === 'static' ? slot.home === owner : slot.kind === 'variable' && contains(owner, node)),
  );
  return [...new Set(writes.map(({ slot }) => slot))];
}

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
