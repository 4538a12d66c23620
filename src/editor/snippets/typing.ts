// Keeps the suggestion list from replacing a name that the user is making up.
import { isCode } from '../locations';
import * as vscode from '../vscode';
import type { Catalog } from './catalog';

export function registerTypingAids(catalog: Catalog): vscode.Disposable {
  return vscode.Disposable.from(trackNaming(catalog), offerNameAsTyped(catalog));
}

/**
 * While the names of one of our snippets are typed, a key binding makes Tab move on and not accept a suggestion.
 * `editor.suggest.snippetsPreventQuickSuggestions` would do that too, but to every snippet, as in a JSX attribute.
 */
function trackNaming(catalog: Catalog): vscode.Disposable {
  let naming: { document: vscode.TextDocument; firstLine: number; lastLine: number } | undefined;
  const setNaming = (next?: typeof naming) => {
    if (!naming !== !next)
      void vscode.commands.executeCommand('setContext', 'patternRefactor.namingSnippet', !!next);
    naming = next;
  };
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const change = contentChanges.find(({ text }) => text.includes('\n'));
      if (!change || document !== vscode.window.activeTextEditor?.document) return;
      const { text, range } = change;
      const isOurs = isCode(document) && /\S/.test(text) && catalog.hasExpansion(text);
      // Ticks the walkthrough's step.
      if (isOurs) void vscode.commands.executeCommand('setContext', 'patternRefactor.snippetInserted', true);
      const firstLine = range.start.line;
      const lastLine = firstLine + text.split('\n').length - 1;
      setNaming(isOurs ? { document, firstLine, lastLine } : undefined);
    }),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor: { document, selection } }) => {
      if (document !== naming?.document) return setNaming();
      const { line } = selection.active;
      // Code is written over a TODO comment, and there Tab completes as usual.
      if (line < naming.firstLine || line > naming.lastLine || document.getText(selection).startsWith('//'))
        setNaming();
    }),
  );
}

/**
 * The editor offers a snippet wherever the typed letters occur in its prefix, as `store` does in
 * `singleton-registering`, and after `let` nothing outranks it. So the name itself is offered there.
 * Under the selector `*` this is asked only where the language has no suggestions, as the document's words are.
 */
function offerNameAsTyped(catalog: Catalog): vscode.Disposable {
  return vscode.languages.registerCompletionItemProvider('*', {
    provideCompletionItems(document, position) {
      if (!isCode(document)) return;
      const before = document.lineAt(position).text.slice(0, position.character);
      const name = /\b(?:let|const|var|using|function|class|interface|type|enum)\s+([a-z]+)$/i.exec(
        before,
      )?.[1];
      if (!name) return;
      const letters = new RegExp([...name].join('.*'), 'i');
      if (!catalog.of('typescript').some(({ prefix }) => letters.test(prefix))) return;
      return new vscode.CompletionList(
        [{ label: name, kind: vscode.CompletionItemKind.Text, preselect: true }],
        true,
      );
    },
  });
}
