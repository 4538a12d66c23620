import * as vscode from '../vscode';
import { adviceOf, type Snippet } from './catalog';
import { search } from './search';

type Row = vscode.QuickPickItem & { snippet?: Snippet };

/** The editor reports a pick by its index, even in a list since replaced, so every list starts with a separator. */
const SEPARATOR: Row = { label: '', kind: vscode.QuickPickItemKind.Separator };

export function pickSnippet(snippets: Snippet[]): Promise<Snippet | undefined> {
  // Both extras are newer than the oldest editor that is supported, which ignores them.
  const picker: vscode.QuickPick<Row> & { prompt?: string; sortByLabel?: boolean } =
    vscode.window.createQuickPick();
  picker.title = 'Insert Pattern';
  picker.placeholder = 'Search by name or purpose, such as "hot reload" or "connection"';
  picker.sortByLabel = false;
  picker.items = withHeadings(snippets);
  picker.onDidChangeValue((query) => {
    const rows = query.trim() ? [SEPARATOR, ...search(snippets, query).map(rowOf)] : withHeadings(snippets);
    picker.items = rows;
    picker.activeItems = rows.filter(({ snippet }) => snippet).slice(0, 1);
  });
  picker.onDidChangeActive(([row]) => {
    picker.prompt = row?.snippet ? adviceOf(row.snippet).avoid : 'No pattern matches.';
  });
  return new Promise<Snippet | undefined>((resolve) => {
    picker.onDidAccept(() => {
      const picked = picker.selectedItems[0]?.snippet;
      if (picked) resolve(picked);
    });
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  }).finally(() => picker.dispose());
}

function rowOf(snippet: Snippet): Row {
  const { name, prefix } = snippet;
  return { label: name, description: prefix, detail: adviceOf(snippet).use, alwaysShow: true, snippet };
}

function withHeadings(snippets: Snippet[]): Row[] {
  const groups = snippets.map(({ name }) => name.slice(0, name.indexOf(':')));
  return snippets.flatMap((snippet, index) =>
    groups[index] === groups[index - 1]
      ? rowOf(snippet)
      : [{ label: groups[index]!, kind: vscode.QuickPickItemKind.Separator }, rowOf(snippet)],
  );
}
