// These install what is committed.
import { execFileSync, execSync } from 'node:child_process';
import { readdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { writeProject } from '../support/project';
import { singleton } from './support';

const shell = (line, cwd) => execSync(line, { cwd, encoding: 'utf8', stdio: 'pipe' });

function cloneOfRepository() {
  const clone = writeProject({});
  execFileSync('git', ['clone', '--quiet', '.', clone], { stdio: 'pipe' });
  return clone;
}

function packed() {
  const clone = cloneOfRepository();
  symlinkSync(resolve('node_modules'), join(clone, 'node_modules'), 'junction');
  shell('npm pack', clone);
  return join(
    clone,
    readdirSync(clone).find((name) => name.endsWith('.tgz')),
  );
}

test.each([
  ['npm pack', packed],
  ['a git URL', () => `git+${pathToFileURL(cloneOfRepository())}`],
])('installed from %s, it runs', { timeout: 600_000 }, (_, source) => {
  const project = writeProject({
    'package.json': '{ "private": true }',
    '.prettierrc': '{ "useTabs": true }',
    'config.ts': singleton('Config'),
    'shape.ts': 'export class Shape {}\n',
  });
  shell(`npm install --save-dev --no-audit --no-fund --prefer-offline "${source()}"`, project);
  expect(readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
    'pattern-refactor',
  ]);
  expect(shell('npx --no-install pattern-refactor scan', project)).toContain('singleton Config');
  expect(shell('npx --no-install pattern-refactor convert shape.ts Shape factory', project)).toContain(
    '+\tstatic create(): Shape {',
  );
});
