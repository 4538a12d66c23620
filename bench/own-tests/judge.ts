// The judge is the repository's own test runner and its own Prettier. It shares no analysis with the product.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { applyEdits } from '../../src/syntax/text-edits';
import { runTests, WHOLE_FILE } from '../../test/support/runners';
import { REPOSITORIES } from './repositories';

/** A conversion that breaks a mock could let a test call the real service, so tests get no network but loopback. */
export const OFFLINE = [
  'unshare',
  '--map-root-user',
  '--net',
  'sh',
  '-c',
  'ip link set lo up && exec "$0" "$@"',
];

/** A file or two may be helpers that declare no test. */
const MOST_UNLOADED = 2;

export function createJudge(name, folder, node) {
  const { runner, flags = [], loadsTypeScript } = REPOSITORIES[name];
  if (spawnSync(OFFLINE[0], [...OFFLINE.slice(1), 'true']).status !== 0)
    throw new Error('The tests are run with no network. That takes Linux, with unshare and ip.');
  const loader = loadsTypeScript
    ? ['--import', pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href]
    : [];
  const run = (files) =>
    files.length > 0
      ? runTests(runner, folder, files, { flags, launcher: [...OFFLINE, node, ...loader] })
      : [];

  // How the untouched tests end depends only on the commit, so it is kept with the clone.
  const record = join(folder, '.git', 'failing-before.json');
  const failingBefore = existsSync(record) ? JSON.parse(readFileSync(record, 'utf8')) : {};
  function newlyFailing(failed) {
    const unknown = [...new Set(failed.map(({ file }) => file))].filter((file) => !failingBefore[file]);
    const before = run(unknown).filter(({ error }) => error !== undefined);
    for (const file of unknown)
      failingBefore[file] = before.filter((test) => test.file === file).map((test) => test.name);
    const unloaded = before.filter((test) => test.name === WHOLE_FILE);
    if (unloaded.length > MOST_UNLOADED)
      throw new Error(
        `The untouched tests of ${name} do not load, so they can judge nothing: ${unloaded[0].error}`,
      );
    writeFileSync(record, JSON.stringify(failingBefore));
    return failed.filter((test) => !failingBefore[test.file].includes(test.name));
  }

  /** Makes the changes, runs the test files, and puts the files back. */
  return function judge(changes, testFiles) {
    const originals = changes.map(({ path }) => readFileSync(path));
    let tests;
    try {
      for (const { path, original, edits } of changes) writeFileSync(path, applyEdits(original, edits));
      tests = run(testFiles);
    } finally {
      changes.forEach(({ path }, index) => writeFileSync(path, originals[index]));
    }
    return {
      passed: tests.filter(({ error }) => error === undefined),
      failed: newlyFailing(tests.filter(({ error }) => error !== undefined)),
    };
  };
}

/** The changed files that the repository's own Prettier passes before and not after. */
export async function newlyUnformatted(folder, changes) {
  const installed = join(folder, 'node_modules', 'prettier');
  if (!existsSync(installed)) return [];
  const prettier = createRequire(import.meta.url)(installed);
  const files = [];
  for (const { path, original, edits } of changes) {
    const { ignored } = await prettier.getFileInfo(path, { ignorePath: join(folder, '.prettierignore') });
    const options = { ...(await prettier.resolveConfig(path, { editorconfig: true })), filepath: path };
    if (
      !ignored &&
      !(await prettier.check(applyEdits(original, edits), options)) &&
      (await prettier.check(original, options))
    )
      files.push(relative(folder, path));
  }
  return files;
}
