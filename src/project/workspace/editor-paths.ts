// The core knows a file by one path. The editor may have it open by another, through a link, as a document apart.
import { posix } from 'node:path';
import type { FileChange, Note } from '../../syntax/model';
import { startOfFile } from '../../syntax/positions';
import { normalizePath } from '../../syntax/paths';
import type { Workspace } from './workspace';

interface Ready {
  status: 'ready';
  changes: FileChange[];
  warnings?: Note[];
}

interface Refused {
  status: 'refused';
  reasons: Note[];
}

/** Gives for a file the path of the document that holds its text, or else the one that the user asked by. */
export function editorPaths(workspace: Workspace, askedBy?: string): (path: string) => string {
  const asked = askedBy && normalizePath(askedBy);
  const askedFor = asked && workspace.ownPathOf(asked);
  return (path) => {
    const open = workspace.documentsOf(path).map((document) => document.path);
    return asked && path === askedFor && (open.length === 0 || open.includes(asked))
      ? asked
      : (open[0] ?? path);
  };
}

/** Moves a plan's edits and notes to the documents that the user has open. */
export function inOpenDocuments<Plan extends Ready>(
  workspace: Workspace,
  plan: Plan | Refused,
  askedBy?: string,
): Plan | Refused {
  const editorPathOf = editorPaths(workspace, askedBy);
  const moved = <T extends { path: string }>(item: T): T => ({ ...item, path: editorPathOf(item.path) });
  const movedNote = (note: Note) => ({
    ...note,
    ...(note.place && { place: moved(note.place) }),
    ...(note.otherPlaces && { otherPlaces: note.otherPlaces.map(moved) }),
  });
  // A second text may hold a caller that the first lacks, so it counts even in a file that the plan leaves alone.
  const conflicts = workspace.openPaths().flatMap((path) => conflictIn(workspace, path) ?? []);
  if (conflicts.length > 0) return { status: 'refused', reasons: conflicts };
  if (plan.status === 'refused') return { ...plan, reasons: plan.reasons.map(movedNote) };
  const warnings = plan.warnings && { warnings: plan.warnings.map(movedNote) };
  return { ...plan, ...warnings, changes: plan.changes.map(moved) };
}

function conflictIn(workspace: Workspace, path: string): Note | undefined {
  const [first, ...others] = workspace.documentsOf(path);
  const other = others.find(({ text }) => text !== first?.text);
  if (!first || !other) return undefined;
  const message = `${posix.basename(first.path)} is also open as ${other.path}, with other text. Save or close one of the two.`;
  return { code: 'opened-twice', message, place: startOfFile(first.path) };
}
