import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import * as vscode from 'vscode';
import { api, project, setSetting, useEditor } from './support';

useEditor();

const singleton = (name) => `export class ${name} {
  private static instance: ${name};
  private constructor() {}
  static get(): ${name} {
    return (${name}.instance ??= new ${name}());
  }
}
`;

const found = async () => (await api()).findPatterns();
const names = async () => (await found()).map(({ name }) => name);

it('gives each pattern with its form, place and findings', async () => {
  const app = project({ 'a.ts': `\n${singleton('Open').replace('private constructor', 'constructor')}` });
  const [{ pattern, form, name, location, findings }] = await found();
  assert.deepEqual([pattern, form, name], ['singleton', 'lazy', 'Open']);
  assert.deepEqual([location.uri.fsPath, location.range.start.line], [app.path('a.ts'), 1]);
  assert.deepEqual(
    findings.map(({ code }) => code),
    ['open-constructor'],
  );
  assert.ok(findings[0].location instanceof vscode.Location);
});

it('is current as of the call, with no wait for the file watcher', async () => {
  const app = project({ 'lib/a.ts': singleton('A') });
  assert.deepEqual(await names(), ['A']);
  app.write('lib/a.ts', singleton('B'));
  app.write('c.ts', singleton('C'));
  assert.deepEqual(await names(), ['B', 'C']);
  renameSync(app.path('lib'), app.path('moved'));
  assert.equal((await found())[0].location.uri.fsPath, app.path('moved/a.ts'));
  rmSync(app.path('moved'), { recursive: true });
  await (await app.show('c.ts')).edit((edit) => edit.insert(new vscode.Position(0, 0), singleton('Typed')));
  assert.deepEqual(await names(), ['C', 'Typed']);
});

it('leaves out what Git ignores and what the settings of each folder exclude', async () => {
  const paths = ['kept', 'ignored/a', 'hidden/a', 'unsearched/a', 'own/a', 'node_modules/p/a'];
  const files = (name) =>
    Object.fromEntries(paths.map((path) => [`${path}.ts`, singleton(name + path.split('/')[0])]));
  const [first, second] = vscode.workspace.workspaceFolders;
  project({ ...files('A'), '.gitignore': 'ignored/' });
  project(files('B'), second.uri.fsPath);
  await setSetting('files.exclude', { '**/hidden': true, '**/kept.ts': false }, first.uri);
  await setSetting('search.exclude', { '**/unsearched': true });
  await setSetting('patternRefactor.explorer.exclude', ['**/own/**'], first.uri);
  assert.deepEqual(await names(), ['Akept', 'Bhidden', 'Bignored', 'Bkept', 'Bown']);
});

it('leaves out compiled files only where files.exclude finds their source beside them', async () => {
  const compiled = (name) =>
    `export class ${name} { static #instance; static get() { return (${name}.#instance ??= new ${name}()); } }`;
  project({ 'a.ts': singleton('Source'), 'a.js': compiled('Compiled'), 'b.js': compiled('Alone') });
  await setSetting('files.exclude', { '**/*.js': { when: '$(basename).ts' } });
  assert.deepEqual(await names(), ['Alone', 'Source']);
});
