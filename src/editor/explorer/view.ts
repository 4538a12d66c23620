import { command, UsageError } from '../commands';
import { classAt } from '../convert/cursor';
import { classLabel } from '../convert/wording';
import type { Core } from '../core';
import { LANGUAGES, pathOf } from '../locations';
import { count } from '../messages';
import * as vscode from '../vscode';
import { fixFinding } from './fix';
import { LiveScan } from './live-scan';
import type { PatternRow } from './rows';
import { PatternTree } from './tree';

const BY_FOLDER = 'patternRefactor.explorer.byFolder';

export function registerExplorer(core: Core, { workspaceState }: vscode.ExtensionContext): vscode.Disposable {
  const live: LiveScan = new LiveScan(core, () => view.visible, draw);
  const tree = new PatternTree(core, () => live.start());
  const view = vscode.window.createTreeView('patternRefactor.explorer', {
    treeDataProvider: tree,
    showCollapseAll: true,
  });

  function draw(): void {
    const byFolder = workspaceState.get(BY_FOLDER, false);
    const { length } = live.patterns;
    tree.show(live.patterns, byFolder);
    view.badge = { value: length, tooltip: count(length, 'pattern') };
    view.message = live.failure;
    void vscode.commands.executeCommand('setContext', BY_FOLDER, byFolder);
    void vscode.commands.executeCommand('setContext', 'patternRefactor.explorer.scanned', true);
  }

  async function group(byFolder: boolean): Promise<void> {
    await workspaceState.update(BY_FOLDER, byFolder);
    await live.start();
    draw();
  }

  async function reveal(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (!editor)
      throw new UsageError('Open a file and put the cursor in a class to find it in the Patterns view.');
    await live.catchUp();
    await view.reveal(await rowAtCursor(core, editor, tree), { focus: true, expand: true });
  }

  return vscode.Disposable.from(
    live,
    tree,
    view,
    view.onDidChangeVisibility(({ visible }) => visible && live.catchUp()),
    command('explorer.refresh', () => live.rescan()),
    command('explorer.groupByFolder', () => group(true)),
    command('explorer.groupByPattern', () => group(false)),
    command('explorer.reveal', reveal),
    command('explorer.fix', (row) => fixFinding(core, row ?? view.selection[0])),
  );
}

/** The row of the class at the cursor. Outside any class, that of the nearest declaration above it. */
async function rowAtCursor(core: Core, { document, selection }: vscode.TextEditor, tree: PatternTree) {
  const classes = document.languageId in LANGUAGES ? await core.outline(document) : [];
  const outline = classAt(document, classes, selection);
  const lineOf = (row: PatternRow) => row.found.place.from.line;
  const path = pathOf(document.uri);
  const rows = tree
    .patternRows()
    .filter(({ found }) => found.place.path === path && (!outline || found.name === outline.name))
    .sort((a, b) => lineOf(a) - lineOf(b));
  const row = rows.findLast((candidate) => lineOf(candidate) <= selection.start.line) ?? rows[0];
  if (row) return row;
  throw new UsageError(
    `No pattern was found in ${outline ? classLabel(outline.name) : vscode.workspace.asRelativePath(document.uri)}. To make one, right-click a class and choose Convert to Pattern.`,
  );
}
