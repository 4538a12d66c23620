import { command, UsageError } from '../commands';
import type { Core } from '../core';
import { Diagnostics } from '../findings/diagnostics';
import { fixFinding } from '../findings/fix';
import { registerQuickFixes } from '../findings/quick-fixes';
import { count } from '../../syntax/count';
import * as vscode from '../vscode';
import { excludeFolder } from './exclude';
import { LiveScan } from './live-scan';
import { rowAtCursor } from './reveal';
import { FindingRow, FolderRow, PatternRow } from './rows';
import { PatternTree, type Arrangement } from './tree';

/** The view and the diagnostics, which share one scan. `watch` starts that while the view is hidden. */
export function registerExplorer(core: Core, { workspaceState }: vscode.ExtensionContext) {
  const live: LiveScan = new LiveScan(core, () => view.visible, showScan);
  const diagnostics = new Diagnostics(core, live);
  const tree = new PatternTree(core, () => live.start());
  const view = vscode.window.createTreeView('patternRefactor.explorer', {
    treeDataProvider: tree,
    showCollapseAll: true,
  });
  const keyOf = (name: string) => `patternRefactor.explorer.${name}`;

  function showScan(): void {
    draw();
    if (!live.failure) diagnostics.showScan(live.patterns);
  }

  function draw(): void {
    const arrangement = {
      byFolder: workspaceState.get(keyOf('byFolder'), false),
      byUsers: workspaceState.get(keyOf('byUsers'), false),
    };
    const { length } = live.patterns;
    tree.show(live.patterns, arrangement);
    view.badge = { value: length, tooltip: count(length, 'pattern') };
    view.message = live.failure;
    for (const [name, value] of Object.entries({ ...arrangement, scanned: true }))
      void vscode.commands.executeCommand('setContext', keyOf(name), value);
  }

  async function arrange(name: keyof Arrangement, value: boolean): Promise<void> {
    await workspaceState.update(keyOf(name), value);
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

  function fix(row: unknown = view.selection[0]): Promise<boolean> {
    if (!(row instanceof FindingRow) || !row.finding.fix)
      throw new UsageError('Select a finding that has a fix in the Patterns view.');
    return fixFinding(core, row);
  }

  function exclude(row: unknown = view.selection[0]): Promise<void> {
    return excludeFolder(row instanceof PatternRow || row instanceof FolderRow ? row.folder : undefined);
  }

  const registered = vscode.Disposable.from(
    live,
    diagnostics,
    tree,
    view,
    registerQuickFixes(core, diagnostics),
    view.onDidChangeVisibility(({ visible }) => visible && live.catchUp()),
    command('explorer.refresh', () => live.rescan()),
    command('explorer.groupByFolder', () => arrange('byFolder', true)),
    command('explorer.groupByPattern', () => arrange('byFolder', false)),
    command('explorer.sortByUsers', () => arrange('byUsers', true)),
    command('explorer.sortByName', () => arrange('byUsers', false)),
    command('explorer.reveal', reveal),
    command('explorer.fix', (row) => fix(row ?? undefined)),
    command('explorer.excludeFolder', (row) => exclude(row ?? undefined)),
  );
  return Object.assign(registered, { watch: () => void live.start() });
}
