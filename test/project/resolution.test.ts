// Which of several files an import means.
import { describe, expect, test } from 'vitest';
import { convert, plan } from '../support/project';
import { caller, config, outcome } from './support';

const requirer = (specifier) => `const { Config } = require('${specifier}');\nexports.made = new Config();\n`;
const commonJs = 'class Config {\n  value = 1;\n}\nmodule.exports = { Config };\n';
const callersOf = (layout, file, links) => outcome(layout, { file, links }).callers.sort();

test.each(['.server', '_server'])('moduleSuffixes picks config%s.ts', (suffix) => {
  const layout = {
    'config.ts': config,
    [`config${suffix}.ts`]: config,
    'a.ts': caller('./config'),
    'b.ts': caller('./config.js'),
    'tsconfig.json': { compilerOptions: { moduleSuffixes: [suffix, ''] } },
  };
  expect(callersOf(layout, 'config.ts')).toEqual([]);
  expect(callersOf(layout, `config${suffix}.ts`)).toEqual(['a.ts', 'b.ts']);
});

describe.each([
  ['installed', { 'node_modules/core': 'core' }],
  ['not installed', {}],
])('a sibling package that is %s', (_, links) => {
  test('gives each file the entry for how it imports', () => {
    const layout = {
      'core/package.json': {
        name: 'core',
        exports: { import: './src/config.mjs', require: './src/config.cjs' },
      },
      'core/src/config.mjs': config,
      'core/src/config.cjs': commonJs,
      'a.mjs': caller('core'),
      'b.cjs': requirer('core'),
      'c.cjs': `import('core').then(({ Config }) => new Config());\n`,
      'node/d.ts': caller('core'),
      'node/e.mts': caller('core'),
      'node/tsconfig.json': { compilerOptions: { module: 'nodenext' } },
    };
    expect(callersOf(layout, 'core/src/config.mjs', links)).toEqual(['a.mjs', 'c.cjs', 'node/e.mts']);
    expect(callersOf(layout, 'core/src/config.cjs', links)).toEqual(['b.cjs', 'node/d.ts']);
  });

  test("gives each project the entry for its platform's conditions", () => {
    const projects = {
      node: { module: 'nodenext' },
      web: { moduleResolution: 'bundler' },
      edge: { module: 'preserve', customConditions: ['edge'] },
    };
    const layout = {
      'core/package.json': {
        name: 'core',
        exports: { edge: './edge.ts', node: './node.ts', default: './web.ts' },
      },
    };
    for (const [name, compilerOptions] of Object.entries(projects))
      Object.assign(layout, {
        [`core/${name}.ts`]: config,
        [`${name}/a.ts`]: caller('core'),
        [`${name}/tsconfig.json`]: { compilerOptions },
      });
    for (const name of Object.keys(projects))
      expect(callersOf(layout, `core/${name}.ts`, links)).toEqual([`${name}/a.ts`]);
  });

  test.each([
    ['#core', { '#core': 'core/config' }],
    ['#core/config', { '#core/*': { browser: './none.js', default: 'core/*' } }],
  ])('is reached through the imports entry %s', (specifier, imports) => {
    const layout = {
      'core/src/config.ts': config,
      'core/package.json': { name: 'core', exports: { './*': './dist/*.js' } },
      'core/dist/config.js': config,
      '.gitignore': 'dist',
      'app/package.json': { imports },
      'app/a.ts': caller(specifier),
    };
    expect(outcome(layout, { links })).toEqual({ callers: ['app/a.ts'], unresolved: [] });
  });
});

test('an imports entry follows the conditions of the file', () => {
  const layout = {
    'package.json': {
      imports: { '#config': { browser: './browser.mjs', require: './old.cjs', node: './node.mjs' } },
    },
    'browser.mjs': config,
    'node.mjs': config,
    'old.cjs': commonJs,
    'a.mjs': caller('#config'),
    'b.cjs': requirer('#config'),
  };
  expect(['browser.mjs', 'node.mjs', 'old.cjs'].map((file) => callersOf(layout, file))).toEqual([
    [],
    ['a.mjs'],
    ['b.cjs'],
  ]);
});

test.each([
  ['exports.A = class {\n};', 'exports.A'],
  ['exports.A = class {\n};', 'module.exports.A'],
  ['module.exports.A = class {\n};', "exports['A']"],
  ['class A {\n}\nexports.B = A;', 'exports.B'],
  ['module.exports = { A: class {\n} };', 'module.exports.A'],
  ['class A {\n}\nmodule.exports = { A };', 'module.exports.A'],
  ['module.exports = class A {\n};', 'module.exports'],
])('a module that reads its own export is rewritten: %j, new %s()', (declaration, reference) => {
  const files = { 'a.js': `${declaration}\nfunction make() {\n  return new ${reference}();\n}\n` };
  const { changes, codes } = plan(files, 'A', 'singleton');
  expect(changes[0].edits.some(({ text }) => text.includes('.getInstance'))).toBe(true);
  expect(codes).toEqual([]);
  expect(convert(files, 'A', 'singleton', {}, { brokenBefore: true }).files['a.js']).toContain(
    `return ${reference}.getInstance();`,
  );
});

describe('a file with no import or export', () => {
  const script = 'class Config {\n  value = 1;\n}\nconsole.log(new Config());\n';
  const type = { 'package.json': { type: 'module' } };

  test.each([
    ['js', type],
    ['ts', type],
    ['ts', { 'tsconfig.json': { compilerOptions: { module: 'nodenext' } } }],
    ['ts', { 'tsconfig.json': { compilerOptions: { moduleDetection: 'force' } } }],
  ])('keeps its names to itself as .%s under %j', (extension, rest) => {
    const layout = { [`a.${extension}`]: script, [`b.${extension}`]: script, ...rest };
    expect(outcome(layout).callers).toEqual([`a.${extension}`]);
  });

  test('shares them if a page loads it as a script', () => {
    const layout = {
      'a.js': script,
      'b.js': 'new Config();',
      'index.html': '<script src="a.js"></script><script src="/b.js?v=1"></script>',
      ...type,
    };
    expect(outcome(layout).callers).toEqual(['a.js', 'b.js']);
  });

  test('may await at its top in a package of modules', () => {
    const files = {
      'main.js': 'class Link {\n  async open() {}\n}\nconsole.log(new Link());\n',
      'package.json': '{ "type": "module" }',
    };
    expect(plan(files, 'Link', 'singleton', { form: 'async' }).status).toBe('ready');
  });
});

test('an exported function that reads an export through `this` is rewritten', () => {
  const layout = {
    'a.js': 'exports.Config = class {};\nexports.make = function () { return new this.Config(); };',
  };
  expect(plan(layout, 'Config', 'singleton').rewritten.calls).toBe(1);
});

test('a manifest that the compiler throws on stops no plan', () => {
  const layout = {
    'config.ts': config,
    'a.ts': `${caller('./config')}import './other';`,
    'other/package.json': { types: 'a', typesVersions: { '*': { '*': null } } },
  };
  expect(outcome(layout).callers).toEqual(['a.ts']);
});
