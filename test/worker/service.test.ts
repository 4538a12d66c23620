import { mkdtempSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { normalizePath } from '../../src/syntax/paths';
import { useWorker } from './bundle';

const newClient = useWorker();

const singleton = (name) =>
  `export class ${name} { private static one: ${name}; private constructor() {} static get() { return (${name}.one ??= new ${name}()); } }`;

function workspaceOf(files) {
  const root = normalizePath(realpathSync(mkdtempSync(join(tmpdir(), 'service-'))));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (name, content) => writeFileSync(`${root}/${name}`, content);
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { root, write, state: { roots: [root], openTexts: {} } };
}

it('plans with no editor, and names the files that it had to read as Latin-1', async () => {
  const { root, state } = workspaceOf({
    'a.ts': 'export class A {}\nnew A();\n',
    'old.ts': Buffer.from('// café', 'latin1'),
  });
  const request = { path: `${root}/a.ts`, className: 'A', conversion: 'singleton' };
  expect(await newClient().call('plan', { state, request })).toMatchObject({
    plan: { status: 'ready', rewritten: { calls: 1, files: 1 } },
    legacyPaths: [`${root}/old.ts`],
  });
});

it('looks only at the changed paths, but at everything after a restart', async () => {
  const { root, write, state } = workspaceOf({ 'a.ts': singleton('A') });
  const client = newClient({ idleMs: 500 });
  const names = async (changedPaths) =>
    (await client.call('findPatterns', { state, exclusions: {}, changedPaths }))
      .map(({ name }) => name)
      .sort();
  expect(await names([])).toEqual(['A']);
  write('b.ts', singleton('B'));
  write('c.ts', singleton('C'));
  expect(await names([`${root}/b.ts`])).toEqual(['A', 'B']);
  await expect.poll(() => client.running, { timeout: 20_000 }).toBe(false);
  expect(await names([])).toEqual(['A', 'B', 'C']);
});

it('stores its index, answers from it in the next window, and says why a file is not listed', async () => {
  const use = `import { A } from './a';\nA.get();`;
  const { root, state } = workspaceOf({ 'a.ts': singleton('A'), 'b.ts': use, 'old.ts': singleton('Old') });
  const job = { state, exclusions: { [root]: ['old.ts'] }, indexFile: `${root}/index` };
  const [pattern] = await newClient().call('findPatterns', job);
  const { mtimeMs } = statSync(job.indexFile);
  const next = newClient();
  expect(await next.call('findUsages', { ...job, pattern })).toMatchObject([{ preview: 'A.get();' }]);
  expect(statSync(job.indexFile).mtimeMs).toBe(mtimeMs);
  expect(await next.call('patternAt', { ...job, path: `${root}/old.ts`, offset: 14 })).toEqual({
    omission: 'excluded',
  });
});
