import { expect, it } from 'vitest';
import { convert, plan, refusal } from '../../support/project';

const config = (members = '') =>
  `export class Config {\n  private static one?: Config;\n  state: 'idle' | 'ready' = 'idle';\n  start() { this.state = 'ready'; }\n  static getInstance() { return (Config.one ??= new Config()); }\n  ${members}\n}\nexport default Config;\n`;
const using = (code, name = 'main.ts') => ({
  'config.ts': config(),
  [name]: `import { Config } from './config';\n${code}`,
});

it.each([
  'vi.mocked(Config.getInstance).mockReturnValue(fake);',
  'expect(Config.getInstance).toHaveBeenCalled();',
  '(Config.getInstance as any).mockReturnValue(fake);',
  'const spy = Config.getInstance as Mock;',
])('rewrites or warns of a test that needs the accessor itself, and refuses it as a caller: %s', (code) => {
  const { status, codes } = plan(using(code, 'a.test.ts'), 'Config', 'plain');
  expect([status, codes]).toEqual(['ready', code.includes('fake') ? [] : ['test-idiom']]);
  expect(refusal(using(code, 'a.test.ts'), 'Config', 'plain', { tests: 'rewrite' })).toMatchObject({
    code: 'indirect-use',
    at: 'a.test.ts: Config.getInstance',
  });
});

it('refuses an accessor that is taken from `this`', () => {
  const files = { 'config.ts': config('static f() { const { getInstance } = this; return getInstance(); }') };
  expect(refusal(files, 'Config', 'plain')).toMatchObject({
    code: 'indirect-use',
    at: 'config.ts: getInstance',
  });
});

it('refuses an accessor that is imported by name from a CommonJS class', () => {
  const files = {
    'a.js': 'class A { static #one; static get() { return (A.#one ??= new A()); } }\nmodule.exports = A;',
    'b.js': `import { get } from './a';\nget();`,
  };
  expect(refusal(files, 'A', 'plain')).toMatchObject({ code: 'indirect-use', at: 'b.js: get' });
});

it('warns of a double in __mocks__', () => {
  const files = {
    ...using('Config.getInstance();'),
    '__mocks__/config.ts': 'export const Config = { getInstance: () => ({}) };',
    'a.test.ts': "import './main';\njest.mock<typeof import('./config')>('./config');",
  };
  expect(plan(files, 'Config', 'plain').codes).toEqual(['mocked-module']);
});

it.each([
  [
    'export const get = Config.getInstance.bind(Config);',
    `import { config } from './config';\nexport const get = () => config;`,
  ],
  [
    'export function f(on: boolean) {\n  if (on) Config.getInstance();\n  void Config.getInstance();\n  return on;\n}',
    `import './config';\nexport function f(on: boolean) {\n  return on;\n}`,
  ],
])('leaves nothing needless of %s', (before, after) => {
  const result = convert(using(before), 'Config', 'plain');
  expect(result.files['main.ts']).toBe(after);
  expect(result.codes).toEqual([]);
});

it.each([
  `import Cfg, { Config } from './config';\nexport const same = Cfg.getInstance() === Config.getInstance();`,
  `import Config, {} from './config';\nexport const same = Config.getInstance() === Config.getInstance();`,
])('makes one import of %s', (main) => {
  expect(convert({ 'config.ts': config(), 'main.ts': main }, 'Config', 'plain').files['main.ts']).toBe(
    `import { config } from './config';\nexport const same = config === config;`,
  );
});

it('casts where the constant would be narrowed and the call was not', () => {
  const code = `export function f() {\n  if (Config.getInstance().state === 'ready') return false;\n  Config.getInstance().start();\n  return Config.getInstance().state === 'ready';\n}`;
  const result = convert(using(code), 'Config', 'plain');
  expect(result.files['main.ts']).toContain(`if (config.state === 'ready')`);
  result.run(`import { f } from './main'; assert.equal(f(), true);`);
});

it('takes a bare require of the class for no escape', () => {
  const files = {
    'a.js': 'class A { static #one; static get() { return (A.#one ??= new A()); } }\nmodule.exports = A;',
    'b.js': `require('./a');`,
  };
  expect(convert(files, 'A', 'plain').codes).toEqual([]);
});
