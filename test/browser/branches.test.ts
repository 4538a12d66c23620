// `findPatterns()` looks at every file, so only the view itself can show that the watcher misses nothing.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, inject, it, onTestFinished } from 'vitest';
import { openFile, runCommand } from '../support/editor/page';
import { openWindow } from '../support/editor/window';

const FILES_OF_EACH_KIND = 300;

const plain = (name) => `export class ${name} {}\n`;
const singleton = (name) =>
  `export class ${name} {\n  static readonly instance = new ${name}();\n  private constructor() {}\n}\n`;

/** One file in a hundred is a singleton, so that all the rows fit in the view. */
function many(folder, name, singletonAt) {
  return Array.from({ length: FILES_OF_EACH_KIND }, (_, index) => [
    `${folder}/${index % 7}/${name}${index}.ts`,
    (index % 100 === singletonAt ? singleton : plain)(name + index) + `// ${singletonAt}\n`,
  ]);
}

const BRANCHES = {
  main: {
    files: [
      ...many('removed', 'Removed', 0),
      ...many('changed', 'Changed', 1),
      ['kept.ts', singleton('Kept')],
      ['open.ts', singleton('Open')],
      ['before/moved.ts', singleton('Moved')],
    ],
    rows: [
      'changed/1/Changed1.ts',
      'changed/3/Changed101.ts',
      'changed/5/Changed201.ts',
      'kept.ts',
      'before/moved.ts',
      'open.ts',
      'removed/0/Removed0.ts',
      'removed/2/Removed100.ts',
      'removed/4/Removed200.ts',
    ],
  },
  other: {
    files: [
      ...many('added', 'Added', 0),
      ...many('changed', 'Changed', 2),
      ['kept.ts', singleton('Kept')],
      ['open.ts', plain('Open')],
      ['after/moved.ts', singleton('Moved')],
    ],
    rows: [
      'added/0/Added0.ts',
      'added/2/Added100.ts',
      'added/4/Added200.ts',
      'changed/4/Changed102.ts',
      'changed/2/Changed2.ts',
      'changed/6/Changed202.ts',
      'kept.ts',
      'after/moved.ts',
    ],
  },
};

it('follows git checkout between branches that add, remove, change and move many files', async () => {
  const { page, folder, close } = await openWindow(inject('editorUrl'), { files: { 'kept.ts': '' } });
  onTestFinished(close);
  const identity = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  const git = (...args) => execFileSync('git', [...identity, ...args], { cwd: folder, stdio: 'pipe' });
  git('init');
  for (const [branch, { files }] of Object.entries(BRANCHES)) {
    git('checkout', '-b', branch);
    for (const name of ['removed', 'before']) rmSync(join(folder, name), { recursive: true, force: true });
    for (const [path, text] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    git('add', '--all');
    git('commit', '--message', branch);
  }

  const listed = () =>
    page
      .locator('.customview-tree [role="treeitem"][aria-level="2"]')
      .evaluateAll((rows) =>
        rows.map((row) => / in ([^\s,]+)/.exec(row.getAttribute('aria-label'))[1]).sort(),
      );
  const shows = (branch) =>
    expect.poll(listed, { timeout: 60_000 }).toEqual(BRANCHES[branch].rows.toSorted());
  await openFile(page, 'open.ts');
  await runCommand(page, 'Focus on Patterns View');
  await shows('other');

  git('checkout', 'main');
  await shows('main');
  for (const branch of ['other', 'main', 'other']) git('checkout', branch);
  await shows('other');
});
