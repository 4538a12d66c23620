// class A { b = B.getInstance(); }  class B { a = A.getInstance(); }
import { stepsFrom, wayTo } from '../analysis/dependencies/calls';
import { isPartOfMaking, requestsIn, type InstanceUse } from '../analysis/dependencies/instance-uses';
import type { Rule } from './rule';

export const constructionCycle: Rule = {
  code: 'construction-cycle',
  severity: 'error',
  title: 'Needs itself to be made',
  meaning:
    'Making the instance reaches its own accessor, directly or through other singletons. A hint if a condition lies on the way',
  message: (name, way) =>
    `Making ${name} asks for ${name} here, before it is stored (${way}). That recurses, or finds no instance. Ask for it later, or pass it in.`,
  review(entry, survey) {
    const [{ path, storesThis }] = entry.sightings;
    if (entry.pattern !== 'singleton' || entry.form === 'di' || storesThis) return [];
    const starts = survey.codebase
      .mentionsIn(path)
      .filter((mention) => isPartOfMaking(entry, mention) && mention.kind !== 'type');
    const requestsOf = (mention: (typeof starts)[number]) => requestsIn(survey).get(mention) ?? [];
    const own = starts.filter((mention) => !requestsOf(mention).some((use) => use.entry === entry));
    const last = stepsFrom(
      survey,
      own.map((mention) => ({ mention, isCertain: true })),
    ).find(({ mention }) => requestsOf(mention).some((use) => use.entry === entry && needsInstance(use)));
    if (!last) return [];
    const way = wayTo(last);
    const names = way
      .map(({ target }) => target.definition.name)
      .filter((name, index, all) => name !== all[index - 1]);
    return [
      {
        place: survey.placeOf(last.mention),
        severity: last.isCertain ? undefined : 'hint',
        detail: (names.length > 1 ? [...names.slice(0, -1), entry.name] : ['in its constructor']).join(' → '),
        related: way.slice(0, -1).map((mention) => ({
          message: `The way leads through ${[mention.target.definition.name, ...mention.target.members].filter((name) => name !== 'prototype').join('.')}.`,
          place: survey.placeOf(mention),
        })),
      },
    ];
  },
};

/** A bare read of the field only looks whether there is one: `if (A.instance) throw …`. */
function needsInstance({ entry, mention, taken, isMaking }: InstanceUse): boolean {
  const isLook =
    mention.target.members[0] === entry.sightings[0].field &&
    mention.target.members.length === 1 &&
    taken!.length === 0;
  return !isMaking && !(isLook && mention.path === entry.place.path);
}
