import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './paths.mjs';

/**
 * Lays out a run of the tests of `folder` in `scratch`, for either kind of editor: the bundled tests and an
 * empty workspace. `results()` gives the counts afterwards, or undefined if the suite did not reach its end.
 */
export async function prepareEditorSuite({ scratch, extension, filters, folder = 'test/editor' }) {
  const resultsFile = join(scratch, 'results.json');
  return {
    testsPath: await bundleTests(extension, testFiles(folder, filters), resultsFile),
    workspace: createWorkspace(join(scratch, 'workspace')),
    results: () => (existsSync(resultsFile) ? JSON.parse(readFileSync(resultsFile, 'utf8')) : undefined),
  };
}

function testFiles(folder, filters) {
  const files = readdirSync(join(root, folder), { recursive: true })
    .map((path) => `./${folder}/${path.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.test.ts'))
    .filter((path) => filters.length === 0 || filters.some((filter) => path.includes(filter)));
  if (files.length === 0) throw new Error(`No editor test file matches "${filters.join(' ')}".`);
  return files.sort();
}

async function bundleTests(extension, files, resultsFile) {
  const quote = JSON.stringify;
  const loaders = files.map((file) => `${quote(file)}: () => require(${quote(file)})`);
  const contents = `
    import { runSuite } from './test/editor/index.ts';
    export const run = () => runSuite(${quote({ root, resultsFile })}, { ${loaders.join(', ')} });`;
  // Inside the extension's folder, the tests are given the same `vscode` object as the extension.
  const folder = join(extension, 'editor-suite');
  const outfile = join(folder, 'index.js');
  await build({
    stdin: { contents, resolveDir: root },
    absWorkingDir: root,
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'cjs',
  });
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return outfile;
}

/** Two folders from the start: going from one to two would restart the extension host. */
function createWorkspace(home) {
  const folders = [{ path: 'first' }, { path: 'second' }];
  for (const { path } of folders) mkdirSync(join(home, path), { recursive: true });
  const file = join(home, 'tests.code-workspace');
  writeFileSync(file, JSON.stringify({ folders }));
  return file;
}
