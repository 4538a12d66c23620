import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { beforeAll, expect, test } from 'vitest';
import { version } from '../../package.json';
import { buildProgram, folderWith, program, singleton } from './support';

beforeAll(buildProgram);

test('prints its version and its help on stdout', () => {
  const { run } = folderWith({});
  expect(run('--version')).toMatchObject({ status: 0, out: `${version}\n`, err: '' });
  expect(run('--help')).toMatchObject({
    status: 0,
    out: expect.stringContaining('convert FILE CLASS CONVERSION'),
  });
  expect(run('convert --help').out).toMatch(/--max-idle NUMBER +pool: Released objects kept at most/);
});

test.each([
  ['', 'A command is needed'],
  ['list', 'There is no command "list"'],
  ['scan --frmat json', 'scan has no option --frmat'],
  ['scan --format xml', '--format takes text|json, not "xml"'],
  ['scan nowhere', 'There is no folder nowhere'],
  ['scan a.ts', 'a.ts is not a folder'],
  ['scan . more', '"more" is one too many'],
  ['check --baseline --fix', '--baseline needs FILE'],
  ['check --fix=no', '--fix takes no value'],
  ['check --update-baseline', 'needs --baseline FILE'],
  ['check --baseline known.json', 'There is no baseline known.json'],
  ['convert a.ts A', 'convert needs CONVERSION'],
  ['convert b.ts A pool', 'There is no file b.ts'],
  ['convert a.ts A monad', 'There is no conversion "monad"'],
  ['convert a.ts A pool --max-idle many', 'must be a whole number'],
  ['convert a.ts A pool --line 0', '--line takes a number from 1'],
])('"%s" is bad usage: %s', (line, cause) => {
  expect(folderWith({ 'a.ts': 'export class A {}\n' }).run(line)).toMatchObject({
    status: 2,
    out: '',
    err: expect.stringContaining(cause),
  });
});

test('names the line of a broken settings file', () => {
  const { run } = folderWith({ '.vscode/settings.json': '{\n  "a": 1\n  "b": 2\n}' });
  expect(run('scan')).toMatchObject({
    status: 2,
    err: expect.stringContaining('settings.json:3 is not valid JSON'),
  });
});

test('is quiet when its reader has left', async () => {
  const { root } = folderWith({ 'a.ts': singleton('A') });
  const child = spawn(process.execPath, [program, 'scan'], { cwd: root });
  child.stdout.destroy();
  const [err, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  expect({ status, err: err.join('') }).toEqual({ status: 0, err: '' });
});
