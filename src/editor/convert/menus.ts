import { LANGUAGES } from '../locations';
import * as vscode from '../vscode';
import { isDeclarationFile, isLong } from './documents';

/** How long typing must pause before a file is looked at again. */
const PAUSE_MS = 200;

/** The word, but not as an attribute or a property, nor on a line that is all comment. */
const CLASS = /^(?![ \t]*(?:\/\/|\*(?!.*\*\/))).*\bclass\b(?![ \t]*[=:])/m;
/** By which a name may stand for another file's class. */
const IMPORT = /\b(?:from\s*|require\()['"]/;
const CONSTRUCTION = /\bnew\s+[A-Z]/;
/** The keyword, or an assignment such as `Config.instance =`. */
const STATIC = /\bstatic\b|(?<!\bthis)\.[\w$]+\s*=(?!=)/;
const EXPORTED_INSTANCE = /^(?:export )?(?:default|const [\w$]+ =) new /m;

/**
 * Tells the manifest's menus which visible files to stay out of. A right-click moves the cursor and opens the menu
 * before an extension hears of it, so this goes by file. It reads text alone, to start no worker, and errs
 * towards showing: a long file keeps its menus.
 */
export function registerMenuContext(): vscode.Disposable {
  const told = new Map<string, string>();
  const update = () => tellMenus(told);
  let timer = setTimeout(update);
  const updateSoon = (document: vscode.TextDocument) => {
    if (!visibleScripts().includes(document)) return;
    clearTimeout(timer);
    timer = setTimeout(update, PAUSE_MS);
  };
  return vscode.Disposable.from(
    vscode.window.onDidChangeVisibleTextEditors(update),
    // A change of language opens the document anew.
    vscode.workspace.onDidOpenTextDocument(updateSoon),
    vscode.workspace.onDidChangeTextDocument(({ document }) => updateSoon(document)),
    { dispose: () => clearTimeout(timer) },
  );
}

function visibleScripts(): vscode.TextDocument[] {
  return vscode.window.visibleTextEditors
    .map(({ document }) => document)
    .filter(({ languageId }) => languageId in LANGUAGES);
}

/** `told` has the lists that the editor was last sent. Most pauses in typing change neither. */
function tellMenus(told: Map<string, string>): void {
  const documents = visibleScripts().filter((document) => !isLong(document));
  const listThoseWithout = (key: string, mayHave: (document: vscode.TextDocument) => boolean) => {
    const uris = documents.filter((document) => !mayHave(document)).map(({ uri }) => uri);
    const list = uris.join('\n');
    if (told.get(key) === list) return;
    told.set(key, list);
    void vscode.commands.executeCommand('setContext', `patternRefactor.${key}`, uris);
  };
  listThoseWithout('filesWithoutClass', mayHaveClass);
  listThoseWithout('filesWithoutSingleton', mayHaveSingleton);
}

function mayHaveClass(document: vscode.TextDocument): boolean {
  const text = document.getText();
  return !isDeclarationFile(document) && [CLASS, IMPORT, CONSTRUCTION].some((sign) => sign.test(text));
}

/** A singleton is constructed in its own file, which has a static member or an export. */
function mayHaveSingleton(document: vscode.TextDocument): boolean {
  const text = document.getText();
  return (/\bnew\b/.test(text) && (STATIC.test(text) || EXPORTED_INSTANCE.test(text))) || IMPORT.test(text);
}
