import { UsageError } from '../commands';
import { uriOf } from '../locations';
import { notify } from '../messages';
import * as vscode from '../vscode';

/** Only a folder inside a workspace folder: to exclude all of one would empty the view. */
export function canExclude(folder: string): boolean {
  const uri = uriOf(folder);
  const root = vscode.workspace.getWorkspaceFolder(uri);
  return root !== undefined && root.uri.fsPath !== uri.fsPath;
}

export async function excludeFolder(folder: string | undefined): Promise<void> {
  if (!folder || !canExclude(folder))
    throw new UsageError('Select a row of the Patterns view that lies in a subfolder.');
  const uri = uriOf(folder);
  const name = vscode.workspace.asRelativePath(uri, false);
  const glob = `${name.replace(/[\\*?[\]{}]/g, '\\$&')}/**`;
  await changeExclusions(uri, (globs) => [...new Set([...globs, glob])]);
  notify('Information', `The Patterns view now leaves out ${name}.`, {
    Undo: () => changeExclusions(uri, (globs) => globs.filter((other) => other !== glob)),
  });
}

/** A folder's list replaces the user's and the workspace's, so it starts from the one in force. */
function changeExclusions(scope: vscode.Uri, change: (globs: unknown[]) => unknown[]): Thenable<void> {
  const settings = vscode.workspace.getConfiguration('patternRefactor.explorer', scope);
  const globs = settings.get('exclude');
  return settings.update(
    'exclude',
    change(Array.isArray(globs) ? globs : []),
    vscode.ConfigurationTarget.WorkspaceFolder,
  );
}
