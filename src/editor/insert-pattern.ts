import * as vscode from './vscode';

/** An entry of a file in snippets/, whose key is "Group: title". */
interface Snippet {
  prefix: string;
  description: string;
  body: string[];
}

type Snippets = Record<string, Snippet>;

const snippetFiles = new Map([
  ['typescript', 'typescript.json'],
  ['typescriptreact', 'typescript.json'],
  ['javascript', 'javascript.json'],
  ['javascriptreact', 'javascript.json'],
]);

export function registerInsertPattern(context: vscode.ExtensionContext): vscode.Disposable {
  // Menus pass the file's Uri, which is no prefix.
  return vscode.commands.registerCommand('patternRefactor.insertPattern', (argument?: unknown) =>
    insertPattern(context.extensionUri, typeof argument === 'string' ? argument : undefined),
  );
}

/** Resolves to whether a snippet was inserted. */
async function insertPattern(extensionUri: vscode.Uri, prefix: string | undefined): Promise<boolean> {
  const editor = vscode.window.activeTextEditor;
  const file = editor && snippetFiles.get(editor.document.languageId);
  if (!editor || !file) return decline('Open a TypeScript or JavaScript file to insert a pattern.');

  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'snippets', file));
  const snippets = JSON.parse(new TextDecoder().decode(bytes)) as Snippets;
  const wanted = prefix ?? (await pickPrefix(snippets));
  if (wanted === undefined) return false;

  const snippet = Object.values(snippets).find((candidate) => candidate.prefix === wanted);
  if (!snippet) return decline('No pattern has that prefix. Run "Insert Pattern..." to see them all.');
  return editor.insertSnippet(new vscode.SnippetString(snippet.body.join('\n')));
}

async function pickPrefix(snippets: Snippets): Promise<string | undefined> {
  const items: vscode.QuickPickItem[] = [];
  let heading: string | undefined;
  for (const [name, { prefix, description }] of Object.entries(snippets)) {
    const group = name.slice(0, name.indexOf(':'));
    if (group !== heading) items.push({ label: group, kind: vscode.QuickPickItemKind.Separator });
    heading = group;
    items.push({ label: name, description: prefix, detail: description });
  }
  const picked = await vscode.window.showQuickPick(items, {
    title: 'Insert Pattern',
    placeHolder: 'Pick a pattern. Next time, you can type its prefix in the editor.',
    matchOnDescription: true,
  });
  return picked?.description;
}

function decline(message: string): false {
  void vscode.window.showWarningMessage(message);
  return false;
}
