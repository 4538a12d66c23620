import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  api,
  CALLER,
  CONFIG,
  convertDespiteWarnings,
  executeCommand,
  messages,
  project,
  setSetting,
  undoIn,
  useEditor,
} from './support';

useEditor();

const utf8 = (text) => Buffer.from(text);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const latin1 = (text) => Buffer.from(text, 'latin1');
const converted = (text) => text.replace('new Config()', 'Config.getInstance()');
const requestOf = (app) => ({ uri: app.uri('config.ts'), className: 'Config' });
const planOf = async (app) => (await api()).plan({ ...requestOf(app), conversion: 'singleton' });

const variants = {
  CRLF: (text) => utf8(text.replaceAll('\n', '\r\n')),
  tabs: (text) => utf8(text.replaceAll('  ', '\t')),
  'a byte-order mark': (text) => utf8(`\uFEFF${text}`),
  'UTF-16 LE': (text) => utf16(`\uFEFF// é\n${text}`),
  'UTF-16 BE': (text) => utf16(`\uFEFF// é\n${text}`).swap16(),
  'one line': (text) => utf8(text.replaceAll(/\n */g, ' ')),
  'no final newline': (text) => utf8(text.trimEnd()),
  'emoji and U+2028 before the edit': (text) => utf8(text.replace('export', '/* 🎉\u2028😀 */ export')),
};

for (const [name, save] of Object.entries(variants)) {
  it(`converts and lists files with ${name}, and keeps their other bytes`, async () => {
    await setSetting('editor.unusualLineTerminators', 'off');
    const app = project({ 'config.ts': save(CONFIG), 'a.ts': save(CALLER) });
    const before = await app.snapshot();
    assert.equal(await executeCommand('patternRefactor.toSingleton', requestOf(app)), true, messages.join());
    await app.snapshot();
    assert.deepEqual(app.bytes('a.ts'), save(converted(CALLER)));
    const [{ location }] = await (await api()).findPatterns();
    assert.equal((await vscode.workspace.openTextDocument(location.uri)).getText(location.range), 'Config');
    await undoIn(app.uri('config.ts'));
    assert.deepEqual(await app.snapshot(), before);
  });
}

it('converts with accents and $ in names, odd paths and a lenient tsconfig', async () => {
  const folder = 'my [app] (é) #1 %20';
  const app = project({
    'tsconfig.json': '{ // comment\n "extends": "@missing/base", "compilerOptions": { "strict": true, }, }',
    [`${folder}/café.ts`]: 'export class $Café {}\n',
    [`${folder}/a b.ts`]: 'import { $Café } from "./café";\nnew $Café();\n',
  });
  await executeCommand('patternRefactor.toSingleton', {
    uri: app.uri(`${folder}/café.ts`),
    className: '$Café',
  });
  assert.deepEqual(messages, ['$Café is now a singleton: 1 call in 1 file']);
  assert.match(await app.text(`${folder}/a b.ts`), /^\$Café\.getInstance\(\);$/m);
});

for (const [code, save] of Object.entries({
  'mixed-line-endings': (text) => utf8(`// a\r\n// b\r${text}`),
  'byte-order-mark': utf16,
})) {
  it(`warns with ${code} that saving will change more than the edit`, async () => {
    const app = project({ 'config.ts': CONFIG, 'a.ts': save(CALLER) });
    const { warnings } = await convertDespiteWarnings('singleton', 'toSingleton', requestOf(app));
    assert.deepEqual(
      warnings.map((warning) => warning.code),
      [code],
    );
    assert.ok((await app.text('a.ts')).replaceAll('\r', '').endsWith(converted(CALLER)));
  });
}

describe('a legacy code page', () => {
  const accented = `// café\n${CALLER}`;

  for (const [state, prepare] of Object.entries({
    closed: () => {},
    open: (app) => app.show('a.ts'),
    'typed in': async (app) =>
      (await app.show('a.ts')).edit((edit) => edit.insert(new vscode.Position(0, 0), ' ')),
  })) {
    it(`is refused by name where the editor would save it as UTF-8: ${state}`, async () => {
      const app = project({ 'config.ts': CONFIG, 'a.ts': latin1(accented) });
      await prepare(app);
      const [reason] = (await planOf(app)).reasons;
      assert.equal(reason.code, 'file-encoding');
      assert.match(reason.message, /a\.ts is in a legacy code page such as Windows-1252.*UTF-8/);
      assert.equal(await executeCommand('patternRefactor.toSingleton', requestOf(app)), false);
      assert.equal(await app.text('config.ts'), CONFIG);
      assert.deepEqual(app.bytes('a.ts'), latin1(accented));
    });
  }

  it('does not matter in a file that needs no edit', async () => {
    const app = project({ 'config.ts': CONFIG, 'a.ts': CALLER, 'other.ts': latin1('// café\n') });
    assert.equal((await planOf(app)).status, 'ready');
  });

  it('keeps its letters once reopened with its encoding', async () => {
    const app = project({ 'config.ts': CONFIG, 'a.ts': latin1(accented) });
    await vscode.window.showTextDocument(
      await vscode.workspace.openTextDocument(app.uri('a.ts'), { encoding: 'windows1252' }),
    );
    await executeCommand('patternRefactor.toSingleton', requestOf(app));
    await app.snapshot();
    assert.deepEqual(app.bytes('a.ts'), latin1(converted(accented)));
  });

  // The second byte of 表 is a backslash, and Latin-1 reads the Cyrillic name as another one.
  for (const [encoding, className, prefix] of [
    ['shiftjis', 'Config', '"表"'],
    ['windows1251', 'Настройки', '"я"'],
  ]) {
    it(`keeps its letters where files.encoding is ${encoding}`, async () => {
      await setSetting('files.encoding', encoding);
      const save = async (text) =>
        Buffer.from(await vscode.workspace.encode(text.replaceAll('Config', className), { encoding }));
      const caller = CALLER.replace('config =', `text = ${prefix}, config =`);
      const app = project({ 'config.ts': await save(CONFIG), 'a.ts': await save(caller) });
      const request = { uri: app.uri('config.ts'), className };
      assert.equal(await executeCommand('patternRefactor.toSingleton', request), true, messages.join());
      await app.snapshot();
      assert.deepEqual(app.bytes('a.ts'), await save(converted(caller)));
    });
  }

  it('as the setting does no harm to a file that is really UTF-8', async () => {
    await setSetting('files.encoding', 'windows1252');
    const caller = CALLER.replace('export', '/* é */ export');
    const app = project({ 'config.ts': CONFIG, 'a.ts': caller });
    await executeCommand('patternRefactor.toSingleton', requestOf(app));
    await app.snapshot();
    assert.deepEqual(app.bytes('a.ts'), utf8(converted(caller)));
  });
});
