import type { FileChange, Note, WorkspaceState } from '../../syntax/model';
import type { Planned } from '../../worker/protocol';
import { openDocumentAt, pathOf, uriOf } from '../locations';
import { isWorkspaceFile, workspaceState } from '../workspace-state';
import * as vscode from '../vscode';
import { decodeLegacy } from './encoding';
import { inspect } from './inspect';
import { sameLines, toWorkspaceEdit } from './text';

export const MAX_ATTEMPTS = 4;

export interface ReadyPlan {
  status: 'ready';
  changes: FileChange[];
  warnings: Note[];
}

export interface Refusal {
  status: 'refused';
  reasons: Note[];
}

export const KEEPS_CHANGING = refuse(
  'file-changed',
  'The files kept changing while the edit was worked out. Try again when they are at rest.',
);

export function refuse(code: string, message: string): Refusal {
  return { status: 'refused', reasons: [{ code, message }] };
}

/**
 * Plans until the plan rests on the very text that the editor will change. The core reads the disk by itself,
 * and the editor may read the same bytes differently, or be typed in meanwhile.
 */
export async function settle<Ready extends Omit<ReadyPlan, 'warnings'> & { warnings?: Note[] }>(
  subject: vscode.Uri,
  planOn: (state: WorkspaceState) => Promise<Planned<Ready | Refusal>>,
): Promise<(Ready & ReadyPlan) | Refusal> {
  const texts: Record<string, string> = {};
  if (!isWorkspaceFile(subject))
    texts[pathOf(subject)] = (await vscode.workspace.openTextDocument(subject)).getText();

  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const { plan, legacyPaths } = await planOn(workspaceState(texts));
    if (attempt === 0 && (await addDecoded(legacyPaths, texts))) continue;
    if (plan.status === 'refused') return plan;

    const inspections = await Promise.all(plan.changes.map(inspect));
    const reasons = inspections.flatMap((found) => (found.status === 'refused' ? [found.reason] : []));
    if (reasons.length > 0) return { status: 'refused', reasons };
    if (inspections.every((found) => found.status === 'fits'))
      return {
        ...plan,
        warnings: [...(plan.warnings ?? []), ...inspections.flatMap((found) => found.warnings)],
      };

    inspections.forEach((found, index) => {
      if (found.status !== 'stale') return;
      const { path } = plan.changes[index]!;
      if (found.text === undefined) delete texts[path];
      else texts[path] = found.text;
    });
  }
  return KEEPS_CHANGING;
}

/** Read as Latin-1, a name in another code page would not be found, and its caller would be missed. */
async function addDecoded(paths: string[], texts: Record<string, string>): Promise<boolean> {
  const added = paths.map(async (path) => {
    const text = await decodeLegacy(uriOf(path), openDocumentAt(uriOf(path))?.encoding);
    if (text !== undefined) texts[path] = text;
    return text !== undefined;
  });
  return (await Promise.all(added)).includes(true);
}

/** Makes all the changes as one undoable edit, or none: 'stale' if a file is no longer as it was planned on. */
export async function apply(changes: FileChange[]): Promise<'applied' | 'stale' | 'rejected'> {
  // An edit to an open document carries its version, so the editor rejects the whole if one moves on after the check.
  const documents = await Promise.all(
    changes.map(({ path }) =>
      vscode.workspace.openTextDocument(uriOf(path)).then(undefined, () => undefined),
    ),
  );
  const inspections = await Promise.all(changes.map(inspect));
  const asPlanned = () =>
    changes.every(
      ({ original }, index) => documents[index] && sameLines(documents[index].getText(), original),
    );
  if (inspections.some(({ status }) => status !== 'fits') || !asPlanned()) return 'stale';
  if (await vscode.workspace.applyEdit(toWorkspaceEdit(changes), { isRefactoring: true })) return 'applied';
  return asPlanned() ? 'rejected' : 'stale';
}
