// Runs test files with a real runner, and tells how each test ended. The benchmark of projects' own tests uses it too.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';

/** Stands for all the tests of a file that does not load. */
export const WHOLE_FILE = '(the file)';

const NODE_REPORTER = `data:text/javascript,${encodeURIComponent(`
  export default async function* (events) {
    const tests = [];
    for await (const { type, data } of events)
      if ((type === 'test:pass' || type === 'test:fail') && !data.skip)
        tests.push({ file: data.file, name: data.name, error: data.details.error && String(data.details.error.cause ?? data.details.error) });
    yield JSON.stringify(tests);
  }`)}`;

function inJestFormat({ testResults }) {
  return testResults.flatMap(({ name: file, status, message, assertionResults }) => {
    const tests = assertionResults
      .filter((test) => test.status === 'passed' || test.status === 'failed')
      .map((test) => ({
        file,
        name: test.fullName,
        error: test.status === 'failed' ? test.failureMessages.join('\n') : undefined,
      }));
    const isUnexplained = status === 'failed' && !tests.some(({ error }) => error !== undefined);
    return isUnexplained ? [...tests, { file, name: WHOLE_FILE, error: message }] : tests;
  });
}

const RUNNERS = {
  jest: {
    command: (report) => [
      'node_modules/jest/bin/jest.js',
      '-i',
      '--silent',
      '--forceExit',
      '--coverage=false',
      '--json',
      `--outputFile=${report}`,
      '--runTestsByPath',
    ],
    read: inJestFormat,
  },
  vitest: {
    command: (report) => [
      'node_modules/vitest/vitest.mjs',
      'run',
      '--maxWorkers=1',
      '--reporter=json',
      `--outputFile=${report}`,
    ],
    read: inJestFormat,
  },
  mocha: {
    command: (report) => [
      'node_modules/mocha/bin/mocha.js',
      '--no-config',
      '--exit',
      '--reporter=json',
      `--reporter-option=output=${report}`,
    ],
    read: ({ passes, failures }) => [
      ...passes.map(({ file, fullTitle: name }) => ({ file, name })),
      ...failures.map(({ file, fullTitle: name, err }) => ({
        file,
        name,
        error: err.stack ?? err.message ?? '',
      })),
    ],
  },
  node: {
    command: (report) => [
      '--test',
      '--test-concurrency=1',
      `--test-reporter=${NODE_REPORTER}`,
      `--test-reporter-destination=${report}`,
    ],
    read: (tests) => tests.map((test) => ({ ...test, file: test.file.replace(/^file:\/\//, '') })),
  },
};

/**
 * Gives `{ file, name, error }` for each test, with no error for one that passed. A file of which the runner says nothing
 * counts as failed. `launcher` is the command that starts Node.
 */
export function runTests(
  runner,
  folder,
  files,
  { flags = [], launcher = [process.execPath], timeout = 280_000 } = {},
) {
  const { command, read } = RUNNERS[runner];
  const scratch = mkdtempSync(join(tmpdir(), 'test-report-'));
  const report = join(scratch, 'report.json');
  // A runner that is started by another must not take itself for that one's worker.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(?:VITEST|NODE_(?:ENV|TEST|OPTIONS))/.test(name),
  );
  const { stderr, error } = spawnSync(
    launcher[0],
    [...launcher.slice(1), ...command(report), ...flags, ...files],
    {
      cwd: folder,
      env: Object.fromEntries(inherited),
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
      maxBuffer: 2 ** 28,
      timeout,
      killSignal: 'SIGKILL',
    },
  );
  let tests;
  try {
    tests = read(JSON.parse(readFileSync(report, 'utf8')));
  } catch {
    tests = [];
  }
  rmSync(scratch, { recursive: true });
  const placed = tests.map((test) => ({
    ...test,
    file: relative(folder, resolve(folder, test.file ?? files[0])).replaceAll('\\', '/'),
  }));
  const silent = files.filter((file) => !placed.some((test) => test.file === file));
  return [
    ...placed,
    ...silent.map((file) => ({ file, name: WHOLE_FILE, error: error?.message ?? stderr.slice(-2000) })),
  ];
}
