import assert from 'node:assert/strict';
import { CONVERSIONS } from '../../src/refactorings/all';
import { FIX_NOTES } from '../../src/refactorings/fixes/notes';
import { COMMON_NOTES } from '../../src/refactorings/notes';

const catalogs = [COMMON_NOTES, FIX_NOTES, ...Object.values(CONVERSIONS).map(({ notes }) => notes ?? {})];

/** Every plan of every test comes through here, so the manual lacks no code that a test can provoke. */
export function assertDocumented(plan) {
  const [kind, notes] = plan.status === 'ready' ? ['warnings', plan.warnings] : ['refusals', plan.reasons];
  for (const { code } of notes)
    assert.ok(
      catalogs.some((catalog) => catalog[kind]?.[code]),
      `${code} is not among the ${kind} of any notes.ts in src/refactorings`,
    );
}
