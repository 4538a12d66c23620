import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { PatternIndex } from '../../../src/engine/scan/pattern-index';
import { workspaceAt, writeProject } from '../../support/project';

const FILES = {
  'a.ts': 'export class A {}',
  'b.ts': `import { A } from './a';\nexport default new A();`,
  'c.ts': `import a from './b';\na.run();`,
};

/** One window's scan, and the files that it read. */
function scanIn(root, store, logError?) {
  const workspace = workspaceAt(root);
  const read = new Set();
  for (const file of workspace.files()) {
    const { content, peek } = file;
    file.content = () => (read.add(basename(file.path)), content());
    file.peek = () => (read.add(basename(file.path)), peek());
  }
  return { patterns: new PatternIndex(store, logError).find(workspace, {}, () => {}), read: [...read] };
}

function firstWindow() {
  const root = writeProject(FILES);
  const store = { path: join(root, 'storage/index'), build: 'one' };
  return { root, store, ...scanIn(root, store) };
}

test('the next window lists the same, and reads only the files that changed', () => {
  const { root, store, patterns } = firstWindow();
  expect(patterns).toMatchObject([{ name: 'A', users: 1 }]);
  expect(scanIn(root, store)).toEqual({ patterns, read: [] });
  writeFileSync(join(root, 'c.ts'), '');
  expect(scanIn(root, store)).toMatchObject({ patterns: [{ name: 'A', users: 0 }], read: ['c.ts'] });
  rmSync(join(root, 'b.ts'));
  expect(scanIn(root, store).patterns).toEqual([]);
});

test.each(
  Object.entries({
    deleted: ({ path }) => rmSync(path),
    emptied: ({ path }) => writeFileSync(path, ''),
    'cut short': ({ path }) => writeFileSync(path, readFileSync(path).subarray(0, -20)),
    'still JSON, but wrong': ({ path }) =>
      writeFileSync(path, readFileSync(path, 'utf8').replace('"name":"A"', '"name":"B"')),
    'of another version': ({ path }) =>
      writeFileSync(path, readFileSync(path, 'utf8').replace('"version":', '"version":9')),
    'of another build': (store) => (store.build = 'two'),
  }),
)('an index that is %s is made anew', (_, damage) => {
  const { root, store, patterns } = firstWindow();
  damage(store);
  expect(scanIn(root, store)).toEqual({ patterns, read: Object.keys(FILES) });
  expect(scanIn(root, store).read).toEqual([]);
});

test('an index that cannot be written is logged, and the scan is whole', () => {
  const root = writeProject(FILES);
  const logged = [];
  const { patterns } = scanIn(root, { path: join(root, 'a.ts/index'), build: '' }, (what) =>
    logged.push(what),
  );
  expect(patterns).toHaveLength(1);
  expect(logged).toEqual([expect.stringContaining('could not be stored')]);
});
