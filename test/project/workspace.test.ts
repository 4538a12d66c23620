import { execFileSync } from 'node:child_process';
import { chmodSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { PatternIndex } from '../../src/engine/scan/pattern-index';
import { plan, workspaceAt, writeProject } from '../support/project';

const listed = (workspace, root) =>
  [...workspace.files()]
    .map(({ path, gitIgnored }) => relative(root, path) + (gitIgnored ? ' (ignored)' : ''))
    .sort();

test('nested .gitignore files count, and installed packages and ignored output are not even walked', () => {
  const names = [
    'a.ts',
    'a.gen.ts',
    'lib/b.gen.ts',
    'lib/c.ts',
    'made/d.ts',
    'dist/e.js',
    'node_modules/f/index.js',
    'notes.txt',
  ];
  const root = writeProject({
    ...Object.fromEntries(names.map((name) => [name, ''])),
    '.gitignore': '*.gen.ts\nmade/\ndist\n',
    'lib/.gitignore': '!b.gen.ts\n/c.ts\n',
  });
  expect(listed(workspaceAt(root), root)).toEqual([
    'a.gen.ts (ignored)',
    'a.ts',
    'lib/b.gen.ts',
    'lib/c.ts (ignored)',
    'made/d.ts (ignored)',
  ]);
});

test.skipIf(process.platform === 'win32')('a named pipe is not read, whatever its name', () => {
  const root = writeProject({ 'a.ts': '' });
  execFileSync('mkfifo', [join(root, '.gitignore'), join(root, 'b.ts')]);
  expect(listed(workspaceAt(root), root)).toEqual(['a.ts']);
});

test('a file keeps its identity until its text changes, on disk or in an editor', () => {
  const root = writeProject({ 'a.ts': 'a', 'b.ts': 'b', 'c.ts': 'c' });
  const [a, b, c] = ['a.ts', 'b.ts', 'c.ts'].map((name) => join(root, name));
  const workspace = workspaceAt(root);
  const untouched = workspace.file(a);
  writeFileSync(b, 'saved');
  workspace.refreshPaths({ roots: [root], openTexts: { [c]: 'typed' } }, [b]);
  expect(workspace.file(a)).toBe(untouched);
  expect([b, c].map((path) => workspace.file(path).content().text)).toEqual(['saved', 'typed']);
  workspace.refreshPaths({ roots: [root], openTexts: {} }, []);
  expect(workspace.file(c).content().text).toBe('c');
});

test('one event for a renamed or deleted folder covers all that is in it', () => {
  const root = writeProject({ 'old/deep/a.ts': '', 'gone/b.ts': '' });
  const workspace = workspaceAt(root);
  renameSync(join(root, 'old'), join(root, 'new'));
  rmSync(join(root, 'gone'), { recursive: true });
  workspace.refreshPaths(
    { roots: [root], openTexts: {} },
    ['old', 'new', 'gone'].map((name) => join(root, name)),
  );
  expect(listed(workspace, root)).toEqual(['new/deep/a.ts']);
});

test.skipIf(process.platform === 'win32')(
  'an unreadable folder or file is named in a plan, and stops no scan',
  () => {
    const files = {
      'a.ts': 'export class A { size = 1; }',
      'b.ts': 'export class B { static instance = new B(); }',
      'locked/c.ts': '',
      'secret.ts': '',
    };
    const root = writeProject(files);
    for (const path of [dirname(root), root]) chmodSync(path, 0o755);
    for (const name of ['locked', 'secret.ts']) chmodSync(join(root, name), 0);
    // Permissions do not hold for root.
    const isRoot = process.geteuid() === 0;
    if (isRoot) process.seteuid(65534);
    onTestFinished(() => {
      if (isRoot) process.seteuid(0);
      chmodSync(join(root, 'locked'), 0o755);
    });
    expect(plan(files, 'A', 'singleton', {}, { root }).notes).toMatchObject([
      { code: 'skipped-file', at: 'secret.ts: ' },
      { code: 'skipped-file', at: 'locked: ' },
    ]);
    expect(new PatternIndex().find(workspaceAt(root), {}, () => {}).map(({ name }) => name)).toEqual(['B']);
  },
);
