// Whether callers are found in the ways that projects are laid out.
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { plan, tsconfig } from '../support/project';
import { barrel, caller, config, declared, outcome } from './support';

const core = (manifest, entry = 'src/index') => ({
  [`core/${dirname(entry)}/config.ts`]: config,
  [`core/${entry}.ts`]: barrel('./config'),
  'core/package.json': { name: '@acme/core', ...manifest },
  '.gitignore': 'dist\n',
});
const built = core({ main: 'dist/index.js' });
const installed = {
  'app/node_modules/@acme/core/package.json': { name: '@acme/core', main: 'dist/index.js' },
  'app/node_modules/@acme/core/dist/index.d.ts': declared,
};
const needs = (dependencies) => ({ 'app/package.json': { dependencies } });
const aliasing = (rest) => tsconfig({ paths: { settings: ['./config'] } }, rest);

describe('a caller is rewritten', () => {
  test.each([
    [
      'a copy that pnpm injects',
      '@acme/core',
      { ...built, ...installed, ...needs({ '@acme/core': 'workspace:*' }) },
    ],
    [
      'a copy of a folder',
      '@acme/core',
      { ...built, ...installed, ...needs({ '@acme/core': 'file:../core/' }) },
    ],
    ['a link by another name', 'shared', { ...built, ...needs({ shared: 'link:../core' }) }],
    ['a workspace alias', 'shared', { ...built, ...needs({ shared: 'workspace:@acme/core@*' }) }],
    ['a bundle of src/main', '@acme/core', core({ main: 'dist/core.js' }, 'src/main')],
    ['a bundle of lib/main', '@acme/core', core({ main: 'dist/core.js' }, 'lib/main')],
    [
      'the output of an included folder',
      '@acme/core/output/config',
      {
        ...core({}, 'code/index'),
        'core/tsconfig.json': tsconfig({ outDir: 'output' }, { include: ['code'] }),
      },
    ],
    [
      'a built Angular library',
      '@acme/core',
      {
        ...core({}, 'src/public-api'),
        'dist/core/index.d.ts': declared,
        'tsconfig.json': tsconfig({ paths: { '@acme/core': ['./dist/core'] } }),
      },
    ],
    [
      'a package with hand-written types',
      'core',
      {
        'core/main.js': config,
        'core/index.d.ts': declared,
        'core/package.json': { name: 'core', main: 'main.js', types: 'index.d.ts' },
      },
    ],
    ["a package's folder", '../core', built],
    ["a package's folder once built", '../core', { ...built, 'core/dist/index.js': config }],
    ["a bundler's output folder", '../core/dist', built],
    ["a bundler's output", '../core/dist/config.js', { ...built, 'core/dist/config.js': config }],
    [
      'package imports with no extension',
      '#src/config',
      { 'app/src/config.ts': config, 'app/package.json': { imports: { '#src/*': './src/*' } } },
    ],
    [
      'package imports for Node',
      '#env',
      { 'app/config.ts': config, 'app/package.json': { imports: { '#env': { node: './config.ts' } } } },
    ],
    [
      'the paths of the second tsconfig that may include it',
      'settings',
      {
        'config.ts': config,
        'tsconfig.json': {
          files: [],
          references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }],
        },
        'tsconfig.node.json': { include: ['vite.config.*'] },
        'tsconfig.app.json': aliasing({ include: ['app'] }),
      },
    ],
    [
      'a jsconfig beside a tsconfig',
      'settings',
      { 'config.ts': config, 'tsconfig.json': {}, 'jsconfig.json': aliasing({}) },
    ],
    [
      'moduleSuffixes',
      './app.config',
      { 'app/app.config.ios.ts': config, 'tsconfig.json': tsconfig({ moduleSuffixes: ['.ios', ''] }) },
    ],
    ['$lib alone', '$lib', { 'src/lib/index.ts': config }],
    ['a query', './config?fresh', { 'app/config.ts': config }],
  ])('through %s', (_, specifier, layout) => {
    expect(outcome({ ...layout, 'app/main.ts': caller(specifier) })).toEqual({
      callers: ['app/main.ts'],
      unresolved: [],
    });
  });

  test('through a second link to a folder outside the workspace', () => {
    const layout = { 'shared/config.ts': config, 'open/b/main.ts': caller('./shared/config') };
    const links = { 'open/a/shared': 'shared', 'open/b/shared': 'shared' };
    expect(outcome(layout, { links, roots: ['open'], file: 'open/a/shared/config.ts' }).callers).toEqual([
      'open/b/main.ts',
    ]);
  });

  test.each(['a', 'b'])('only beside %s, of two packages of one name', (side) => {
    const copy = (folder) => ({
      [`${folder}/core/index.ts`]: config,
      [`${folder}/core/package.json`]: { name: 'core' },
      [`${folder}/app/main.ts`]: caller('core'),
    });
    expect(outcome({ ...copy('a'), ...copy('b') }, { file: `${side}/core/index.ts` })).toEqual({
      callers: [`${side}/app/main.ts`],
      unresolved: [],
    });
  });
});

