import assert from 'node:assert/strict';
import { join } from 'node:path';
import * as vscode from 'vscode';
import {
  api,
  CALLER,
  CONFIG,
  convertDespiteWarnings,
  executeCommand,
  messages,
  placeCursor,
  project,
  setSetting,
  undoIn,
  useEditor,
} from './support';

useEditor();

const toSingleton = (argument?) => executeCommand('patternRefactor.toSingleton', argument);

it('converts the class at the cursor at once, says so, and undoes in one step', async () => {
  const app = project({ 'config.ts': CONFIG, 'a.ts': CALLER, 'b.ts': `${CALLER}new Config();\n` });
  const before = await app.snapshot();
  placeCursor(await app.show('config.ts'), 'readonly path');
  assert.equal(await toSingleton(), true);
  assert.deepEqual(messages, ['Config is now a singleton: 3 calls in 2 files']);
  assert.match(await app.text('config.ts'), /private constructor/);
  assert.equal(await app.text('a.ts'), CALLER.replace('new Config()', 'Config.getInstance()'));
  await undoIn(app.uri('config.ts'));
  assert.deepEqual(await app.snapshot(), before);
});

it('takes the Uri that a menu passes, and picks the innermost class', async () => {
  const app = project({
    'a.ts': 'export class Outer {\n  make() {\n    class Inner {}\n    return new Inner();\n  }\n}\n',
  });
  placeCursor(await app.show('a.ts'), 'Inner {}');
  assert.equal(await executeCommand('patternRefactor.toFactory', app.uri('a.ts')), true);
  assert.match(await app.text('a.ts'), /return Inner\.create\(\)/);
});

it('takes options from a key binding, for the class at the cursor', async () => {
  const app = project({ 'config.ts': CONFIG });
  placeCursor(await app.show('config.ts'), 'class');
  assert.equal(await toSingleton({ options: { testSeam: true } }), true);
  assert.match(await app.text('config.ts'), /static resetInstance/);
});

it('asks for no keys when the request gives them', async () => {
  const app = project({ 'log.ts': 'export class Log {\n  constructor(name: string, level: number) {}\n}\n' });
  const request = { uri: app.uri('log.ts'), className: 'Log', options: { keys: ['name'] } };
  await convertDespiteWarnings('multiton', 'toMultiton', request);
  assert.match(await app.text('log.ts'), /hasInstance\(name: string\)/);
});

it('goes to a singleton and back to a plain class', async () => {
  const app = project({ 'config.ts': CONFIG, 'a.ts': CALLER.replace('const config', 'const settings') });
  const request = { uri: app.uri('config.ts'), className: 'Config' };
  await toSingleton(request);
  await convertDespiteWarnings('plain', 'toPlainClass', request);
  assert.match(await app.text('a.ts'), /settings = config;/);
});

it('names the lazy form where a singleton changes to it', async () => {
  const app = project({ 'config.ts': CONFIG });
  const request = { uri: app.uri('config.ts'), className: 'Config' };
  await convertDespiteWarnings('singleton', 'toSingleton', { ...request, options: { form: 'global' } });
  await convertDespiteWarnings('singleton', 'toSingleton', { ...request, options: { form: 'lazy' } });
  assert.match(messages.at(-1), /^Config is now a lazy singleton/);
});

it('sees unsaved text, and callers in another workspace folder', async () => {
  const app = project({ 'config.ts': CONFIG, 'a.ts': '' });
  const other = project({}, vscode.workspace.workspaceFolders[1].uri.fsPath);
  other.write(
    'far.ts',
    CALLER.replace('./config', `../../${vscode.workspace.asRelativePath(app.uri('config'))}`),
  );
  await (await app.show('a.ts')).edit((edit) => edit.insert(new vscode.Position(0, 0), CALLER));
  await toSingleton({ uri: app.uri('config.ts'), className: 'Config' });
  assert.match(await app.text('a.ts'), /Config\.getInstance\(\)/);
  assert.match(await other.text('far.ts'), /Config\.getInstance\(\)/);
});

it('converts in an untitled editor', async () => {
  const content = 'class Config {}\nconst config = new Config();\n';
  const editor = await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: 'javascript', content }),
  );
  placeCursor(editor, 'class');
  assert.equal(await toSingleton(), true, messages.join());
  assert.match(editor.document.getText(), /static #instance[^]*config = Config\.getInstance\(\)/);
});

