// Title: brand
// Use: A class opts in to something, and both compiler and running code can tell.
// Avoid: Not when the mark needs data or behaviour.
// Keywords: interface tag symbol nominal
// Names: Cacheable, Report

/** An empty interface would match every object, so the mark is a symbol. */
export const CacheableBrand = Symbol('Cacheable');

export interface Cacheable {
  readonly [CacheableBrand]: true;
}

export function isCacheable(value: unknown): value is Cacheable {
  return typeof value === 'object' && value !== null && CacheableBrand in value;
}

export class Report implements Cacheable {
  readonly [CacheableBrand] = true;
}
