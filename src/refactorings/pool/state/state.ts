import type { ClassNode } from '../../../syntax/classes';
import { isNameChain } from '../../../syntax/expressions';
import { ts } from '../../../syntax/typescript';
import { refuse } from '../../../syntax/notes';
import { instanceFields, lineageOf, type Lineage } from '../../../analysis/lineage';
import type { Subject } from '../../../analysis/subject';
import { fieldsOf, hasValue, isDefinition, isSlot, keyOf, selfReferences, type Field } from '../instance';
import { inheritedMember, overridesValue } from './inherited-members';
import { overwritesOf } from './overwrites';
import { propertiesOf, type Properties, type Property } from './properties';
import { restorationOf, type Restoration } from './restoration';
import { runeOf } from '../reactive/svelte';

/** What an instance holds, and what it takes to make a used one as good as new. */
export interface State {
  lineage: Lineage;
  restoration: Restoration;
  properties: Properties;
  kept: string[];
  /** The properties that a new object lacks until it is given them. 'all' takes away every key that is not kept. */
  deleted: Property[] | 'all';
  /** The class's own fields that a new object has as undefined, and that construction may not overwrite. */
  blanked: Field[];
  /** A method may freeze or seal the instance, after which it is of no use to the pool. */
  mayGetLocked: boolean;
}

/** Beyond this, one loop reads better than a list. */
const MOST_DELETIONS_LISTED = 6;

export function stateOf(subject: Subject, kept: string[]): State {
  const { node, checker, style } = subject;
  refuseUnstableKeys(subject);
  const lineage = lineageOf(checker, node);
  const restoration = restorationOf(subject, lineage);
  const isOwnOnly = restoration.by === 'reset';
  const classes = isOwnOnly ? [node] : lineage.classes;
  const properties = isOwnOnly ? ownShareOf(subject, lineage) : propertiesOf(subject, classes);
  const { named, open, unsettled } = properties;

  const inherited = overwrittenByBases(classes, named);
  // A bare field wipes what the base put there.
  const wiped = instanceFields(node).filter((field) => !hasValue(field) && named.get(keyOf(field))?.present);
  const settled = [...(inherited ?? [])].filter((name) => !wiped.map(keyOf).includes(name));
  const own = overwritesOf(node, lineage.classes, named, settled);

  const renewed = [...named.values()].filter(({ name }) => !kept.includes(name));
  const stale = renewed.filter(({ name }) => !own.names.has(name));
  const listed = stale.filter(({ present }) => !present);
  const needsSweep =
    open ||
    !inherited ||
    lineage.opaque !== undefined ||
    (own.handsOut && style.javascript) ||
    listed.length > MOST_DELETIONS_LISTED ||
    renewed.some((property) => unsettled.has(property.name) && !listed.includes(property));
  const deleted = needsSweep && !isOwnOnly ? 'all' : listed;
  const blanked = blankedFields(subject, renewed, stale, deleted === 'all');
  const state = { lineage, restoration, properties, kept, deleted, blanked } as const;
  return { ...state, mayGetLocked: mayGetLocked(subject, state) };
}

/** Undefined if the keys that the bases add can differ from one object to the next. */
function overwrittenByBases(classes: ClassNode[], named: Map<string, Property>): Set<string> | undefined {
  let names = new Set<string>();
  for (const base of classes.slice(1).reverse()) {
    const overwrites = overwritesOf(base, classes, named, names);
    if (overwrites.isIrregular) return undefined;
    names = overwrites.names;
  }
  return names;
}

function blankedFields(subject: Subject, renewed: Property[], stale: Property[], isSwept: boolean): Field[] {
  const declarationsOf = (properties: Property[]) =>
    fieldsOf(subject.node).filter(
      (field) =>
        properties.some(({ declaration, present }) => present && declaration === field) &&
        !overridesValue(subject, field) &&
        runeOf(field.initializer) !== 'derived',
    );
  const blanked = declarationsOf(stale);
  if (!isSwept) return blanked;
  // After a sweep every key has to come back, in the order of a new object's.
  const fields = declarationsOf(renewed);
  const setsOnlyItself = (field: Field) =>
    ts.isParameter(field) ||
    (field.initializer &&
      (ts.isArrowFunction(field.initializer) || selfReferences(field.initializer).length === 0));
  return fields.every(setsOnlyItself)
    ? blanked
    : fields.filter((field) => !isSlot(field) || blanked.includes(field));
}

/** The properties that are the class's own affair, when those of its bases are left to `reset()`. */
function ownShareOf(subject: Subject, { opaque }: Lineage): Properties {
  const own = propertiesOf(subject, [subject.node]);
  const isBaseUnknown = opaque && subject.checker.getTypeAtLocation(opaque).flags & ts.TypeFlags.Any;
  const isOwn = ({ name, declaration }: Property) =>
    !inheritedMember(subject, name) && (!isBaseUnknown || declaration !== undefined);
  return { ...own, named: new Map([...own.named].filter(([, property]) => isOwn(property))) };
}

function refuseUnstableKeys({ node, name }: Subject): void {
  for (const field of instanceFields(node)) {
    const key = ts.isComputedPropertyName(field.name) ? field.name.expression : undefined;
    if (key && !isNameChain(key) && !ts.isLiteralExpression(key))
      refuse(
        key,
        'computed-field',
        `${name} would compute this name again for each reuse. Put it in a constant first.`,
      );
  }
}

/** Refuses a class that locks every instance, unless sealing it takes nothing from reuse. */
function mayGetLocked(
  { name }: Subject,
  { properties, deleted, restoration }: Omit<State, 'mayGetLocked'>,
): boolean {
  const locks = properties.calls.filter(({ method }) =>
    ['freeze', 'seal', 'preventExtensions'].includes(method),
  );
  const always = locks.find(({ call }) =>
    ts.isConstructorDeclaration(ts.findAncestor(call, ts.isClassElement)!),
  );
  if (!always) return locks.length > 0;
  const isOnlyAssigned =
    deleted !== 'all' &&
    deleted.length === 0 &&
    restoration.by === 'nothing' &&
    !properties.calls.some(isDefinition);
  if (!isOnlyAssigned || locks.some(({ method }) => method === 'freeze'))
    refuse(
      always.call,
      'frozen-instance',
      `This locks ${name} as it is constructed, and a locked object cannot be reused. Remove it first.`,
    );
  return false;
}
