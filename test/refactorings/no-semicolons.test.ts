import { expect, it } from 'vitest';
import { convert, run } from '../support/project';

const CONFIG =
  'export class Config {\n  static #one\n  n = 1\n  static getInstance() {\n    return (Config.#one ??= new Config())\n  }\n}\n';
const CALL = `const parsed = JSON.parse('{}')`;

it.each(
  Object.entries({
    'a variable that goes': `import { Config } from './config.js'\n${CALL}\nconst config = Config.getInstance()\n\n;(() => console.log(config.n))()\n`,
    'a call that goes': `import { Config } from './config.js'\n${CALL}\nConfig.getInstance()\n;[1].forEach((n) => console.log(n))\n`,
    'a statement that had the only semicolon': `import { Config } from './config.js'\n${CALL}\nConfig.getInstance();\n[1].forEach((n) => console.log(n))\n`,
    'an import that is replaced': `import * as lib from './config.js'\nconst { Config } = lib\n;[Config.getInstance().n].forEach((n) => console.log(n))\n`,
    'an import that gains a line': `import * as lib from './config.js'\nconst C = lib.Config\n;[C.getInstance().n].forEach((n) => console.log(n, typeof C))\n`,
  }),
)('a line that starts with a bracket stays apart from %s', (_, main) => {
  const files = { 'config.js': CONFIG, 'main.js': main };
  const script = `import './main.js';`;
  expect(convert(files, 'Config', 'plain').run(script)).toBe(run(files, script));
});

it('the instance is declared above a guarded line that follows the class', () => {
  const source = `${CONFIG.replace('export class Config', 'export const Config = class')};[1].forEach(() => console.log(Config.getInstance().n))\n`;
  expect(convert({ 'a.js': source }, 'Config', 'plain').run(`import './a.js';`)).toBe('1');
});

it('the call of an initializer goes without the guard of the next line', () => {
  const source =
    'export class Db { async connect() {} }\nconst db = new Db()\nawait db.connect()\n;[1].forEach((n) => console.log(n))\n';
  expect(convert({ 'a.js': source }, 'Db', 'singleton', { form: 'async' }).run(`import './a.js';`)).toBe('1');
});

it('a cast that opens a line is guarded', () => {
  const source = `export class Log {\n  static sink: string[] | string = []\n}\nconst note = (): any => 1\nif (Array.isArray(Log.sink)) {\n  note()\n  Log.sink.push('a')\n}\nconsole.log(Log.sink[0])\n`;
  const result = convert({ 'a.ts': source }, 'Log', 'singleton');
  expect(result.files['a.ts']).toContain('\n  ;(Log.getInstance().sink as string[]).push');
  expect(result.run(`import './a';`)).toBe('a');
});
