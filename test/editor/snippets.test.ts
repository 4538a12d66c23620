import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { expand, languages, snippetsFor } from '../snippets/definitions';
import { verifyBehaviour, verifyCompiles } from '../snippets/verify';
import { until } from './support';

const { executeCommand } = vscode.commands;
const insertPattern = (argument?) => executeCommand('patternRefactor.insertPattern', argument);

async function openEmptyFile(language, options = { insertSpaces: true, tabSize: 2 }) {
  const editor = await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language }));
  editor.options = options;
  return editor;
}

async function clear(editor) {
  await executeCommand('leaveSnippet');
  await editor.edit((edit) => edit.delete(new vscode.Range(0, 0, editor.document.lineCount, 0)));
}

describe('snippets', () => {
  const close = () => executeCommand('workbench.action.revertAndCloseActiveEditor');
  before(() => vscode.extensions.getExtension('pattern-refactor.pattern-refactor').activate());

  for (const { language, extension } of languages) {
    describe(language, () => {
      let editor;
      before(async () => (editor = await openEmptyFile(language)));
      afterEach(() => clear(editor));
      after(close);

      for (const { prefix } of snippetsFor(language)) {
        it(`${prefix} is inserted, compiles and behaves as its pattern does`, async () => {
          assert.equal(await insertPattern(prefix), true);
          const code = editor.document.getText();
          verifyCompiles(code, extension);
          await verifyBehaviour(prefix, code, extension);
        });
      }
    });
  }

  describe('in one file', () => {
    afterEach(close);

    for (const { language } of languages) {
      const [{ body }] = snippetsFor(language);
      const textOf = (editor) => editor.document.getText().replaceAll('\r\n', '\n');

      for (const id of [language, `${language}react`]) {
        it(`contributes the snippets to ${id}`, async () => {
          const editor = await openEmptyFile(id, { insertSpaces: false, tabSize: 4 });
          await executeCommand('editor.action.insertSnippet', { name: 'Singleton: lazy' });
          assert.equal(textOf(editor), expand(body));
        });
      }

      it(`indents ${language}react as the editor does`, async () => {
        const editor = await openEmptyFile(`${language}react`, { insertSpaces: true, tabSize: 3 });
        await insertPattern('singleton');
        assert.equal(textOf(editor), expand(body).replaceAll('\t', '   '));
      });
    }

    it('selects every mention of the class, then the place to write', async () => {
      const editor = await openEmptyFile('typescript');
      const selected = () => editor.selections.map((selection) => editor.document.getText(selection));
      await insertPattern('singleton');
      assert.deepEqual(selected(), editor.document.getText().match(/Config/g));
      await executeCommand('jumpToNextSnippetPlaceholder');
      assert.deepEqual(selected(), ['// TODO: set up the shared state.']);
    });

    it('opens a new TypeScript file where no file is in front', async () => {
      await executeCommand('workbench.action.closeAllEditors');
      await until('no editor', () => !vscode.window.activeTextEditor);
      assert.equal(await insertPattern('singleton'), true);
      const { document } = vscode.window.activeTextEditor;
      assert.deepEqual([document.isUntitled, document.languageId], [true, 'typescript']);
      assert.match(document.getText(), /static getInstance/);
    });

    it('changes nothing for an unknown prefix', async () => {
      const editor = await openEmptyFile('typescript');
      assert.equal(await insertPattern('constructor'), false);
      assert.equal(editor.document.getText(), '');
    });

    it('changes nothing in another language', async () => {
      const editor = await openEmptyFile('markdown');
      assert.equal(await insertPattern('singleton'), false);
      assert.equal(editor.document.getText(), '');
    });
  });
});
