import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { CALLER, CONFIG, executeCommand, placeCursor, project, until, useEditor } from './support';

useEditor();

const KIND = 'refactor.rewrite.pattern';

/** The enabled ones: the editor leaves the others out of this list. */
async function offered(editor) {
  const { document, selection } = editor;
  // The editor cancels the request when another provider starts meanwhile.
  const actions = await until('the actions', () =>
    executeCommand('vscode.executeCodeActionProvider', document.uri, selection, KIND).catch((error) => {
      if (error.name !== 'Canceled') throw error;
    }),
  );
  return actions.map(({ kind }) => kind.value.slice(KIND.length + 1));
}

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
  await executeCommand('editor.action.codeAction', { kind: `${KIND}.singleton`, apply: 'ifSingle' });
  await until('the conversion', async () => (await app.text('a.ts')).includes('Config.getInstance()'));
  const kinds = await offered(editor);
  assert.ok(
    kinds.includes('plain') && kinds.includes('options') && !kinds.includes('singleton'),
    kinds.join(),
  );
});
