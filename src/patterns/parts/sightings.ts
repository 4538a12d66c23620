import type { ClassNode } from '../../syntax/classes';
import { groupBy } from '../../syntax/group-by';
import { perNode } from '../../syntax/memoize';
import { ts } from '../../syntax/typescript';
import { FORMS } from '../forms/all';
import type { Pattern } from '../model';
import type { Sighting } from '../sighting';
import { classOf } from '../syntax/classes';
import { allIn } from '../syntax/nodes';

/** All that one file shows, the form that wins first. */
export const sightingsIn = perNode((file: ts.SourceFile) => FORMS.flatMap((form) => form.find(file)));

const sightingsByDeclaration = perNode((file: ts.SourceFile) =>
  groupBy(
    sightingsIn(file),
    ({ classReference, declaration }) => (classReference && classOf(classReference)) ?? declaration,
  ),
);

const constructionsByClass = perNode((file: ts.SourceFile) =>
  groupBy(allIn(file, ts.isNewExpression), ({ expression }) => classOf(expression)),
);

/** What the explorer lists a class as, unless other files construct it too often. */
export function sightingOf(node: ClassNode, pattern: Pattern): Sighting | undefined {
  const file = node.getSourceFile();
  const constructions = constructionsByClass(file).get(node)?.length ?? 0;
  return sightingsByDeclaration(file)
    .get(node)
    ?.find(
      (sighting) =>
        sighting.pattern === pattern &&
        !sighting.storedThrough &&
        constructions <= (sighting.maxConstructions ?? Infinity),
    );
}
