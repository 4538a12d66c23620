// Which config a file is compiled under.
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { createConfigs } from '../../src/project/config';
import { workspaceAt, writeProject } from '../support/project';
import { caller, config, outcome } from './support';

const references = (...names) => ({ files: [], references: names.map((name) => ({ path: `./${name}` })) });

function owners(configs, paths) {
  const root = writeProject({
    ...Object.fromEntries(paths.map((path) => [path, ''])),
    ...Object.fromEntries(Object.entries(configs).map(([name, json]) => [name, JSON.stringify(json)])),
  });
  const found = createConfigs(workspaceAt(root));
  return paths.map((path) => basename(found.of(`${root}/${path}`).path, '.json'));
}

test("Vue's starter", () => {
  const configs = {
    'tsconfig.json': references('node.json', 'app.json', 'vitest.json'),
    'node.json': { include: ['vite.config.*', 'vitest.config.*'] },
    'app.json': { include: ['env.d.ts', 'src/**/*', 'src/**/*.vue'], exclude: ['src/**/__tests__/*'] },
    'vitest.json': { extends: './app.json', include: ['src/**/__tests__/*'], exclude: [] },
  };
  const paths = ['vite.config.ts', 'src/a.ts', 'src/A.vue', 'src/x/__tests__/a.ts'];
  expect(owners(configs, paths)).toEqual(['node', 'app', 'app', 'vitest']);
});

test('references at any depth, and in a circle', () => {
  const configs = {
    'tsconfig.json': references('middle.json'),
    'middle.json': references('tsconfig.json', 'deep.json'),
    'deep.json': { include: ['src'] },
  };
  expect(owners(configs, ['src/a.ts'])).toEqual(['deep']);
});

test('a referenced project keeps its files from the one that refers to it', () => {
  const configs = {
    'tsconfig.json': { references: [{ path: './tools.json' }] },
    'tools.json': { include: ['tools'] },
  };
  expect(owners(configs, ['tools/a.ts', 'a.ts'])).toEqual(['tools', 'tsconfig']);
});

test("`files` wins over `exclude`, and a base's patterns start from the base", () => {
  const configs = {
    'tsconfig.json': references('a.json', 'b.json'),
    'a.json': { extends: './shared/base.json', files: ['src/old/kept.ts'] },
    'shared/base.json': { include: ['../src'], exclude: ['../src/old'] },
    'b.json': { include: ['${configDir}/src'] },
  };
  expect(owners(configs, ['src/a.ts', 'src/old/kept.ts', 'src/old/a.ts'])).toEqual(['a', 'a', 'b']);
});

test("what only imports reach belongs to the config with the entry point, as in Angular's layout", () => {
  const configs = {
    'tsconfig.json': references('spec.json', 'app.json'),
    'spec.json': { include: ['src/**/*.spec.ts'] },
    'app.json': { files: ['src/main.ts'], include: ['src/**/*.d.ts'] },
  };
  expect(owners(configs, ['src/app/a.ts', 'src/app/a.spec.ts'])).toEqual(['app', 'spec']);
});

test('JavaScript goes to the config that allows it', () => {
  expect(owners({ 'tsconfig.json': {}, 'jsconfig.json': {} }, ['a.js', 'b.ts'])).toEqual([
    'jsconfig',
    'tsconfig',
  ]);
});

test('an excluded file resolves its aliases under the config that owns it', () => {
  const side = (name, rest) => ({ compilerOptions: { paths: { '@x/*': [`./src/${name}/*`] } }, ...rest });
  const layout = {
    'src/client/config.ts': config,
    'src/client/main.ts': caller('@x/config'),
    'src/server/config.ts': config,
    'src/server/main.ts': caller('@x/config'),
    'tsconfig.json': references('app.json', 'server.json'),
    'app.json': side('client', { include: ['src'], exclude: ['src/server'] }),
    'server.json': side('server', { include: ['src/server'] }),
  };
  expect(outcome(layout)).toEqual({ callers: ['src/client/main.ts'], unresolved: [] });
});

test("a test that its package's config excludes still has that config's aliases", () => {
  const layout = {
    'p/src/config.ts': config,
    'p/src/a.test.ts': caller('own/config'),
    'p/tsconfig.json': { compilerOptions: { paths: { 'own/*': ['./src/*'] } }, exclude: ['**/*.test.ts'] },
    'tsconfig.json': {},
  };
  expect(outcome(layout).callers).toEqual(['p/src/a.test.ts']);
});

const aliased = (rest, options = {}) => ({
  'config.ts': config,
  'main.ts': caller('own'),
  'other.ts': caller('lost'),
  'tsconfig.json': {
    compilerOptions: { lib: ['es5'], ...options, paths: { own: ['./config'], ...options.paths } },
    ...rest,
  },
});

test.each([
  [{ references: [null] }],
  [{ references: [{}] }],
  [{ references: [{ path: 1 }] }],
  [{ references: 'a' }],
  [{ include: [null] }],
  [{ include: 'src' }],
  [{ exclude: [1] }],
  [{ files: [{}] }],
  [{ extends: [null] }],
  [{ extends: 1 }],
  [{}, { paths: { lost: null } }],
  [{}, { paths: { lost: './config' } }],
  [{}, { paths: { lost: [1] } }],
  [{}, { rootDirs: [1] }],
  [{}, { moduleSuffixes: [1] }],
  [{}, { baseUrl: 1 }],
])('a malformed config is named, and the rest of it is used: %j %j', (rest, options) => {
  expect(outcome(aliased(rest, options))).toMatchObject({
    callers: ['main.ts'],
    others: ['bad-config tsconfig.json: '],
  });
});

test.each(['{ "compilerOptions": {', '[]', 'null'])('a config that is no object is named: %s', (text) => {
  expect(outcome({ 'config.ts': config, 'tsconfig.json': text }).others).toEqual([
    'bad-config tsconfig.json: ',
  ]);
});

test('an empty config, an option of another version and a broken config elsewhere are no trouble', () => {
  const broken = { 'fixture/tsconfig.json': '{', 'fixture/a.ts': '' };
  for (const own of ['', { compilerOptions: { future: true, target: 'es2099' }, extends: 'not-installed' }])
    expect(outcome({ 'config.ts': config, 'tsconfig.json': own, ...broken })).toEqual({
      callers: [],
      unresolved: [],
    });
});
