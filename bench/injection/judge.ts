// The application's own compiler and test runner, on the changed copy and on an untouched one.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { runTests } from '../../test/support/runners';
import { OFFLINE } from '../own-tests/judge';
import { APPLICATIONS } from './applications';

/** How the untouched copy does depends only on its commit, so it is kept there. */
function remembered(folder, name, compute) {
  const path = join(folder, '.git', `${name}.json`);
  if (!existsSync(path)) writeFileSync(path, JSON.stringify(compute()));
  return JSON.parse(readFileSync(path, 'utf8'));
}

function compileErrors(folder) {
  const compiler = join(folder, 'node_modules/typescript/lib/tsc.js');
  if (!existsSync(compiler)) throw new Error(`Install the dependencies of the clone behind ${folder} first.`);
  const flags = ['--noEmit', '--skipLibCheck', '--pretty', 'false'];
  const { stdout } = spawnSync(process.execPath, [compiler, ...flags], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const errors = stdout.split('\n').filter((line) => /error TS\d+/.test(line));
  // After such an error the compiler checks no types, and so could find nothing new.
  const fatal = errors.find((line) => !/^\S+\.[cm]?[jt]sx?\(/.test(line));
  if (fatal) throw new Error(`${folder} does not get as far as a type check: ${fatal}`);
  return errors;
}

/** Each old error excuses one of its code in its file. */
export function newCompileErrors(untouched, changed) {
  const kindOf = (line) => line.replace(/\(\d+,\d+\): error (TS\d+).*/, ' $1');
  const old = remembered(untouched, 'errors', () => compileErrors(untouched)).map(kindOf);
  return compileErrors(changed).filter(
    (line) => !old.includes(kindOf(line)) || old.splice(old.indexOf(kindOf(line)), 1).length === 0,
  );
}

const TIMEOUT_MS = 30 * 60_000;

/** Runs the test files that changed, and those that are named after a changed file or lie in a folder that is. */
export function newTestFailures(name, untouched, changed, node) {
  const { runner, flags, tests, environment = [] } = APPLICATIONS[name];
  if (!runner || !existsSync(join(changed, 'node_modules'))) return undefined;
  const git = (...args) =>
    execFileSync('git', args, { cwd: changed, encoding: 'utf8' }).split('\n').filter(Boolean);
  const edited = git('diff', '--name-only');
  const stems = edited.map((path) => basename(path.replace(/(?:\/index)?\.\w+$/, '')));
  const files = git('ls-files')
    .filter((path) => tests.test(path))
    .filter((path) => edited.includes(path) || stems.some((stem) => path.includes(`/${stem}`)));
  const run = (folder, chosen) =>
    chosen.length > 0
      ? runTests(runner, folder, chosen, {
          flags,
          launcher: [...OFFLINE, 'env', ...environment, node],
          timeout: TIMEOUT_MS,
        })
      : [];
  const results = run(changed, files);
  const failed = results.filter(({ error }) => error !== undefined);
  if (files.length > 0 && failed.length === results.length)
    throw new Error(`No test of ${name} passed, so they can judge nothing: ${failed[0].error}`);
  const before = run(untouched, [...new Set(failed.map(({ file }) => file))]).filter(
    ({ error }) => error !== undefined,
  );
  return {
    passed: results.length - failed.length,
    failedBefore: before.length,
    failed: failed.filter((test) => !before.some((old) => old.file === test.file && old.name === test.name)),
  };
}
