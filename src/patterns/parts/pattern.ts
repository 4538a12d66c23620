import { staticMember, type ClassNode } from '../../syntax/classes';
import { selfCreationsIn } from '../../syntax/self';
import { sightingOf } from './sightings';

/** The pattern, other than singleton, that a class's own statics already give it. */
export function existingPatternOf(node: ClassNode): 'multiton' | 'pool' | 'factory' | undefined {
  const multiton = sightingOf(node, 'multiton');
  if (multiton?.form === 'lazy' && multiton.keeper === node) return 'multiton';
  if (sightingOf(node, 'pool')?.form === 'self') return 'pool';
  // A factory method is too common to be listed.
  const create = staticMember(node, 'create');
  return create && selfCreationsIn(node, create).length > 0 ? 'factory' : undefined;
}
