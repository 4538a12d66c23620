import { FORMS } from '../../patterns/forms/all';
import type { FileFacts, SightingFacts } from '../../patterns/join/facts';
import { moduleFactsOf } from '../../patterns/join/module-facts';
import { sightingFactsOf } from '../../patterns/join/sighting-facts';
import type { Sighting } from '../../patterns/sighting';
import { CONVERSIONS } from '../../refactorings/all';
import { RULES } from '../../rules/all';
import { silencedLinesIn } from '../../rules/silencing';
import { parse, placeOf } from '../../syntax/parse';
import { ts } from '../../syntax/typescript';

/** Undefined when the file nests too deeply. JSDoc is left out, since it would cost more than all the rest. */
export function parseForScan(path: string, text: string): ts.SourceFile | undefined {
  return parse(path, text, { jsDocParsingMode: ts.JSDocParsingMode.ParseNone });
}

export function scanFile(path: string, text: string): FileFacts | undefined {
  const file = parseForScan(path, text);
  if (!file) return undefined;
  return {
    ...moduleFactsOf(file, text),
    sightings: FORMS.flatMap((form, rank) => form.find(file).map((sighting) => factsOf(sighting, rank))),
    silenced: silencedLinesIn(text),
  };
}

function factsOf(sighting: Sighting, rank: number): SightingFacts {
  return {
    ...sightingFactsOf(sighting),
    rank,
    conversions: conversionsOf(sighting),
    faults: RULES.flatMap(({ code, check }) =>
      (check?.(sighting) ?? []).map(({ node, isFixable }) => ({ code, place: placeOf(node), isFixable })),
    ),
  };
}

function conversionsOf({ keeper, handles, storedThrough }: Sighting): string[] | undefined {
  if (storedThrough) return [];
  if (!keeper || handles || !ts.isClassLike(keeper)) return undefined;
  return Object.entries(CONVERSIONS).flatMap(([name, { obstacle }]) => (obstacle(keeper, {}) ? [] : name));
}
