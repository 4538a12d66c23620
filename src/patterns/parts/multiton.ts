import { staticMember, type ClassNode } from '../../syntax/classes';
import { entryReadersOf } from '../syntax/holdings';
import { canBeAccessor, codeOf, type Accessor } from './accessor';
import { sightingOf } from './sightings';
import { storeOf, type Store } from './store';

export interface ExistingMultiton {
  /** The static that gets or creates by key. */
  accessor: Accessor;
  /** The outermost map or object. */
  store: Store;
  testSeam: boolean;
}

/** The editable parts of a class that the explorer lists as a lazy multiton, if a static of its own hands them out. */
export function existingMultitonOf(node: ClassNode): ExistingMultiton | undefined {
  const { form, slot } = sightingOf(node, 'multiton') ?? {};
  if (form !== 'lazy' || !slot) return undefined;
  const readers = entryReadersOf(slot);
  const accessor = node.members.filter(canBeAccessor).find((member) => readers.includes(codeOf(member)));
  const testSeam = staticMember(node, 'resetInstances') !== undefined;
  return accessor && { accessor, store: storeOf(node, { slot, node }), testSeam };
}