it('warns that the callers of a file outside the workspace are out of reach', async () => {
  const elsewhere = project(
    { 'config.ts': CONFIG },
    join(vscode.workspace.workspaceFolders[0].uri.fsPath, '..'),
  );
  const request = { uri: elsewhere.uri('config.ts'), className: 'Config' };
  const { warnings } = await convertDespiteWarnings('singleton', 'toSingleton', request);
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ['outside-workspace'],
  );
  assert.match(await elsewhere.text('config.ts'), /static getInstance/);
});

it('names the cause of a refusal and changes nothing', async () => {
  const app = project({ 'shape.ts': 'export abstract class Shape {}\n' });
  assert.equal(await toSingleton({ uri: app.uri('shape.ts'), className: 'Shape' }), false);
  assert.match(messages[0], /^Cannot convert Shape to a singleton \(shape\.ts:1\)\. Shape is abstract/);
  assert.equal(await app.text('shape.ts'), 'export abstract class Shape {}\n');
});

it('says what is wrong with a bad argument', async () => {
  const app = project({
    'config.ts': `${CONFIG}\n\nlet outside;\n`,
    'notes.md': 'class A {}',
    'none.ts': 'let a;',
  });
  const uri = app.uri('config.ts');
  placeCursor(await app.show('config.ts'), 'outside');
  for (const [argument, message] of [
    [{ position: { line: 5, character: 0 } }, /config\.ts:6 is in no class/],
    [42, /must be an object/],
    [{ form: 'eager' }, /has "form"/],
    [{ uri: 42 }, /"uri" must be a Uri/],
    [{ uri, className: 7 }, /"className" must be/],
    [{ uri, className: 'Missing' }, /Missing/],
    [{ uri, className: 'Config', position: 'top' }, /"position" must/],
    [{ uri, className: 'Config', options: 'eager' }, /"options" must/],
    [{ uri, className: 'Config', options: { form: 'sleepy' } }, /form/],
    [app.uri('gone.ts'), /gone\.ts cannot be opened/],
    [app.uri('notes.md'), /notes\.md is not TypeScript/],
    [app.uri('none.ts'), /none\.ts has no class/],
    [uri.with({ scheme: 'git' }), /Only files on disk/],
  ]) {
    assert.equal(await toSingleton(argument), false);
    assert.match(messages.pop(), message);
  }
});

describe('plan()', () => {
  const planOf = async (app, conversion, options?) =>
    (await api()).plan({ uri: app.uri('config.ts'), className: 'Config', conversion, options });
  const written = async (...args) =>
    (await planOf(...args)).edit
      .entries()
      .flatMap(([, edits]) => edits.map(({ newText }) => newText))
      .join('');

  it('changes nothing, and gives an edit that can be applied', async () => {
    const app = project({ 'config.ts': CONFIG, 'a.ts': CALLER });
    const { status, edit, warnings } = await planOf(app, 'singleton');
    assert.deepEqual([status, warnings, messages], ['ready', [], []]);
    assert.equal(await app.text('a.ts'), CALLER);
    await vscode.workspace.applyEdit(edit);
    assert.match(await app.text('a.ts'), /Config\.getInstance\(\)/);
  });

  it('takes its defaults from the settings, and lets options override them', async () => {
    const app = project({ 'config.ts': CONFIG });
    await setSetting('patternRefactor.singleton.form', 'global');
    await setSetting('patternRefactor.testSeam', true);
    await setSetting('patternRefactor.pool.maxIdle', 7);
    assert.match(await written(app, 'singleton'), /Symbol\.for[^]*resetInstance/);
    assert.doesNotMatch(await written(app, 'singleton', { form: 'lazy', testSeam: false }), /Symbol|reset/);
    assert.match(await written(app, 'multiton'), /resetInstances/);
    assert.match(await written(app, 'pool'), /\b7\b/);
  });

  it('keeps the form of a singleton unless another is asked for', async () => {
    const eager =
      'export class Config {\n  static readonly instance = new Config();\n  private constructor() {}\n}\n';
    const app = project({ 'config.ts': eager });
    assert.equal((await planOf(app, 'singleton')).status, 'refused');
    assert.equal((await planOf(app, 'singleton', { form: 'lazy' })).status, 'ready');
  });

  it('refuses a malformed request', async () => {
    const app = project({ 'config.ts': CONFIG });
    const { plan } = await api();
    const outside = { uri: vscode.Uri.file('/no/such/file.ts'), className: 'A', conversion: 'pool' };
    for (const refusal of [await plan(), await plan({}), await plan(outside), await planOf(app, 'builder')])
      assert.equal(refusal.reasons[0].code, 'invalid-request');
  });
});
