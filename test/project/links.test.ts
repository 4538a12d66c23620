// Files that have more than one path.
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { planConversion } from '../../src/engine/plan';
import { applyEdits } from '../../src/syntax/text-edits';
import { plan, workspaceAt, writeProject } from '../support/project';

const config = 'export class Config {\n  value = 1;\n}\n';
const caller = (specifier) => `import { Config } from '${specifier}';\nexport const made = new Config();\n`;

function linked(files, links) {
  const root = writeProject(files);
  for (const [link, target] of Object.entries<string>(links)) {
    mkdirSync(dirname(join(root, link)), { recursive: true });
    symlinkSync(relative(dirname(join(root, link)), join(root, target)) || '.', join(root, link));
  }
  return root;
}

function planned(root, file, { folder = '.', open = {} } = {}) {
  const texts = Object.fromEntries(Object.entries(open).map(([name, text]) => [join(root, name), text]));
  const request = { path: join(root, file), className: 'Config', conversion: 'singleton' };
  const result = planConversion(workspaceAt(join(root, folder), texts), request, () => {});
  const changes = (result.changes ?? []).map(({ path, original }) => [relative(root, path), original]);
  const notes = (result.warnings ?? result.reasons).map(
    ({ code, place }) => `${code} ${place ? relative(root, place.path) : ''}`,
  );
  return { changed: Object.fromEntries(changes), notes };
}

const app = { 'app/src/config.ts': config, 'app/src/main.ts': caller('./config') };

describe.each([
  ['a link to the workspace', { link: 'app' }, 'app', 'link/src/config.ts'],
  ['the real path of a linked workspace', { link: 'app' }, 'link', 'app/src/config.ts'],
  ['a linked folder in the workspace', { 'app/link': 'app/src' }, 'app', 'app/link/config.ts'],
  ['a linked file', { 'app/other.ts': 'app/src/config.ts' }, 'app', 'app/other.ts'],
  ['a link in node_modules', { 'app/node_modules/x': 'app/src' }, 'app', 'app/node_modules/x/config.ts'],
])('a class opened through %s', (_, links, folder, file) => {
  const main = { [`${folder}/src/main.ts`]: caller('./config') };

  test('is changed in that document', () => {
    expect(planned(linked(app, links), file, { folder })).toEqual({
      changed: { [file]: config, ...main },
      notes: [],
    });
  });

  test('is read with its unsaved text', () => {
    const open = { [file]: `// Typed.\n${config}` };
    expect(planned(linked(app, links), file, { folder, open }).changed).toEqual({ ...open, ...main });
  });

  test('is refused at a place in that document', () => {
    const open = { [file]: 'export abstract class Config {}' };
    expect(planned(linked(app, links), file, { folder, open }).notes).toEqual([`abstract-class ${file}`]);
  });
});

describe('unsaved text under a link', () => {
  const root = () => linked(app, { 'app/link': 'app/src' });
  const typed = `${caller('./config')}new Config();\n`;

  test.each(['main', 'never-saved'])('is rewritten there, in the caller %s', (name) => {
    const open = { [`app/link/${name}.ts`]: typed };
    expect(planned(root(), 'app/src/config.ts', { open }).changed).toMatchObject(open);
  });

  test('is refused if the file has other unsaved text under its own path', () => {
    const open = { 'app/link/main.ts': typed, 'app/src/main.ts': `${typed}// More.\n` };
    expect(planned(root(), 'app/src/config.ts', { open }).notes).toEqual(['opened-twice app/link/main.ts']);
  });

  test('follows the typing, and goes when the editor closes', () => {
    const folder = root();
    const workspace = workspaceAt(folder);
    const textAfter = (openTexts) => {
      workspace.refreshPaths({ roots: [folder], openTexts }, []);
      return workspace.file(join(folder, 'app/src/main.ts')).content().text;
    };
    expect(textAfter({ [join(folder, 'app/link/main.ts')]: typed })).toBe(typed);
    expect(textAfter({})).toBe(caller('./config'));
  });
});

test('an installed package that a link leads to is still left alone', () => {
  const root = linked({ 'node_modules/x/config.ts': config }, { y: 'node_modules/x' });
  expect(planned(root, 'node_modules/x/config.ts').notes).toEqual(['not-in-workspace ']);
});

test.each([
  ['./settings', { 'settings.ts': 'src/config.ts' }],
  ['./settings.js', { 'settings.ts': 'hop.ts', 'hop.ts': 'src/config.ts' }],
  ['./settings', { 'settings/index.ts': 'src/config.ts' }],
  ['./settings', { settings: 'src' }],
  ['app', { 'node_modules/app': 'src' }],
  ['app/config', { 'node_modules/app': 'src' }],
  ['app/src/config', { 'node_modules/app': '.' }],
  ['@app/config', { 'node_modules/@app': 'src' }],
  ['@app/core', { 'node_modules/@app/core': 'src' }],
  ['settings', { 'node_modules/settings.ts': 'src/config.ts' }],
])('a caller that imports %s through %o is rewritten', (specifier, links) => {
  const files = {
    'src/config.ts': config,
    'src/index.ts': "export * from './config';",
    'main.ts': caller(specifier),
  };
  expect(planned(linked(files, links), 'src/config.ts')).toEqual({
    changed: { 'src/config.ts': config, 'main.ts': files['main.ts'] },
    notes: [],
  });
});

test('a caller behind a link gets the plain instance by the same link', () => {
  const files = {
    'config.ts':
      'export class Config {\n  private static one?: Config;\n  static getInstance() {\n    return (Config.one ??= new Config());\n  }\n}\n',
    'main.ts': "import { Config } from './settings';\nexport const made = Config.getInstance();\n",
  };
  const root = linked(files, { 'settings.ts': 'config.ts' });
  const { original, edits } = plan(files, 'Config', 'plain', {}, { root }).changes.find(({ path }) =>
    path.endsWith('main.ts'),
  );
  expect(applyEdits(original, edits)).toBe(
    "import { config } from './settings';\nexport const made = config;\n",
  );
});

test('a caller behind a link and an alias that no tsconfig has is pointed out', () => {
  const files = { 'src/config.ts': config, 'src/main.ts': caller('@/settings') };
  const root = linked(files, { 'src/settings.ts': 'src/config.ts' });
  expect(planned(root, 'src/config.ts').notes).toContain('unresolved-import src/main.ts');
});