describe('what cannot be followed is warned of', () => {
  const byDefault = config.replace('export', 'export default');

  test.each([
    ['an alias of any name', config, caller('shared'), 'new Config'],
    ['a new name', config, "import { Config as Settings } from 'shared';\nnew Settings();", 'new Settings'],
    ['a namespace', config, "import * as all from 'shared';\nnew all.Config();", 'new all.Config'],
    ['require', config, "const { Config: Settings } = require('shared');\nnew Settings();", 'new Settings'],
    [
      'a list of variables',
      config,
      "var a = 1,\n  { Config } = require('shared');\nnew Config();",
      'new Config',
    ],
    ['a default import', byDefault, "import Settings from '@core/config';\nnew Settings();", 'new Settings'],
    ['a callback', config, "import('@core/config').then(({ Config }) => new Config());", 'new Config'],
    ['a barrel', config, barrel('@core/config'), "'@core/config'"],
    ['a named re-export', config, "export { Config } from 'shared';", "'shared'"],
    ['a second import', config, `import * as all from './config';\n${caller('shared')}`, 'new Config'],
  ])('behind %s', (_, home, main, at) => {
    expect(outcome({ 'config.js': home, 'main.js': main }).unresolved).toEqual([`main.js: ${at}`]);
  });

  test('behind a module that exists only for each platform', () => {
    expect(outcome({ 'config.ios.js': config, 'main.js': caller('./config') }).unresolved).toEqual([
      'main.js: new Config',
    ]);
  });

  test('behind a bundle whose source is unknown', () => {
    const layout = {
      ...core({ main: 'dist/core.js' }, 'code/entry'),
      'core/dist/core.d.ts': declared,
      'main.ts': caller('@acme/core'),
    };
    const links = { 'node_modules/@acme/core': 'core' };
    expect(outcome(layout).unresolved).toEqual(['main.ts: new Config']);
    expect(outcome(layout, { links }).unresolved).toEqual(['main.ts: new Config']);
  });

  test('behind an import that Nuxt writes', () => {
    const layout = {
      'config.ts': config,
      'package.json': { devDependencies: { nuxt: '4' } },
      'page.vue': '<script setup>\nnew Config();\n</script>',
      'other.ts': caller('nuxt'),
    };
    expect(outcome(layout).unresolved).toEqual(['page.vue: new Config']);
  });

  test("in Ember's template files", () => {
    const files = { 'config.js': config, 'page.gjs': caller('./config') };
    expect(plan(files, 'Config', 'singleton').codes).toContain('template-construction');
  });
});

test.each([
  [
    'a dependency that is not installed',
    { 'package.json': { dependencies: { '@oclif/config': '1' } }, 'main.ts': caller('@oclif/config') },
  ],
  [
    'a module with only types',
    { 'package.json': { devDependencies: { '@types/vscode': '1' } }, 'main.ts': caller('vscode') },
  ],
  ['a module of the platform', { 'main.ts': caller('fs'), 'deno.ts': caller('npm:config') }],
  ['an example in a comment', { 'main.ts': `/*\n${caller('shared')}*/` }],
  [
    "a bundle's own copy",
    { 'bundle.js': "/** @type {import('../config.js').Config} */\nvar Config = class {};\nnew Config();" },
  ],
  ["a worker's constructor", { 'main.ts': "import Config from './config.ts?worker';\nnew Config();" }],
  [
    'an export that a pattern would match too',
    {
      'package.json': { name: 'core', exports: { './*': './*.ts', './config': './dist/other.js' } },
      'src/other.ts': config,
      'main.ts': caller('core/config'),
    },
  ],
])('%s is no caller', (_, layout) => {
  const home = `${config}export default Config;\n`;
  expect(outcome({ 'config.ts': home, ...layout })).toEqual({ callers: [], unresolved: [] });
});
