// Why a class that the explorer lists as a singleton, or does not, cannot be made plain.
import { anchorOf, type ClassNode } from '../../syntax/classes';
import type { Note } from '../../syntax/model';
import { noteAt } from '../../syntax/notes';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import { sightingOf, sightingsIn } from '../../patterns/parts/sightings';
import { existingSingletonOf } from '../../patterns/parts/singleton';
import type { Sighting } from '../../patterns/sighting';
import { nameNodeOf, nameOf } from '../../patterns/syntax/classes';
import { startedByHand } from '../dismantling/making';
import { labelOf, obstacleAt, whyNoInstances } from '../obstacles';

export function whyNotPlain(node: ClassNode): Note | undefined {
  const name = labelOf(node);
  const singleton = existingSingletonOf(node);
  if (singleton?.form === 'async')
    return noteAt(
      anchorOf(singleton.accessor ?? node),
      'async-singleton',
      `${name} has to be awaited, and an exported instance is not. Change it to the lazy form first.`,
    );
  if (singleton?.starter) return startedByHand(name, singleton.starter);
  if (singleton) return singleton.creation ? undefined : whyNoInstances(node);
  const sighting = sightingOf(node, 'singleton');
  if (sighting) return whyKeptOtherwise(name, node, sighting);
  return (
    whyNoInstances(node) ??
    obstacleAt(
      node,
      'not-a-singleton',
      'keeps no instance of itself, so there is no accessor or field to take away.',
    )
  );
}

/** A container or a module in another file may be what makes the class a singleton. */
export function explainObstacle(obstacle: Note, loadSubject: () => Subject): Note {
  if (obstacle.code !== 'not-a-singleton') return obstacle;
  const { name, node, uses, constructions } = loadSubject();
  for (const { node: use } of uses) {
    const sighting = sightingsIn(use.getSourceFile()).find(
      ({ pattern, classReference, maxConstructions = Infinity }) =>
        pattern === 'singleton' &&
        classReference &&
        contains(classReference, use) &&
        constructions.filter((call) => call.getSourceFile() === use.getSourceFile()).length <=
          maxConstructions,
    );
    if (sighting) return whyKeptOtherwise(name, node, sighting);
  }
  return obstacle;
}

function whyKeptOtherwise(name: string, node: ClassNode, sighting: Sighting): Note {
  const { form, unstored, keeper, writes, handles: [handle] = [], classReference } = sighting;
  const own = anchorOf(node);
  if (unstored)
    return noteAt(
      unstored,
      'never-stored',
      `This ${name} is never stored, so each caller has its own today. Apply the fix that stores it first.`,
    );
  if (form === 'monostate')
    return noteAt(
      own,
      'shared-statics',
      `Every ${name} shares its state through static fields, and there is no one instance. Make those fields of the instance first.`,
    );
  if (form === 'ambient')
    return noteAt(
      own,
      'instance-replaced',
      `The current ${name} is meant to be replaced, and an exported instance is a constant. Pass it to its users instead.`,
    );
  if (keeper === node)
    return noteAt(
      writes?.[0]?.value ?? own,
      'keeps-other-class',
      `${name} keeps this object of another class, and has no instance of its own to export. Export that object by hand.`,
    );
  const place = (handle && (nameNodeOf(handle) ?? handle)) ?? classReference ?? own;
  const isNamed = handle && !ts.isExpression(handle) && nameNodeOf(handle);
  const other = form === 'di' ? 'A container' : isNamed ? nameOf(handle) : 'This module';
  return noteAt(
    ts.isClassLike(place) ? anchorOf(place) : place,
    'kept-elsewhere',
    `${name} is a plain class already. ${other} keeps its one instance, and the class has no accessor or field to take away.`,
  );
}
