import { expect, test } from 'vitest';
import { createJudge } from '../../bench/sweep/judge';
import { projectFolder } from '../../bench/sweep/projects';
import { sweep } from '../../bench/sweep/sweep';

test.each([
  ['rxjs', 8],
  ['three', 4],
])(
  'a sample of %s converts, and a whole-project compile finds nothing broken',
  { timeout: 600_000 },
  (project, classes) => {
    const results = sweep(project, { classes, seed: 7 });
    expect(
      results.filter(
        ({ outcome, code }) => ['broken', 'crashed'].includes(outcome) || code === 'compile-check',
      ),
    ).toEqual([]);
    expect(results.filter(({ outcome }) => outcome === 'converted').length).toBeGreaterThan(
      results.length / 2,
    );
  },
);

test('the judge sees an error in a file that an edit did not touch', () => {
  const folder = projectFolder('rxjs');
  const path = `${folder}/src/internal/util/noop.ts`;
  const edits = [{ start: 0, end: 0, text: 'export function noop(required: number): void;' }];
  expect(
    createJudge(folder)
      .newErrors([{ path, edits }])
      .some((error) => !error.includes('noop.ts')),
  ).toBe(true);
});
