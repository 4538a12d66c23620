// The judge is the repository's own test runner and its own Prettier. It shares no analysis with the product.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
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
  const { runner, flags = [], env = [], loadsTypeScript } = REPOSITORIES[name];
  if (spawnSync(OFFLINE[0], [...OFFLINE.slice(1), 'true']).status !== 0)
    throw new Error('The tests are run with no network. That takes Linux, with unshare and ip.');
  const loader = loadsTypeScript
    ? ['--import', pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href]
    : [];
  const outcomes = join(folder, '.git', 'outcomes');
  mkdirSync(outcomes, { recursive: true });

  /** Makes the changes, runs the test files, and puts the files back. The same changes are not run twice. */
  function run(changes, files) {
    if (files.length === 0) return [];
    const texts = changes.map(({ path, original, edits }) => [path, applyEdits(original, edits)]);
    const record = join(
      outcomes,
      createHash('sha1')
        .update(JSON.stringify([flags, texts, files]))
        .digest('hex'),
    );
    if (existsSync(record)) return JSON.parse(readFileSync(record, 'utf8'));
    const originals = changes.map(({ path }) => readFileSync(path));
    try {
      for (const [path, text] of texts) writeFileSync(path, text);
      const tests = runTests(runner, folder, files, {
        flags,
        launcher: [...OFFLINE, 'env', ...env, node, ...loader],
      });
      writeFileSync(record, JSON.stringify(tests));
      return tests;
    } finally {
      changes.forEach(({ path }, index) => writeFileSync(path, originals[index]));
    }
  }

  return function judge(changes, testFiles) {
    const tests = run(changes, testFiles);
    const failed = tests.filter(hasFailed);
    const failing = [...new Set(failed.map(({ file }) => file))];
    // Mocha runs its files in one process, so a file may end otherwise without the others.
    const before = run([], runner === 'mocha' && failing.length > 0 ? testFiles : failing).filter(hasFailed);
    const unloaded = before.filter((test) => test.name === WHOLE_FILE);
    if (unloaded.length > MOST_UNLOADED)
      throw new Error(
        `The untouched tests of ${name} do not load, so they can judge nothing: ${unloaded[0].error}`,
      );
    return {
      passed: tests.filter((test) => !hasFailed(test)),
      failed: failed.filter(
        (test) => !before.some((old) => old.file === test.file && old.name === test.name),
      ),
    };
  };
}

const hasFailed = ({ error }) => error !== undefined;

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
