// The editor drops a request for code actions, and says nothing, if a provider starts, a problem appears or the cursor
// settles before the answer is back. On a busy machine, that loses a key that is bound to one of our kinds.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Descriptor } from '../../refactorings/descriptor';
import { CONVERSION_NAMES, DESCRIPTORS } from '../../refactorings/descriptors';
import { notify } from '../messages';
import * as vscode from '../vscode';

export const PATTERN_KIND = vscode.CodeActionKind.RefactorRewrite.append('pattern');

/** Past this, the action is given without a look at the class. Its command refuses what cannot be done. */
const LONGEST_LOOK_MS = 100;
/** An answer that is dropped on its way back shows only in that no command follows. */
const COMMAND_DUE_MS = 3000;

const DROPPED = 'The editor was busy and dropped the refactoring that you asked for. Press the key again.';

let overdue: NodeJS.Timeout | undefined;

export function noteCommandStarted(): void {
  clearTimeout(overdue);
}

/** Gives the actions. If a key asked for one of our kinds at the cursor, a dropped request is reported. */
export function answerRequest(
  actions: Promise<vscode.CodeAction[]>,
  {
    document,
    range,
    only,
  }: { document: vscode.TextDocument; range: vscode.Range; only?: vscode.CodeActionKind },
  token: vscode.CancellationToken,
): Promise<vscode.CodeAction[]> {
  const editor = vscode.window.activeTextEditor;
  if (
    only &&
    PATTERN_KIND.contains(only) &&
    editor?.document === document &&
    editor.selection.isEqual(range)
  ) {
    const conversion = CONVERSION_NAMES.find((name) => PATTERN_KIND.append(name).value === only.value);
    if (conversion) return answerSoon(actions, only, DESCRIPTORS[conversion]);
    token.onCancellationRequested(() => vscode.window.setStatusBarMessage(DROPPED, 10_000));
  }
  // A failure is in the log already, and is told to the user if they run a command.
  return actions.catch(() => []);
}

/** For a key that names one conversion, and so runs it with no menu. */
async function answerSoon(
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
