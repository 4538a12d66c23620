// Who uses a pattern: its class, its accessor, the exported instance, and any variable that is given the instance.
import type { LinkedMention } from '../../patterns/join/codebase';
import type { Entry } from '../../patterns/join/entries';
import type { Definition, FileFacts } from '../../patterns/join/facts';
import { groupBy } from '../../syntax/group-by';
import { memoize } from '../../syntax/memoize';
import type { Survey } from './survey';

export interface InstanceUse {
  mention: LinkedMention;
  entry: Entry;
  /** Set when it gets the instance: the members that it then takes from it. */
  taken?: string[];
  /** The pattern's own code. */
  isOwn: boolean;
  /** Part of making the instance. */
  isMaking: boolean;
}

const usesByEntry = memoize(
  (survey: Survey) => memoize((entry: Entry) => findUses(survey, entry)),
  new WeakMap(),
);

/** The pattern's own code included, and excluded files too. */
export function allUsesOf(survey: Survey, entry: Entry): InstanceUse[] {
  return usesByEntry(survey)(entry);
}

export function usesOf(survey: Survey, entry: Entry): InstanceUse[] {
  return allUsesOf(survey, entry).filter(({ isOwn, mention }) => !isOwn && !survey.isExcluded(mention.path));
}

export function productionUsesOf(survey: Survey, entry: Entry): InstanceUse[] {
  return usesOf(survey, entry).filter(({ mention }) => !survey.isTest(mention.path));
}

/** The mentions that get an instance, of whichever pattern. */
export const requestsIn = memoize(
  (survey: Survey) =>
    groupBy(
      survey.entries.flatMap((entry) => allUsesOf(survey, entry).filter(({ taken }) => taken)),
      ({ mention }) => mention,
    ),
  new WeakMap(),
);

const makingsOf = memoize((entry: Entry) => groupBy(entry.sightings, ({ path }) => path), new WeakMap());

export function isPartOfMaking(entry: Entry, { path, start }: LinkedMention): boolean {
  return (makingsOf(entry).get(path) ?? []).some(({ making }) =>
    making.some((span) => span.start <= start && start < span.end),
  );
}

const variablesOf = memoize(
  ({ definitions }: FileFacts) => new Map(definitions.map((definition) => [definition.valueAt, definition])),
  new WeakMap(),
);

/** The module's variable or export whose whole value a mention gives. */
export function variableGivenBy(
  { codebase }: Survey,
  { path, start }: LinkedMention,
): Definition | undefined {
  return variablesOf(codebase.files.get(path)!).get(start);
}

/** The definitions that make up a pattern, besides what it is listed as. */
export function partsOf({ codebase }: Survey, { sightings }: Entry): Definition[] {
  return sightings.flatMap(({ path, handles, keeper }) =>
    [...handles, ...(keeper === undefined ? [] : [keeper])].map(
      (index) => codebase.files.get(path)!.definitions[index]!,
    ),
  );
}

function findUses(survey: Survey, entry: Entry): InstanceUse[] {
  const { codebase } = survey;
  const parts = new Set([entry.definition, ...partsOf(survey, entry)]);
  const accessors = new Set(
    entry.sightings.flatMap(({ accessors, field }) => [...accessors, ...(field ? [field] : [])]),
  );
  const keepers = new Set(
    entry.sightings.map(({ path, keeper }) => codebase.files.get(path)!.definitions[keeper ?? -1]),
  );
  const handles = new Set(
    partsOf(survey, entry).filter((part) => part.kind !== 'class' && !keepers.has(part)),
  );

  function takenBy({ kind, target: { definition, members } }: LinkedMention): string[] | undefined {
    if (kind === 'type') return undefined;
    if (kind === 'new') return entry.form === 'constructor' ? [] : undefined;
    if (accessors.has(members[0]!))
      return kind === 'write' && members.length === 1 ? undefined : members.slice(1);
    return handles.has(definition) ? members : undefined;
  }

  const uses: InstanceUse[] = [];
  // A set that grows while it is walked: each alias is searched for in turn.
  const named = new Set(parts);
  for (const definition of named)
    for (const mention of codebase.mentionsOf(definition)) {
      const taken = takenBy(mention);
      const alias =
        taken?.length === 0 && entry.pattern === 'singleton' ? variableGivenBy(survey, mention) : undefined;
      if (alias) {
        named.add(alias);
        handles.add(alias);
      }
      const isMaking = isPartOfMaking(entry, mention);
      const setsUp =
        mention.target.path === mention.path &&
        mention.unit.when === 'load' &&
        (!!alias || mention.kind === 'write');
      const isOwn = isMaking || setsUp || parts.has(codebase.ownerOf(mention)!);
      uses.push({ mention, entry, taken, isOwn, isMaking });
    }
  return uses;
}
