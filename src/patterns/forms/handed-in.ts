// class A { static instance: A; }, with `A.instance = new A()` or `A.setInstance(new A())` in another file.
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { functionName } from '../syntax/class-traits';
import { classLikesIn, funcOf, memberAround, membersOf, nameOf, type Class } from '../syntax/classes';
import { functionAround, isNothing } from '../syntax/nodes';
import { originsOf, resultsOf } from '../syntax/origins';
import { fieldOf, staticSlot, type Slot } from '../syntax/slots';
import { writesTo } from '../syntax/writes';
import { saysInstance } from '../vocabulary';

export const handedIn: Form = {
  find: (file) =>
    classLikesIn(file).flatMap((owner) => [...instanceSlotsOf(owner)].flatMap((slot) => sight(owner, slot))),
};

/** The static fields that are named as the instance, or that an accessor so named returns. */
function instanceSlotsOf(owner: Class): Set<Slot> {
  const slots = membersOf(owner)
    .filter(({ isStatic, name }) => isStatic && saysInstance(name))
    .flatMap((member) => {
      const accessor = funcOf(member);
      return accessor
        ? resultsOf(accessor).flatMap(({ access }) => access?.slot ?? [])
        : staticSlot(owner, member.name);
    });
  return new Set(slots.filter(({ home }) => home === owner));
}

function sight(owner: Class, slot: Slot): Sighting[] {
  const type = fieldOf(slot)?.type;
  const isOwnType = type
    ? type.getText().split(/\W+/).includes(nameOf(owner))
    : membersOf(owner).some(({ isStatic }) => !isStatic);
  const writes = writesTo(slot).filter(({ value }) => !isNothing(value));
  const isOnlyGiven = writes.every(
    ({ node, value, keys }) =>
      keys.length === 0 &&
      memberAround(node)?.isStatic &&
      originsOf(value).every((origin) => ts.isParameter(origin.node) || origin.access?.slot === slot),
  );
  if (!isOwnType || !isOnlyGiven) return [];
  const setters = writes.flatMap(({ node }) => functionAround(node) ?? []).map(functionName);
  return [
    {
      pattern: 'singleton',
      form: 'self-registering',
      declaration: owner,
      keeper: owner,
      slot,
      storedThrough: [slot.name, ...setters],
    },
  ];
}
