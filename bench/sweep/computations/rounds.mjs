import { createHash } from 'node:crypto';

const ROUNDS = 4;

/**
 * Runs each computation several times with another number, and prints a digest of each result. A computation passes
 * what it constructs through `use`. Those whose class is pooled are released after the round, for the next to reuse.
 */
export function report(computations) {
  const results = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, compute] of Object.entries(computations)) {
      const used = [];
      const result = compute([3, 1, 4, 2][round], (object) => (used.push(object), object));
      results[`${name}, round ${round + 1}`] = createHash('sha256')
        .update(JSON.stringify(result))
        .digest('hex');
      for (const object of used)
        if (Object.hasOwn(object.constructor, 'release')) object.constructor.release(object);
    }
  }
  console.log(JSON.stringify({ results, reused: globalThis.reused }));
}
