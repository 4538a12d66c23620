import assert from 'node:assert/strict';
import { combinations } from './behaviours/combinations';
import { companions } from './behaviours/companions';
import { multitons } from './behaviours/multitons';
import { pools } from './behaviours/pools';
import { singletons } from './behaviours/singletons';
import { compileErrors, evaluate } from './compile';

const behaviours = { ...singletons, ...combinations, ...multitons, ...pools, ...companions };

/** Below other code, where a `/// <reference>` would have no effect. */
export function verifyCompiles(code, extension) {
  assert.deepEqual(compileErrors(`export const above = 1;\n${code}`, extension), []);
}

/**
 * Runs the prefix's behaviour check on `code`. A check is given:
 * - `load(todo)`, the exports of a new copy of the module. `todo` is typed over the TODO comment, and may count
 *   in the export `probe.runs`.
 * - `rejects(usage, message)`, which asserts that the compiler has just that to say about `usage`.
 */
export async function verifyBehaviour(prefix, code, extension) {
  assert.ok(Object.hasOwn(behaviours, prefix), `${prefix} has no behaviour check`);
  await behaviours[prefix]({
    load(todo) {
      if (!todo) return evaluate(code, extension);
      assert.match(code, /\/\/ TODO/);
      return evaluate(`export const probe = { runs: 0 };\n${code.replace(/\/\/ TODO.*/, todo)}`, extension);
    },
    rejects(usage, message) {
      const errors = compileErrors(`${code}\n${usage}`, extension);
      assert.equal(errors.length, 1, `${usage} gave: ${errors.join('') || 'no error'}`);
      assert.match(errors[0], message);
    },
  });
}
