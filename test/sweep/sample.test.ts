import { expect, test } from 'vitest';
import { openWithOwnCompiler } from '../../bench/sweep/compiler';
import { createJudge } from '../../bench/sweep/judge';
import { createLoadJudge } from '../../bench/sweep/load-judge';
import { projectFolder } from '../../bench/sweep/projects';
import { sweep } from '../../bench/sweep/sweep';
import { tsconfig, writeProject } from '../support/project';

test.each([
  ['rxjs', 4, ['singleton', 'eager', 'multiton', 'pool', 'factory', 'lazy+plain']],
  ['three', 4, ['singleton', 'multiton', 'pool', 'factory']],
])(
  'a sample of %s converts, and a whole-project compile finds nothing broken',
  { timeout: 600_000 },
  (project, classes, operations) => {
    const results = sweep(projectFolder(project), { classes, seed: 7, operations });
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
    createJudge(openWithOwnCompiler(folder))
      .newErrors([{ path, edits }])
      .some((error) => !error.includes('noop.ts')),
  ).toBe(true);
});

test('the judge of loading sees a failure in an import cycle, and leaves out a module that never loaded', () => {
  const folder = writeProject({
    'package.json': '{}',
    'tsconfig.json': tsconfig(),
    'a.ts': `import './b';\nexport class A {}`,
    'b.ts': `import { A } from './a';\nexport const make = () => new A();\n`,
    'page.ts': 'document.title;',
  });
  const judge = createLoadJudge(openWithOwnCompiler(folder));
  const appending = (name, text) => ({ path: `${folder}/${name}`, edits: [{ start: 99, end: 99, text }] });
  expect(judge.newErrors([appending('a.ts', ';'), appending('page.ts', ';')])).toEqual([]);
  expect(judge.newErrors([appending('a.ts', ';'), appending('b.ts', 'make();')])).toEqual([
    expect.stringMatching(/^a.ts fails to load: ReferenceError/),
  ]);
});
