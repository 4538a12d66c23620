import { FORMS } from '../../patterns/forms/all';
import {
  declaredOf,
  moduleFactsOf,
  targetOf,
  type Declared,
  type ModuleFacts,
  type Target,
} from '../../patterns/join/module-facts';
import type { Pattern } from '../../patterns/model';
import type { Sighting } from '../../patterns/sighting';
import { nameNodeOf } from '../../patterns/syntax/classes';
import { CONVERSIONS } from '../../refactorings/all';
import { RULES } from '../../rules/all';
import type { Place } from '../../syntax/model';
import { parse, placeOf } from '../../syntax/parse';
import { ts } from '../../syntax/typescript';

/** A sighting as plain data, before the other files have had their say. */
export interface SightingFacts {
  pattern: Pattern;
  form: string;
  /** Among the forms: the lower one wins. */
  rank: number;
  target?: Target;
  declared?: Declared;
  handles: Place[];
  maxConstructions?: number;
  allowsNew?: boolean;
  conversions?: string[];
  faults: { code: string; place: Place; isFixable?: boolean }[];
}

/** All that a scan keeps of one file. */
export interface FileFacts extends ModuleFacts {
  sightings: SightingFacts[];
}

/** Undefined when the file nests too deeply to parse. */
export function scanFile(path: string, text: string): FileFacts | undefined {
  const file = parse(path, text, { jsDocParsingMode: ts.JSDocParsingMode.ParseNone });
  if (!file) return undefined;
  return {
    ...moduleFactsOf(file),
    sightings: FORMS.flatMap((form, rank) => form.find(file).map((sighting) => factsOf(sighting, rank))),
  };
}

function factsOf(sighting: Sighting, rank: number): SightingFacts {
  const {
    pattern,
    form,
    classReference,
    declaration,
    name,
    handles = [],
    maxConstructions,
    allowsNew,
  } = sighting;
  return {
    pattern,
    form,
    rank,
    target: classReference && targetOf(classReference),
    declared: declaration && { ...declaredOf(declaration), ...(name && { name }) },
    handles: handles.map((handle) => placeOf(nameNodeOf(handle) ?? handle)),
    maxConstructions,
    allowsNew,
    conversions: conversionsOf(sighting),
    faults: RULES.flatMap(({ code, check }) =>
      check(sighting).map(({ node, isFixable }) => ({ code, place: placeOf(node), isFixable })),
    ),
  };
}

function conversionsOf({ keeper, handles }: Sighting): string[] | undefined {
  if (!keeper || handles || !ts.isClassLike(keeper)) return undefined;
  return Object.entries(CONVERSIONS).flatMap(([name, { obstacle }]) => (obstacle(keeper, {}) ? [] : name));
}
