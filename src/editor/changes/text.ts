import type { FileChange } from '../../syntax/model';
import { lineColumnAt } from '../../syntax/positions';
import { applyEdits } from '../../syntax/text-edits';
import { rangeOf, uriOf } from '../locations';
import * as vscode from '../vscode';

/** The editor holds every line with the same ending, whatever the file has. */
export function sameLines(a: string, b: string): boolean {
  return a === b || a.replace(/\r\n?/g, '\n') === b.replace(/\r\n?/g, '\n');
}

export function textAfter({ original, edits }: FileChange): string {
  return applyEdits(original, edits);
}

export function toWorkspaceEdit(changes: FileChange[]): vscode.WorkspaceEdit {
  const edit = new vscode.WorkspaceEdit();
  for (const { path, original, edits } of changes) {
    const uri = uriOf(path);
    for (const { start, end, text } of edits)
      edit.replace(uri, rangeOf(lineColumnAt(original, start), lineColumnAt(original, end)), text);
  }
  return edit;
}
