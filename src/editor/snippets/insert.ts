import type { InsertionSite } from '../../engine/insertion-site';
import { command, UsageError } from '../commands';
import type { Core } from '../core';
import { isCode, pathOf } from '../locations';
import { notify } from '../messages';
import * as vscode from '../vscode';
import { Catalog, type Snippet, type SnippetLanguage } from './catalog';
import { pickSnippet } from './picker';
import { registerTypingAids } from './typing';

export function registerSnippets(core: Core, context: vscode.ExtensionContext): vscode.Disposable {
  const catalog = new Catalog(context.asAbsolutePath('snippets'));
  return vscode.Disposable.from(
    // Menus pass the file's Uri, which is no prefix.
    command('insertPattern', (argument) =>
      insertPattern(core, catalog, typeof argument === 'string' ? argument : undefined),
    ),
    registerTypingAids(catalog),
  );
}

/** Resolves to whether a snippet was inserted. */
async function insertPattern(core: Core, catalog: Catalog, prefix: string | undefined): Promise<boolean> {
  let editor = vscode.window.activeTextEditor;
  if (editor && !isCode(editor.document))
    throw new UsageError(
      `${nameOf(editor)} is not TypeScript or JavaScript. Open a file that is, to insert a pattern.`,
    );
  const wanted = prefix ?? (await pickSnippet(catalog.of('typescript')))?.prefix;
  if (wanted === undefined) return false;
  const snippetIn = (language: SnippetLanguage) =>
    catalog.of(language).find((snippet) => snippet.prefix === wanted);
  if (!snippetIn('typescript'))
    throw new UsageError(`No pattern has the prefix "${wanted}". Run "Insert Pattern..." to see them all.`);

  // The walkthrough and the empty Patterns view run this with no file in front.
  editor ??= await vscode.window.showTextDocument(
    await vscode.workspace.openTextDocument({ language: 'typescript' }),
  );
  const site = await siteIn(core, editor);
  const { languageId } = editor.document;
  const language = site.language ?? (languageId.startsWith('typescript') ? 'typescript' : 'javascript');
  if (!(await insertAt(editor, site, snippetIn(language)!))) return false;
  if (site.scope === 'component-instance')
    notify(
      'Information',
      'This script runs anew for each instance of the component. To share the pattern among them, move it to a module.',
    );
  return true;
}

function nameOf({ document }: vscode.TextEditor): string {
  return vscode.workspace.asRelativePath(document.uri);
}

async function siteIn(core: Core, editor: vscode.TextEditor): Promise<InsertionSite> {
  const { document, selection } = editor;
  const { version } = document;
  const site = await core.call('insertionSite', {
    path: pathOf(document.uri),
    text: document.getText(),
    offset: document.offsetAt(selection.end),
  });
  if (document.version !== version) return siteIn(core, editor);
  if (!site) throw new UsageError(`${nameOf(editor)} has no <script> block. Add one, to insert a pattern.`);
  return site;
}

/** The blank lines go in first, since the editor indents a snippet like the line that it starts on. */
async function insertAt(editor: vscode.TextEditor, site: InsertionSite, { body }: Snippet): Promise<boolean> {
  const { document } = editor;
  const position = document.positionAt(site.offset);
  const padded = await editor.edit((edit) => edit.insert(position, site.before + site.after), {
    undoStopBefore: true,
    undoStopAfter: false,
  });
  if (!padded) return false;
  const start = document.validatePosition(
    position.with(position.line + site.before.split('\n').length - 1, Number.MAX_SAFE_INTEGER),
  );
  const code = body.join('\n').trimEnd();
  const snippet = new vscode.SnippetString(site.scope === 'module' ? code : code.replace(/^export /gm, ''));
  const inserted = await editor.insertSnippet(snippet, start, { undoStopBefore: false, undoStopAfter: true });
  editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  return inserted;
}
