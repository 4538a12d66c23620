import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  CALLER,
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

const KIND = 'refactor.rewrite.pattern';

/** The enabled ones: the editor leaves the others out of this list. */
function actionsAt({ document, selection }) {
  // The editor cancels the request when another provider starts meanwhile.
  return until('the actions', () =>
    executeCommand('vscode.executeCodeActionProvider', document.uri, selection, KIND).catch((error) => {
      if (error.name !== 'Canceled') throw error;
    }),
  );
}

async function offered(editor) {
  return (await actionsAt(editor)).map(({ kind }) => kind.value.slice(KIND.length + 1));
}

const pressKey = () =>
  executeCommand('editor.action.codeAction', { kind: `${KIND}.singleton`, apply: 'ifSingle' });

it('offers the conversions anywhere in a class, and nowhere else', async () => {
  const editor = await project({ 'config.ts': `let above;\n\n${CONFIG}` }).show('config.ts');
  for (const text of ['export', 'app.env']) {
    placeCursor(editor, text);
    assert.deepEqual(await offered(editor), ['singleton', 'multiton', 'pool', 'factory', 'options']);
  }
  placeCursor(editor, 'above');
  assert.deepEqual(await offered(editor), []);
  editor.selection = new vscode.Selection(1, 0, 5, 0);
  assert.equal((await offered(editor)).length, 5);
});

it('follows the text as it is typed', async () => {
  const editor = await project({ 'config.ts': CONFIG }).show('config.ts');
  placeCursor(editor, 'Config');
  assert.ok((await offered(editor)).includes('singleton'));
  await editor.edit((edit) => edit.insert(new vscode.Position(0, 'export '.length), 'abstract '));
  assert.deepEqual(await offered(editor), []);
});

it('runs from a key binding that names the kind, and then offers the way back', async () => {
  const app = project({ 'config.ts': CONFIG, 'a.ts': CALLER });
  const editor = await app.show('config.ts');
  placeCursor(editor, 'Config');
  await pressKey();
  await until('the conversion', async () => {
    // A busy editor drops the press, and the user is told.
    if (/Press the key again/.test(messages.at(-1))) {
      messages.length = 0;
      await pressKey();
    }
    return (await app.text('a.ts')).includes('Config.getInstance()');
  });
  const kinds = await offered(editor);
  assert.ok(
    kinds.includes('plain') && kinds.includes('options') && !kinds.includes('singleton'),
    kinds.join(),
  );
});

it('says so when the editor drops a key press because another provider starts', async () => {
  const app = project({ 'config.ts': CONFIG, 'a.ts': `${CALLER}export class User { config?: Config }\n` });
  // A name from another file takes long enough to look up.
  placeCursor(await app.show('a.ts'), 'Config }\n');
  await setSetting('patternRefactor.maxMemory', 1024);
  const pressed = pressKey();
  const other = vscode.languages.registerCodeActionsProvider('typescript', { provideCodeActions: () => [] });
  await pressed;
  other.dispose();
  await until('a word about it', () =>
    messages.some((text) => /Press the key again|is now a singleton/.test(text)),
  );
});

it('offers the conversions of the class that is named at the cursor, by name', async () => {
  const app = project({ 'config.ts': CONFIG, 'a.ts': `${CALLER}export class User { config?: Config }\n` });
  const editor = await app.show('a.ts');
  placeCursor(editor, 'Config }\n');
  assert.equal((await actionsAt(editor))[0].title, 'Convert to Singleton (Config)');
  placeCursor(editor, 'config?');
  assert.equal((await actionsAt(editor))[0].title, 'Convert to Singleton (User)');
});

it('takes a position argument for the class around it, whatever is named there', async () => {
  const app = project({ 'a.ts': 'class Quiet {}\nexport class Service { quiet = new Quiet(); }\n' });
  const position = { line: 1, character: 37 };
  assert.equal(await executeCommand('patternRefactor.toFactory', { uri: app.uri('a.ts'), position }), true);
  assert.match(messages[0], /^Service is now/);
});
