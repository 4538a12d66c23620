// What git ignores, with git itself as the judge.
import { execFileSync } from 'node:child_process';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { workspaceAt, writeProject } from '../support/project';
import { caller, config, outcome } from './support';

const git = (folder, ...args) =>
  execFileSync('git', ['-C', folder, '-c', 'core.excludesFile=', ...args], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));

const kept = (root, opened = root) =>
  [...workspaceAt(opened).files()]
    .flatMap(({ path, gitIgnored }) => (gitIgnored ? [] : relative(root, path).replaceAll('\\', '/')))
    .sort();
const keptByGit = (root) =>
  git(root, 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
    .split('\0')
    .filter((path) => path.endsWith('.ts'))
    .sort();

test.each([
  ['an ordinary index', [], []],
  ['version 4', [], ['--index-version', '4']],
  ['a split index', [], ['--split-index']],
  ['entries with more flags', [], ['--skip-worktree', 'a.gen.ts']],
  ['SHA-256', ['--object-format=sha256'], []],
  ['a .git file', ['--separate-git-dir=.store'], []],
])('a tracked file is never ignored: %s', (_, init, update) => {
  const tracked = ['a.gen.ts', 'build/é.ts', `build/${'long'.repeat(40)}/b.ts`, 'made/c.ts'];
  const root = writeProject({
    ...empty(...tracked, 'b.gen.ts', 'build/new.ts', 'dist/d.ts'),
    '.gitignore': '*.gen.ts\nbuild\nmade/\ndist\n',
  });
  git(root, 'init', ...init);
  git(root, 'add', '-f', ...tracked);
  git(root, 'update-index', ...update);
  expect(kept(root)).toEqual(tracked.toSorted());
  expect(kept(root, join(root, 'made'))).toEqual(['made/c.ts']);
});

test.each([
  [{ '.gitignore': 'build\n', 'a/.gitignore': '!build\n' }],
  [{ '.gitignore': 'build/\n*.gen.ts\n', 'a/.gitignore': '!build/\n' }],
  [{ '.gitignore': '*\n!*/\n!b.ts\n' }],
  [{ '.gitignore': 'a/\n', 'a/.gitignore': '!b.ts\n' }],
  [{ '.gitignore': '**/build/**\n', 'a/.gitignore': '!build\n' }],
  [{ '.gitignore': 'build\n', 'a/.gitignore': '!build\n', 'a/build/.gitignore': 'deep\n' }],
  [{ '.gitignore': '?id?\n', 'a/.gitignore': '!\\[id\\]\n' }],
  [{ '.git/info/exclude': 'b.ts\n', 'a/.gitignore': '!/b.ts\n' }],
])('nested rules are read as git reads them: %j', (rules) => {
  const files = empty(
    'b.ts',
    'a/b.ts',
    'a/[id]/b.ts',
    'a/build/b.ts',
    'a/build/c.gen.ts',
    'a/build/deep/b.ts',
    'build/b.ts',
  );
  const root = writeProject({ ...files, ...rules });
  git(root, 'init');
  expect(kept(root)).toEqual(keptByGit(root));
  if (keptByGit(root).some((path) => path.startsWith('a/build/')))
    expect(kept(root, join(root, 'a/build'))).toEqual(
      keptByGit(root).filter((path) => path.startsWith('a/build/')),
    );
});

test.each(['inner', 'vendor'])('a repository in the ignored folder %s has only its own rules', (name) => {
  const root = writeProject({
    ...empty(`${name}/a.gen.ts`, `${name}/b.ts`),
    '.gitignore': `*.gen.ts\n${name}\n`,
    [`${name}/.gitignore`]: 'b.ts\n',
  });
  git(root, 'init');
  git(join(root, name), 'init');
  expect(kept(root)).toEqual([`${name}/a.gen.ts`]);
});

test('a damaged index tracks nothing', () => {
  const root = writeProject({
    ...empty('a.ts', 'b.ts'),
    '.gitignore': 'b.ts',
    '.git/index': 'DIRC\0\0\0\x04\x7f\0\0\0' + 'x'.repeat(99),
  });
  expect(kept(root)).toEqual(['a.ts']);
});

test('a folder called build in src is source, tracked or not', () => {
  const layout = {
    'src/config.ts': config,
    'src/commands/build/a.ts': caller('../../config'),
    '.gitignore': 'build',
  };
  expect(outcome(layout)).toEqual({ callers: ['src/commands/build/a.ts'], unresolved: [] });
});

test('a skipped file that imports the class is warned of, and real output is not', () => {
  const layout = {
    'src/config.ts': config,
    'build/task.js': `import { Config as Own } from '../src/config';\nnew Own();`,
    '.scratch/deep/try.ts': caller('@/config'),
    'dist/config.js': config,
    'dist/main.js': caller('./config.js'),
    'tmp/aliased.js': caller('@/config'),
    'out/main.js': caller('@/config'),
    'src/main.ts': '',
    '.gitignore': 'build\ndist\n.scratch\ntmp\nout',
  };
  expect(outcome(layout).others).toEqual([
    'skipped-file build/task.js: ',
    'skipped-file tmp/aliased.js: ',
    'skipped-file .scratch/deep/try.ts: ',
  ]);
});
