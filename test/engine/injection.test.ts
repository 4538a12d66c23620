import { join } from 'node:path';
import { expect, test } from 'vitest';
import { singletonAt, usersOfSingleton } from '../../src/engine/injection';
import { workspaceAt, writeProject } from '../support/project';

const files = {
  'config.ts':
    'export class Config {\n  static readonly instance = new Config();\n  static readonly MAX = 1;\n}\n',
  'log.ts': 'class Log {}\nexport default new Log();\n',
  'bus.ts':
    'export class Bus {\n  static #own?: Bus;\n  static shared() { return (Bus.#own ??= new Bus()); }\n}\nconst emit = () => Bus.shared();\n',
  'index.ts': "export * from './config';\n",
  'a.ts': [
    "import { Config } from './index';",
    "import log from './log';",
    'export class Checkout { total() { return [Config.instance, Config.MAX, log.level]; } }',
    'const each = () => Config.instance; new Set().add(each);',
  ].join('\n'),
};
const root = writeProject(files);
const workspace = workspaceAt(root);

test.each([
  ['a.ts', 'Config.instance', { name: 'Config', user: 'Checkout' }],
  ['a.ts', 'instance', { name: 'Config', user: 'Checkout' }],
  ['a.ts', 'log.level', { name: 'Log', user: 'Checkout' }],
  ['bus.ts', 'shared();', { name: 'Bus', user: 'emit' }],
  ['a.ts', 'MAX', undefined],
  ['a.ts', 'total', undefined],
  ['config.ts', 'MAX', { name: 'Config' }],
])('the singleton in %s at %s', (file, text, expected) => {
  const lines = files[file].slice(0, files[file].indexOf(text)).split('\n');
  const position = { line: lines.length - 1, character: lines.at(-1).length };
  const pointed = singletonAt(workspace, { path: join(root, file), position }, () => {});
  expect(pointed && { name: pointed.name, user: pointed.user }).toEqual(expected);
});

test('lists the users, with the reason of one that cannot receive the instance', () => {
  const { users } = usersOfSingleton(
    workspace,
    { path: join(root, 'config.ts'), className: 'Config' },
    () => {},
  );
  expect(users.map(({ name, reason }) => [name, reason?.code])).toEqual([
    ['Checkout', undefined],
    ['each', 'cannot-receive'],
  ]);
});
