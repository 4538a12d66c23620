import type { WorkspaceState } from '../syntax/model';
import { kindOf } from '../syntax/paths';
import { pathOf } from './locations';
import * as vscode from './vscode';

/** Saved files are left to the disk, which is current even before the editor has reloaded them. */
export function workspaceState(extraTexts: Record<string, string> = {}): WorkspaceState {
  const folders = vscode.workspace.workspaceFolders ?? [];
  const roots = folders.filter(({ uri }) => uri.scheme === 'file').map(({ uri }) => pathOf(uri));
  const openTexts = { ...extraTexts };
  for (const document of vscode.workspace.textDocuments) {
    if (!document.isDirty || !isWorkspaceFile(document.uri)) continue;
    const path = pathOf(document.uri);
    if (kindOf(path)) openTexts[path] = document.getText();
  }
  return { roots, openTexts };
}

export function isWorkspaceFile(uri: vscode.Uri): boolean {
  return uri.scheme === 'file' && vscode.workspace.getWorkspaceFolder(uri) !== undefined;
}
