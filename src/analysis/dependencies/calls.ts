// What runs when a mention does, as far as names tell: constructions, functions, static members, a class's own
// methods, and the methods of shared instances. A call on any other object is not followed.
import type { LinkedMention } from '../../patterns/join/codebase';
import type { Link } from '../../patterns/join/linker';
import { groupBy } from '../../syntax/group-by';
import { memoize } from '../../syntax/memoize';
import { isPartOfMaking, requestsIn } from './instance-uses';
import type { Survey } from './survey';

/** A mention that runs, and the one that led to it. */
export interface Step {
  mention: LinkedMention;
  from?: Step;
  /** No condition lies on the way from the start. */
  isCertain: boolean;
}

/** Everything that runs before the starts are done, certain steps first. A certain step has the shortest way. */
export function stepsFrom(survey: Survey, starts: Step[]): Step[] {
  const callees = calleesIn(survey);
  const steps = new Map<LinkedMention, Step>();
  const certain = starts.filter(({ isCertain }) => isCertain);
  const uncertain = starts.filter(({ isCertain }) => !isCertain);
  for (const queue of [certain, uncertain])
    for (const step of queue) {
      if (steps.has(step.mention)) continue;
      steps.set(step.mention, step);
      for (const { mention, isCertain } of callees(step.mention)) {
        if (steps.has(mention)) continue;
        const next = { mention, from: step, isCertain: isCertain && step.isCertain };
        (next.isCertain ? certain : uncertain).push(next);
      }
    }
  return [...steps.values()];
}

/** From the start to a step. */
export function wayTo(step: Step): LinkedMention[] {
  return [...(step.from ? wayTo(step.from) : []), step.mention];
}

const bodiesOf = memoize(
  (mentions: LinkedMention[]) =>
    groupBy(
      mentions.filter(
        ({ unit, timing, kind }) => unit.when !== 'load' && timing !== 'later' && kind !== 'type',
      ),
      ({ unit }) => `${unit.owner} ${unit.member}`,
    ),
  new WeakMap(),
);

const indexesOf = memoize(
  (definitions: object[]) => new Map(definitions.map((definition, index) => [definition, index])),
  new WeakMap(),
);

const calleesIn = memoize((survey: Survey) => {
  const { codebase } = survey;

  function bodyOf({ path, definition }: Link, member: string): LinkedMention[] {
    const owner = indexesOf(codebase.files.get(path)!.definitions).get(definition);
    return bodiesOf(codebase.mentionsIn(path)).get(`${owner} ${member}`) ?? [];
  }

  function inherited(link: Link, member: string): LinkedMention[] {
    return (
      codebase
        .lineageOf(link)
        .map((owner) => bodyOf(owner, member))
        .find((body) => body.length > 0) ?? []
    );
  }

  function bodyRunBy(mention: LinkedMention): LinkedMention[] {
    const { kind, target } = mention;
    const { members } = target;
    if (kind === 'new')
      return members.length > 0 ? [] : codebase.lineageOf(target).flatMap((owner) => bodyOf(owner, ''));
    const isCall = kind === 'call';
    const requests = requestsIn(survey).get(mention) ?? [];
    const method = requests.flatMap(({ entry: { definition, place }, taken }) =>
      isCall && taken!.length === 1
        ? inherited({ path: place.path, definition, members: [] }, `prototype.${taken![0]}`)
        : [],
    );
    // What is taken from an instance is no part of the accessor's name.
    const called = members.slice(0, members.length - (requests[0]?.taken!.length ?? 0)).join('.');
    return [
      ...(members.length > 0 ? inherited(target, `get ${members[0]}`) : []),
      ...(isCall ? inherited(target, called) : []),
      ...method,
    ];
  }

  return memoize((mention: LinkedMention) => {
    // The first request makes the instance, whatever check stands before that.
    const entries = (requestsIn(survey).get(mention) ?? []).map(({ entry }) => entry);
    return bodyRunBy(mention).map((inner) => ({
      mention: inner,
      isCertain: inner.timing === 'always' || entries.some((entry) => isPartOfMaking(entry, inner)),
    }));
  });
}, new WeakMap());
