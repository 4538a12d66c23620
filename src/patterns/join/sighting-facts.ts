import { spanOf } from '../../syntax/parse';
import { ts } from '../../syntax/typescript';
import type { Sighting } from '../sighting';
import { functionName } from '../syntax/class-traits';
import { classOf, memberAround } from '../syntax/classes';
import { entryReadersOf, readersOf } from '../syntax/holdings';
import { isThisValue } from '../syntax/nodes';
import { originsOf } from '../syntax/origins';
import { writesTo } from '../syntax/writes';
import { define, targetOf } from './definitions';
import type { SightingFacts } from './facts';

export function sightingFactsOf(sighting: Sighting): Omit<SightingFacts, 'rank' | 'conversions' | 'faults'> {
  const {
    pattern,
    form,
    classReference,
    declaration,
    name,
    handles = [],
    keeper,
    slot,
    writes = [],
  } = sighting;
  const readers = slot ? [...readersOf(slot), ...entryReadersOf(slot)] : [];
  const creations = writes
    .flatMap(({ value }) => originsOf(value).map(({ node }) => node))
    .filter(ts.isNewExpression);
  const making = [...writes.map(({ node }) => node), ...creations, sighting.unstored, classReference];
  return {
    pattern,
    form,
    target: classReference && targetOf(classReference),
    declared: declaration && define(declaration),
    name,
    handles: handles.map((handle) => define(classOf(handle) ?? handle)),
    keeper: keeper && define(keeper),
    accessors: (sighting.lenders ?? readers).map(functionName),
    releasers: (sighting.releasers ?? []).map(functionName),
    field: slot?.kind === 'static' && slot.home === keeper ? slot.name : undefined,
    making: making.flatMap((node) => (node && !ts.isClassLike(node) ? spanOf(node) : [])),
    storesThis:
      !!slot &&
      writesTo(slot).some(({ node, value }) => isThisValue(value) && memberAround(node)?.isConstructor),
    maxConstructions: sighting.maxConstructions,
    allowsNew: sighting.allowsNew,
    storedThrough: sighting.storedThrough,
    template: sighting.template && define(sighting.template),
  };
}
