import type { DetectedPattern, Pattern } from '../../patterns/model';
import { kindOf } from '../../syntax/paths';
import type { ScanJob } from '../../worker/protocol';
import type { Core } from '../core';
import { LANGUAGES, pathOf } from '../locations';
import { SCAN_SETTINGS } from '../../worker/settings';
import { scanSettings } from '../settings';
import { isWorkspaceFile, workspaceState } from '../workspace-state';
import * as vscode from '../vscode';

/** In the order in which they are listed. */
export const PATTERNS: Record<Pattern, { group: string; icon: string }> = {
  singleton: { group: 'Singletons', icon: 'symbol-class' },
  multiton: { group: 'Multitons', icon: 'symbol-enum' },
  pool: { group: 'Object Pools', icon: 'sync' },
  factory: { group: 'Factories', icon: 'symbol-constructor' },
  marker: { group: 'Markers', icon: 'tag' },
  locator: { group: 'Service Locators', icon: 'compass' },
};

/** Without `changedPaths`, every file is looked at again. With none, only the editors are. */
export function scanJob(core: Core, changedPaths?: string[]): ScanJob {
  const documents = vscode.workspace.textDocuments;
  const untitled = documents
    .filter(isUntitledCode)
    .map((document) => [pathOf(document.uri), document.getText()] as const);
  return {
    state: workspaceState(Object.fromEntries(untitled)),
    ...scanSettings(),
    changedPaths,
    firstPaths: documents.map(({ uri }) => pathOf(uri)),
    indexFile: core.indexFile,
  };
}

function isUntitledCode({ languageId, uri }: vscode.TextDocument): boolean {
  return uri.scheme === 'untitled' && languageId in LANGUAGES;
}

export async function scan(
  core: Core,
  changedPaths?: string[],
  token?: vscode.CancellationToken,
): Promise<DetectedPattern[]> {
  return inListOrder(await core.call('findPatterns', scanJob(core, changedPaths), token));
}

export function inListOrder(patterns: DetectedPattern[]): DetectedPattern[] {
  const order = Object.keys(PATTERNS);
  const { compare } = new Intl.Collator();
  return patterns.sort(
    (a, b) =>
      order.indexOf(a.pattern) - order.indexOf(b.pattern) ||
      compare(a.name, b.name) ||
      compare(a.place.path, b.place.path),
  );
}

/** Reports each path that may change what a scan finds, or no path where anything may have changed. */
export function watchWorkspace(changed: (path?: string) => void): vscode.Disposable {
  const inside = (uri: vscode.Uri) => `/${vscode.workspace.asRelativePath(uri, false)}`;
  // What is created or deleted may be a folder, whatever its name.
  const onEntry = (uri: vscode.Uri) => {
    if (!isWorkspaceFile(uri)) return;
    if (inside(uri).endsWith('/.git/HEAD')) changed();
    else if (!/\/(?:\.git|node_modules)\//.test(inside(uri))) changed(pathOf(uri));
  };
  const onContent = (uri: vscode.Uri) => {
    if (uri.scheme === 'untitled') changed(pathOf(uri));
    else if (kindOf(uri.path) || /\/(?:\.gitignore|\.git\/HEAD|[jt]sconfig[^/]*\.json)$/.test(uri.path))
      onEntry(uri);
  };
  const watcher = vscode.workspace.createFileSystemWatcher('**/*');
  return vscode.Disposable.from(
    watcher,
    watcher.onDidCreate(onEntry),
    watcher.onDidDelete(onEntry),
    watcher.onDidChange(onContent),
    vscode.workspace.onDidChangeTextDocument(({ document }) => onContent(document.uri)),
    vscode.workspace.onDidOpenTextDocument((document) => isUntitledCode(document) && onContent(document.uri)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => onContent(uri)),
    vscode.workspace.onDidChangeWorkspaceFolders(() => changed()),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (SCAN_SETTINGS.some((setting) => event.affectsConfiguration(setting))) changed();
    }),
  );
}
