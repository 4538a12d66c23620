import { describe, expect, it } from 'vitest';
import { code, convert, plan } from '../../support/project';
import { applyEdits } from '../../../src/syntax/text-edits';
import { STRICT } from '../singleton/styles';

const BODY =
  '{\n  static #instance;\n  n = 1;\n  static getInstance() {\n    return (Config.#instance ??= new Config());\n  }\n}';
const TYPED = `class Config ${BODY.replace('#instance;', '#instance?: Config;')}`;
const ESM = { ...STRICT, 'config.ts': `export ${TYPED}\nexport default Config;\nexport const other = 0;\n` };
const GIVES_ONE = `import * as main from './main'; assert.equal(await (main.n ?? main.default.n), 1);`;

describe('a caller of a class that becomes plain', () => {
  it.each([
    [
      `import { Config as C, other } from './config';\nexport const n = C.getInstance().n + other;`,
      `import { config, other } from './config';\nexport const n = config.n + other;`,
    ],
    [
      `import { Config } from './config';\nexport const c: Config = Config.getInstance(), n = c.n;`,
      `import { Config, config } from './config';\nexport const c: Config = config, n = c.n;`,
    ],
    [
      `import { Config, Config as C } from './config';\nexport const n = Config.getInstance().n * C.getInstance().n;`,
      `import { config } from './config';\nexport const n = config.n * config.n;`,
    ],
    [
      `import { Config } from './config';\nexport { Config as C } from './config';\nexport const n = Config.getInstance().n;`,
      `import { config } from './config';\nexport { Config as C } from './config';\nexport const n = config.n;`,
    ],
    [
      `import C from './config';\nexport const n = C.getInstance().n;`,
      `import { config } from './config';\nexport const n = config.n;`,
    ],
    [
      `import C, { other } from './config';\nexport const n = C.getInstance().n + other;`,
      `import { other, config } from './config';\nexport const n = config.n + other;`,
    ],
    [
      `import * as lib from './config';\nexport const n = lib.Config.getInstance().n;`,
      `import * as lib from './config';\nexport const n = lib.config.n;`,
    ],
    [
      `import { Config } from './config';\nconst C = Config;\nexport const n = C['getInstance']().n;`,
      `import { config } from './config';\nexport const n = config.n;`,
    ],
    [
      `import * as lib from './config';\nconst C = lib.Config;\nexport const n = C.getInstance().n;`,
      `import * as lib from './config';\nconst { config } = lib;\nexport const n = config.n;`,
    ],
    [
      `export const n = import('./config').then(({ Config }) => Config.getInstance().n);`,
      `export const n = import('./config').then(({ config }) => config.n);`,
    ],
    [
      `export const n = (await import('./config')).default.getInstance().n;`,
      `export const n = (await import('./config')).config.n;`,
    ],
    [
      `const [, { Config }] = await Promise.all([0, import('./config')]);\nexport const n = Config.getInstance().n;`,
      `const [, { config }] = await Promise.all([0, import('./config')]);\nexport const n = config.n;`,
    ],
    [
      `import { Config } from './config';\nexport const n = [0].map(Config.getInstance)[0].n;`,
      `import { config } from './config';\nexport const n = [0].map(() => config)[0].n;`,
    ],
    [
      `import { Config } from './config';\nConfig.getInstance();\nexport const n = 1;`,
      `import './config';\nexport const n = 1;`,
    ],
    [
      `import { Config } from './config';\nexport type T = ReturnType<typeof Config.getInstance>;\nexport const n = 1;`,
      `import { Config } from './config';\nexport type T = Config;\nexport const n = 1;`,
    ],
  ])('%s', (before, after) => {
    const result = convert({ ...ESM, 'main.ts': before }, 'Config', 'plain');
    expect(result.files['main.ts']).toBe(after);
    expect(result.codes).toEqual([]);
  });

  it.each([
    ['a star', `export * from './config';`, '{ Config }'],
    ['a renaming list', `export { default as Settings } from './config';`, '{ Settings as Config }'],
    ['an import and an export', `import { Config } from './config';\nexport { Config };`, '{ Config }'],
    ['a default export', `import { Config } from './config';\nexport default Config;`, 'Config'],
  ])('goes on importing from a barrel with %s', (_, barrel, clause) => {
    const main = `import ${clause} from './index';\nexport const n = Config.getInstance().n;`;
    const result = convert({ ...ESM, 'index.ts': barrel, 'main.ts': main }, 'Config', 'plain');
    expect(result.files['main.ts']).toContain(`import { config } from './index';`);
    result.run(GIVES_ONE);
  });

  it.each([
    ['module.exports = { Config };', `const { Config } = require('./config');`, 'Config'],
    ['module.exports = Config;', `const Config = require('./config');`, 'Config'],
    ['module.exports = Config;', '', `require('./config')`],
    ['exports.Config = Config;', `const lib = require('./config');`, 'lib.Config'],
    ['exports.Config = Config;', `const Config = require('./config').Config;`, 'Config'],
    ['exports.Config = Config;', `const { Config } = require('./index');`, 'Config'],
  ])('follows CommonJS: %s %s', (exporting, requiring, owner) => {
    const files = {
      'config.js': `class Config ${BODY}\n${exporting}\n`,
      'index.js': requiring.includes('index')
        ? `const { Config } = require('./config');\nmodule.exports = { Config };\n`
        : '',
      'main.js': `${requiring}\nexports.n = ${owner}.getInstance().n;\n`,
    };
    const result = convert(files, 'Config', 'plain');
    expect(result.files['main.js']).not.toContain('Config');
    result.run(GIVES_ONE);
  });

  it.each([
    ['a parameter', 'export const n = ((config: number) => Config.getInstance().n * config)(1);'],
    ['a variable of the module', 'const config = 1;\nexport const n = Config.getInstance().n * config;'],
    [
      'a hoisted variable',
      'function f() { const n = Config.getInstance().n; { var config = 1; } return n * config; }\nexport const n = f();',
    ],
    ['a type', 'export interface config { n: 1 }\nexport const n = Config.getInstance().n;'],
    [
      'a variable that is set again',
      'let config = Config.getInstance();\nconfig = { ...config };\nexport const n = config.n;',
    ],
    [
      'a caught error',
      'function f() { try { throw 0; } catch (config) { return Config.getInstance().n; } }\nexport const n = f();',
    ],
  ])('renames the import where %s has its name', (_, rest) => {
    const result = convert(
      { ...ESM, 'main.ts': `import { Config } from './config';\n${rest}` },
      'Config',
      'plain',
    );
    expect(result.files['main.ts']).toContain('{ config as sharedConfig }');
    result.run(GIVES_ONE);
  });

  it('does not hide a global that the file uses, or take a name that a barrel exports', () => {
    const main = `import { Config } from './index';\nexport const n = Config.getInstance().n + sharedConfig;`;
    const files = {
      ...ESM,
      'globals.d.ts': 'declare const sharedConfig: 0;',
      'index.ts': `export * from './config';\nexport const config = 0;`,
      'main.ts': main,
    };
    expect(convert(files, 'Config', 'plain').files['main.ts']).toContain('{ sharedConfig as config }');
  });

  it('shares one name between scripts, free in all of them', () => {
    const files = {
      'config.ts': TYPED,
      'main.ts': 'function f(config: number) { return Config.getInstance().n + config; }',
    };
    expect(convert(files, 'Config', 'plain').files['main.ts']).toContain('sharedConfig.n + config');
  });

  it('follows a namespace', () => {
    const files = {
      'config.ts': `export namespace App {\n  export ${TYPED}\n}\n`,
      'main.ts': `import { App } from './config';\nexport const n = App.Config.getInstance().n;`,
    };
    expect(convert(files, 'Config', 'plain').files['main.ts']).toContain('App.config.n');
  });

  const edited = (result, file) => {
    const { original, edits } = result.changes.find(({ path }) => path.endsWith(file));
    return applyEdits(original, edits);
  };

  it("rewrites a component's script, gives way to its template's names, and warns of the template", () => {
    const view = `<template>{{ config }} {{ Config.getInstance().n }}</template>\n<script setup lang="ts">\nimport { Config } from './config';\nconst n = Config.getInstance().n;\n</script>\n`;
    const result = plan({ 'config.ts': ESM['config.ts'], 'view.vue': view }, 'Config', 'plain');
    expect(result.codes).toEqual(['template-construction']);
    expect(result.notes[0].message).toContain('Change it to sharedConfig by hand');
    expect(edited(result, 'view.vue')).toContain(
      `import { Config, config as sharedConfig } from './config';\nconst n = sharedConfig.n;`,
    );
  });

  it("imports from another package by that package's name", () => {
    const result = plan(
      {
        'lib/package.json': '{ "name": "lib", "private": true, "main": "index.ts" }',
        'lib/config.ts': `export ${TYPED}`,
        'lib/index.ts': `export { Config } from './config';\n`,
        'app/package.json': '{ "name": "app" }',
        'app/main.ts': `import { Config } from 'lib';\nexport const n = Config.getInstance().n;\n`,
      },
      'Config',
      'plain',
    );
    expect(edited(result, 'lib/index.ts')).toBe(`export { Config, config } from './config';\n`);
    expect(edited(result, 'app/main.ts')).toBe(`import { config } from 'lib';\nexport const n = config.n;\n`);
  });
});

describe('a require inside a function', () => {
  it('stays, as one at the top may not have run yet', () => {
    const files = {
      'a.js': code`
        class A {
          static #instance;
          static getInstance() {
            return (A.#instance ??= new A());
          }
          n = 1;
        }
        module.exports = { A };
      `,
      'main.js': code`
        function early() {
          const { A } = require('./a');
          return A.getInstance().n;
        }
        console.log(early());
        const { A } = require('./a');
        console.log(A.getInstance().n);
      `,
    };
    expect(convert(files, 'A', 'plain').run("import './main.js';")).toBe('1\n1');
  });
});
