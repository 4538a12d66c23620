// The classes that a project's own base class, mixin or decorator makes singletons of.
import type { Codebase } from './codebase';
import type { Definition, PlacedSighting } from './facts';

export interface Settled {
  sighting: PlacedSighting;
  path: string;
  definition: Definition;
}

/** A template gives way to the classes that are built on it, unless it is asked for an instance itself. */
export function withDerived(codebase: Codebase, settled: Settled[], sightings: PlacedSighting[]): Settled[] {
  const templates = new Map(
    sightings.flatMap((sighting) =>
      sighting.template === undefined
        ? []
        : [[codebase.files.get(sighting.path)!.definitions[sighting.template]!, sighting] as const],
    ),
  );
  if (templates.size === 0) return settled;
  const isAsked = (definition: Definition, { accessors }: PlacedSighting) =>
    codebase
      .mentionsOf(definition)
      .some(
        (mention) =>
          accessors.includes(mention.target.members[0]!) && codebase.ownerOf(mention) !== definition,
      );

  const bases = new Set<Definition | undefined>();
  const derived = [...codebase.files].flatMap(([path, { definitions }]) =>
    definitions.flatMap((definition) => {
      if (!definition.base && !definition.decorators) return [];
      const above = codebase
        .lineageOf({ path, definition, members: [] })
        .slice(1)
        .map((link) => link.definition);
      for (const base of above) bases.add(base);
      const decorators = (definition.decorators ?? []).flatMap(
        (target) => codebase.link(target, path)?.definition ?? [],
      );
      const template = [...decorators, ...above].find((source) => templates.has(source));
      return template ? { path, definition, template, sighting: templates.get(template)! } : [];
    }),
  );

  const listed = derived.filter(
    ({ definition, template, sighting }) =>
      isAsked(definition, sighting) || (!bases.has(definition) && !isAsked(template, sighting)),
  );
  const used = new Set(listed.map(({ sighting }) => sighting));
  return [
    ...settled.filter(({ sighting, definition }) => !used.has(sighting) || isAsked(definition, sighting)),
    ...listed.map(({ path, definition, sighting }) => ({
      path,
      definition,
      sighting: { ...sighting, keeper: undefined, conversions: [], making: [], faults: [] },
    })),
  ];
}
