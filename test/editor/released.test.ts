// What 0.1.0 gave to programs and key bindings. Add to this file; never take from it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import {
  api,
  CONFIG,
  executeCommand,
  messages,
  placeCursor,
  project,
  setSetting,
  until,
  useEditor,
} from './support';

useEditor();

const SINGLETON = `export class Config {
  private static instance?: Config;
  private constructor() {}
  static getInstance(): Config {
    return (Config.instance ??= new Config());
  }
}
`;
const SERVICE =
  'export class Config {\n  items: string[] = [];\n  constructor(readonly a = "", readonly b = "") {}\n  async start() {}\n}\n';

const CONVERSIONS = [
  ['singleton', 'toSingleton', CONFIG, 'static getInstance('],
  ['multiton', 'toMultiton', CONFIG, 'static deleteInstance('],
  ['pool', 'toPool', CONFIG, 'static acquire('],
  ['factory', 'toFactory', CONFIG, 'static create('],
  ['plain', 'toPlainClass', SINGLETON, 'export const config = new Config()'],
];

async function textAfterPlan(text, conversion, options?) {
  const uri = project({ 'config.ts': text }).uri('config.ts');
  const plan = await (await api()).plan({ uri, className: 'Config', conversion, options });
  assert.equal(plan.status, 'ready', JSON.stringify(plan.reasons));
  assert.deepEqual(plan.warnings, []);
  await vscode.workspace.applyEdit(plan.edit);
  return (await vscode.workspace.openTextDocument(uri)).getText();
}

describe('as in 0.1.0', () => {
  it('every command exists', async () => {
    const known = await vscode.commands.getCommands();
    const released = `toSingleton toMultiton toPool toFactory toPlainClass convertWithOptions insertPattern applyPreview
      discardPreview explorer.refresh explorer.reveal explorer.groupByFolder explorer.groupByPattern explorer.fix explorer.focus`;
    assert.deepEqual(
      released.split(/\s+/).filter((name) => !known.includes(`patternRefactor.${name}`)),
      [],
    );
  });

  for (const [kind, command, before, written] of CONVERSIONS) {
    it(`${command} takes uri, className, position and options`, async () => {
      const editor = await project({ 'config.ts': before }).show('config.ts');
      const argument = {
        uri: editor.document.uri.toString(),
        className: 'Config',
        position: { line: 0, character: 14 },
        options: {},
      };
      assert.equal(await executeCommand(`patternRefactor.${command}`, argument), true, messages.join(' | '));
      assert.ok(editor.document.getText().includes(written));
    });

    it(`the action kinds ${kind} and options are offered`, async () => {
      const editor = await project({ 'config.ts': before }).show('config.ts');
      placeCursor(editor, 'Config');
      for (const name of [kind, 'options']) {
        const ask = () =>
          executeCommand(
            'vscode.executeCodeActionProvider',
            editor.document.uri,
            editor.selection,
            `refactor.rewrite.pattern.${name}`,
          );
        // The editor cancels the request when another provider starts meanwhile.
        const actions = await until('the actions', () => ask().then(undefined, () => undefined));
        assert.equal(actions.length, 1, name);
      }
    });
  }

  for (const [conversion, options, written] of [
    ['singleton', { form: 'lazy', testSeam: true }, 'static resetInstance('],
    ['singleton', { form: 'eager' }, 'readonly instance = new Config()'],
    ['singleton', { form: 'async', initializer: 'start' }, 'Promise<Config>'],
    ['singleton', { form: 'global' }, 'Symbol.for('],
    ['multiton', { keys: ['a'], testSeam: true }, 'static resetInstances('],
    ['pool', { keep: ['items'], maxIdle: 7, maxActive: 9 }, 'static tryAcquire('],
  ])
    it(`plan() takes ${conversion} ${JSON.stringify(options)}`, async () => {
      assert.ok((await textAfterPlan(SERVICE, conversion, options)).includes(written));
    });

  it('plan() refuses with a code, a message and a location', async () => {
    const uri = project({ 'config.ts': 'export abstract class Config {}\n' }).uri('config.ts');
    const {
      status,
      reasons: [{ code, message, location }],
    } = await (await api()).plan({ uri, className: 'Config', conversion: 'pool' });
    assert.deepEqual(
      [status, code, typeof message, location.uri.fsPath],
      ['refused', 'abstract-class', 'string', uri.fsPath],
    );
  });

  it('findPatterns() gives patterns with their findings, less explorer.exclude', async () => {
    const open = SINGLETON.replace('private constructor', 'constructor');
    const { uri } = project({ 'config.ts': open, 'old/config.ts': open });
    await setSetting('patternRefactor.explorer.exclude', ['**/old']);
    const found = (await (await api()).findPatterns()).map(({ pattern, form, name, location, findings }) => [
      pattern,
      form,
      name,
      location.uri.fsPath,
      findings.map(({ code }) => code),
    ]);
    assert.deepEqual(found, [['singleton', 'lazy', 'Config', uri('config.ts').fsPath, ['open-constructor']]]);
  });

  it('the settings keep their defaults', () => {
    const defaults = {
      'singleton.form': 'lazy',
      testSeam: false,
      'pool.maxIdle': 64,
      alwaysPreview: false,
      'explorer.exclude': [],
      maxMemory: 2048,
    };
    for (const [name, value] of Object.entries(defaults))
      assert.deepEqual(
        vscode.workspace.getConfiguration('patternRefactor').inspect(name).defaultValue,
        value,
        name,
      );
  });

  it('the settings give the options that are left out', async () => {
    await setSetting('patternRefactor.singleton.form', 'global');
    await setSetting('patternRefactor.testSeam', true);
    await setSetting('patternRefactor.pool.maxIdle', 123);
    assert.match(await textAfterPlan(CONFIG, 'singleton'), /Symbol\.for\([^]*static setInstance\(/);
    assert.match(await textAfterPlan(CONFIG, 'pool'), /\b123\b/);
  });

  for (const language of ['typescript', 'typescriptreact', 'javascript', 'javascriptreact'])
    it(`every snippet prefix is there in ${language}`, () => {
      const { packageJSON, extensionPath } = vscode.extensions.getExtension(
        'pattern-refactor.pattern-refactor',
      );
      const { path } = packageJSON.contributes.snippets.find((entry) => entry.language === language);
      const known = Object.values(JSON.parse(readFileSync(join(extensionPath, path), 'utf8'))).flatMap(
        ({ prefix }) => prefix,
      );
      const released = `singleton singleton-eager singleton-static-block singleton-holder singleton-async singleton-global
        singleton-module singleton-registering singleton-testable monostate ambient-context singleton-container
        singleton-factory singleton-decorator singleton-mediator singleton-command singleton-adapter multiton multiton-fixed
        multiton-factory multiton-prototype pool pool-fixed pool-async pool-reclaiming factory factory-registry marker
        marker-decorator service-locator clock`;
      assert.deepEqual(
        released.split(/\s+/).filter((prefix) => !known.includes(prefix)),
        [],
      );
    });
});
