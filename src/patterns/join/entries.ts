import { groupBy } from '../../syntax/group-by';
import { memoize } from '../../syntax/memoize';
import type { Place } from '../../syntax/model';
import type { Pattern } from '../model';
import type { Codebase } from './codebase';
import { withDerived } from './derived';
import type { Definition, PlacedSighting } from './facts';

const ORDER: Pattern[] = ['singleton', 'multiton', 'pool', 'factory', 'marker', 'locator'];

/** A pattern that holds, once every file has had its say. */
export interface Entry {
  pattern: Pattern;
  form: string;
  name: string;
  place: Place;
  definition: Definition;
  /** All that show it. The first gives the form. */
  sightings: [PlacedSighting, ...PlacedSighting[]];
  /** Constructing it goes around nothing. */
  allowsNew: boolean;
}

interface Scope {
  /** Whether a file's patterns are listed. */
  lists: (path: string) => boolean;
  /** Whether a `new` in a file counts. Undefined while some files are unread, so that no count can be trusted. */
  counts?: (path: string) => boolean;
}

/** Settles the sightings of all files: one entry a declaration and pattern, singletons first. */
export function listEntries(codebase: Codebase, { lists, counts }: Scope): Entry[] {
  const constructionsOf = memoize(
    (definition: Definition) =>
      codebase
        .mentionsOf(definition)
        .filter(({ kind, target, path }) => kind === 'new' && target.members.length === 0 && counts!(path))
        .length,
  );

  const isStored = (definition: Definition, members: string[]) =>
    codebase
      .mentionsOf(definition)
      .filter((mention) => codebase.ownerOf(mention) !== definition)
      .some(
        ({ kind, hasArguments, target, path }) =>
          (kind === 'write' || hasArguments) && members.includes(target.members.join('.')) && counts!(path),
      );

  function subjectOf({ target, declared, maxConstructions, storedThrough, template, path }: PlacedSighting) {
    const link = target && codebase.link(target, path);
    const named =
      link?.definition.kind !== 'other' && link?.members.length === 0 && lists(link.path) ? link : undefined;
    const own =
      declared === undefined
        ? undefined
        : { path, definition: codebase.files.get(path)!.definitions[declared]! };
    if (target && !named) return counts && own;
    const subject = named ?? own;
    if (template !== undefined && !counts) return undefined;
    if (subject && storedThrough)
      return counts && isStored(subject.definition, storedThrough) ? subject : undefined;
    if (!subject || maxConstructions === undefined) return subject;
    return counts && constructionsOf(subject.definition) <= maxConstructions ? subject : undefined;
  }

  const all = [...codebase.files].flatMap(([path, { sightings }]) =>
    sightings.length > 0 && lists(path) ? sightings.map((facts) => ({ ...facts, path })) : [],
  );
  const direct = all.flatMap((sighting) => {
    const subject = subjectOf(sighting);
    return subject ? { sighting, ...subject } : [];
  });
  const settled = counts ? withDerived(codebase, direct, all).filter(({ path }) => lists(path)) : direct;
  return [
    ...groupBy(
      settled,
      ({ sighting, definition, path }) => `${sighting.pattern} ${definition.start} ${path}`,
    ).values(),
  ]
    .map((group): Entry => {
      const { definition, path } = group[0]!;
      const sightings = group
        .map(({ sighting }) => sighting)
        .sort((a, b) => a.rank - b.rank) as Entry['sightings'];
      const [{ pattern, form, name, allowsNew, target, declared, path: home }] = sightings;
      const isOwn = declared !== undefined && codebase.files.get(home)!.definitions[declared] === definition;
      return {
        pattern,
        form,
        name: (isOwn && name) || definition.name,
        place: placeOfDefinition(path, definition),
        definition,
        sightings,
        // What stands in for a class of a dependency is not that class.
        allowsNew: allowsNew === true || (target !== undefined && isOwn),
      };
    })
    .sort(
      (a, b) =>
        ORDER.indexOf(a.pattern) - ORDER.indexOf(b.pattern) ||
        Number(a.place.path > b.place.path) - Number(a.place.path < b.place.path) ||
        a.place.start - b.place.start,
    );
}

export function placeOfDefinition(path: string, { start, end, from }: Definition): Place {
  return { path, start, end, from, to: { line: from.line, character: from.character + end - start } };
}
