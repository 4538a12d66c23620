import { command, UsageError } from './commands';
import { LANGUAGES } from './locations';
import * as vscode from './vscode';

/** An entry of a file in snippets/, whose key is "Group: title". */
interface Snippet {
  prefix: string;
  description: string;
  body: string[];
}

type Snippets = Record<string, Snippet>;

export function registerInsertPattern(context: vscode.ExtensionContext): vscode.Disposable {
  // Menus pass the file's Uri, which is no prefix.
  return command('insertPattern', (argument) =>
    insertPattern(context.extensionUri, typeof argument === 'string' ? argument : undefined),
  );
}

/** Resolves to whether a snippet was inserted. */
async function insertPattern(extensionUri: vscode.Uri, prefix: string | undefined): Promise<boolean> {
  const editor = vscode.window.activeTextEditor;
  if (editor && !(editor.document.languageId in LANGUAGES)) {
    const file = vscode.workspace.asRelativePath(editor.document.uri);
    throw new UsageError(
      `${file} is not TypeScript or JavaScript. Open a file that is, to insert a pattern.`,
    );
  }
  const language = editor?.document.languageId ?? 'typescript';
  const snippets = await readSnippets(extensionUri, language);
  const wanted = prefix ?? (await pickPrefix(snippets));
  if (wanted === undefined) return false;

  const snippet = Object.values(snippets).find((candidate) => candidate.prefix === wanted);
  if (!snippet)
    throw new UsageError(`No pattern has the prefix "${wanted}". Run "Insert Pattern..." to see them all.`);
  // The walkthrough and the empty Patterns view run this with no file in front.
  const target =
    editor ?? (await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language })));
  return target.insertSnippet(new vscode.SnippetString(snippet.body.join('\n')));
}

async function readSnippets(extensionUri: vscode.Uri, language: string): Promise<Snippets> {
  const file = vscode.Uri.joinPath(extensionUri, 'snippets', `${language.replace(/react$/, '')}.json`);
  return JSON.parse(new TextDecoder().decode(await vscode.workspace.fs.readFile(file))) as Snippets;
}

function pickPrefix(snippets: Snippets): Promise<string | undefined> {
  const items: vscode.QuickPickItem[] = [];
  let heading: string | undefined;
  for (const [name, { prefix, description }] of Object.entries(snippets)) {
    const group = name.slice(0, name.indexOf(':'));
    if (group !== heading) items.push({ label: group, kind: vscode.QuickPickItemKind.Separator });
    heading = group;
    items.push({ label: name, description: prefix, detail: description });
  }
  const picker = vscode.window.createQuickPick();
  picker.title = 'Insert Pattern';
  picker.placeholder = 'Pick a pattern. Next time, you can type its prefix in the editor.';
  picker.matchOnDescription = true;
  picker.items = items;
  // The editor sorts matches by label, which would put another pool before the one whose prefix is `pool`.
  picker.onDidChangeValue((typed) => {
    const exact = items.filter(({ description }) => description === typed.trim());
    if (exact.length > 0) picker.activeItems = exact;
  });
  return new Promise<string | undefined>((resolve) => {
    picker.onDidAccept(() => resolve(picker.selectedItems[0]?.description));
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  }).finally(() => picker.dispose());
}
