import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, watch } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { buildProgram, folderWith, program } from './support';

beforeAll(buildProgram);

const posixTest = test.skipIf(process.platform === 'win32');
const shape = 'export class Shape {}\n';
const caller = (call = 'new Shape()') =>
  `import { Shape } from './shape';\n// café\nexport const shape = ${call};`;
const converted = caller('Shape.create()');

const SAVED_AS = {
  'crlf.ts': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'with mark é.ts': (text) => Buffer.from(`\uFEFF${text}`),
  'latin-1.ts': (text) => Buffer.from(text, 'latin1'),
  'utf-16.ts': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'utf-16-be.ts': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
};
const inEachEncoding = (text) =>
  Object.fromEntries(Object.entries(SAVED_AS).map(([name, save]) => [name, save(text)]));
const bytesIn = (root) =>
  Object.fromEntries(Object.keys(SAVED_AS).map((name) => [name, readFileSync(join(root, name))]));

test('prints a diff that git applies, byte for byte, and changes nothing itself', () => {
  const { root, run, git } = folderWith({ 'shape.ts': shape, ...inEachEncoding(caller()) });
  git(['init']);
  const { status, bytes, err } = run('convert shape.ts Shape factory');
  expect({ status, err }).toEqual({ status: 0, err: '' });
  expect(bytesIn(root)).toEqual(inEachEncoding(caller()));
  git(['-c', 'core.autocrlf=false', 'apply'], bytes);
  expect(bytesIn(root)).toEqual(inEachEncoding(converted));
});

posixTest('--write keeps encodings, line ends, permissions and links', () => {
  const { root, run } = folderWith({ 'shape.ts': shape, ...inEachEncoding(caller()) });
  chmodSync(join(root, 'crlf.ts'), 0o750);
  symlinkSync('shape.ts', join(root, 'link.ts'));
  expect(run('convert link.ts Shape factory --write')).toMatchObject({
    status: 0,
    out: '',
    err: 'Changed 6 files.\n',
  });
  expect(bytesIn(root)).toEqual(inEachEncoding(converted));
  expect(statSync(join(root, 'crlf.ts')).mode & 0o777).toBe(0o750);
  expect(lstatSync(join(root, 'link.ts')).isSymbolicLink()).toBe(true);
  expect(readdirSync(root)).toHaveLength(7);
});

test('finds the callers of the whole project from a folder within it', () => {
  const { run, read } = folderWith({
    'package.json': '{}',
    'lib/shape.ts': shape,
    'app.ts': caller().replace('./', './lib/'),
  });
  expect(run('convert shape.ts Shape factory --write', 'lib').status).toBe(0);
  expect(read('app.ts')).toContain('Shape.create()');
});

test('takes options from flags before the settings, and warns of one that has no effect', () => {
  const { run } = folderWith({
    'shape.ts': shape,
    '.vscode/settings.json':
      '{ "patternRefactor.singleton.form": "eager", "patternRefactor.testSeam": true }',
  });
  const { status, out, err } = run('convert shape.ts Shape singleton --no-test-seam --max-idle 3');
  expect(out).toContain('readonly instance = new Shape()');
  expect(out).not.toContain('resetInstance');
  expect({ status, err }).toEqual({
    status: 0,
    err: expect.stringMatching(/^warning: .*maxIdle.*\[unused-option\]\n$/),
  });
});

test('--line picks among namesakes, and a refusal gives its reason and place', () => {
  const scoped = (name) => `export function ${name}() {\n  class Shape {}\n  return new Shape();\n}\n`;
  const { run } = folderWith({ 'a.ts': scoped('first') + scoped('second') });
  expect(run('convert a.ts Shape factory')).toMatchObject({
    status: 1,
    out: '',
    err: expect.stringMatching(/^a\.ts:1:1: error: .*\[ambiguous-class\]/),
  });
  expect(run('convert a.ts Shape factory --line 6').out).toMatch(
    / export function second\(\) \{\n- {2}class Shape/,
  );
});

test('a read-only file stops the whole change', () => {
  const files = { 'shape.ts': shape, 'a.ts': caller(), 'z.ts': caller() };
  const { root, run, read } = folderWith(files);
  chmodSync(join(root, 'z.ts'), 0o444);
  expect(run('convert shape.ts Shape factory --write')).toMatchObject({
    status: 2,
    err: expect.stringContaining('z.ts: it is read-only'),
  });
  expect(Object.fromEntries(readdirSync(root).map((name) => [name, read(name)]))).toEqual(files);
});

posixTest('so does a write that finds no room', () => {
  const files = { 'shape.ts': shape, 'a.ts': caller(), 'z.ts': `${caller()}\n${'// more\n'.repeat(1000)}` };
  const { root, read } = folderWith(files);
  const line = 'ulimit -f 4; exec "$0" "$1" convert shape.ts Shape factory --write';
  const { status, stderr } = spawnSync('sh', ['-c', line, process.execPath, program], {
    cwd: root,
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({
    status: 2,
    stderr: expect.stringMatching(/z\.ts: EFBIG.*Nothing was changed/),
  });
  expect(Object.fromEntries(readdirSync(root).map((name) => [name, read(name)]))).toEqual(files);
});

posixTest('an interrupt while it writes waits until all files are written', async () => {
  const names = Array.from({ length: 60 }, (_, index) => `caller-${index}.ts`);
  const { root, read } = folderWith({
    'shape.ts': shape,
    ...Object.fromEntries(names.map((name) => [name, caller()])),
  });
  const child = spawn(process.execPath, [program, ...'convert shape.ts Shape factory --write'.split(' ')], {
    cwd: root,
  });
  const watcher = watch(root, () => child.kill('SIGINT'));
  await once(child, 'exit');
  watcher.close();
  expect(new Set(names.map(read))).toEqual(new Set([converted]));
  expect(readdirSync(root)).toHaveLength(61);
});
