// The editor drops a request for code actions, and says nothing, if a provider starts, a problem appears or the cursor
// settles before the answer is back. On a busy machine, that loses a key that is bound to one of our kinds.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Descriptor } from '../../refactorings/descriptor';
import { notify } from '../messages';
import * as vscode from '../vscode';

/** Past this, the action is given without a look at the class. Its command refuses what cannot be done. */
const LONGEST_LOOK_MS = 100;
/** An answer that is dropped on its way back shows only in that no command follows. */
const COMMAND_DUE_MS = 3000;

const DROPPED = 'The editor was busy and dropped the refactoring that you asked for. Press the key again.';

let overdue: NodeJS.Timeout | undefined;

export function noteCommandStarted(): void {
  clearTimeout(overdue);
}

/** For a key that names one conversion, and so runs it with no menu. */
export async function answerKeyPress(
  actions: Promise<vscode.CodeAction[]>,
  kind: vscode.CodeActionKind,
  { title, command }: Descriptor,
): Promise<vscode.CodeAction[]> {
  const atCursor = new vscode.CodeAction(title, kind);
  atCursor.command = { title, command: `patternRefactor.${command}` };
  const answer = await Promise.race([actions.catch(() => [atCursor]), sleep(LONGEST_LOOK_MS, [atCursor])]);
  clearTimeout(overdue);
  if (answer.some((action) => action.command && kind.contains(action.kind!)))
    overdue = setTimeout(() => notify('Warning', DROPPED), COMMAND_DUE_MS);
  return answer;
}

/** For a key that opens the menu of conversions. */
export function reportDroppedMenu(): void {
  vscode.window.setStatusBarMessage(DROPPED, 10_000);
}
