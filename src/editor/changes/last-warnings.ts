// The warnings of a change are what is left to do by hand, so they outlast it.
import type { Note } from '../../syntax/model';
import { placeIn } from '../../syntax/positions';
import { command, UsageError } from '../commands';
import { pathOf } from '../locations';
import * as vscode from '../vscode';
import { countWarnings, pickAmongNotes } from './notes';
import { textOf } from './quote';
import { notePerPlace } from '../../syntax/note-places';

interface Change {
  outcome: string;
  warnings: Note[];
}

let last: Change | undefined;
let underway: Change | undefined;

export function registerLastWarnings(): vscode.Disposable {
  return vscode.Disposable.from(
    command('showWarnings', showLastWarnings),
    vscode.workspace.onDidChangeTextDocument(followEdits),
  );
}

/** Keeps the warnings if the change is applied. Their places move with its edits, as with any others. */
export async function keepingWarnings<Result>(change: Change, apply: () => Promise<Result | 'applied'>) {
  const kept = (underway = structuredClone({ ...change, warnings: notePerPlace(change.warnings) }));
  try {
    const result = await apply();
    if (result === 'applied' && kept.warnings.length > 0) last = kept;
    return result;
  } finally {
    underway = undefined;
  }
}

function followEdits({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
  if (!last && !underway) return;
  const path = pathOf(document.uri);
  const places = new Set(
    [last, underway].flatMap((change) => change?.warnings.map(({ place }) => place) ?? []),
  );
  for (const place of places) {
    if (place?.path !== path) continue;
    for (const { rangeOffset: start, rangeLength, text } of contentChanges) {
      const end = start + rangeLength;
      const growth = text.length - rangeLength;
      place.start = end <= place.start ? place.start + growth : Math.min(place.start, start);
      if (start < place.end) place.end = Math.max(place.end, end) + growth;
      place.end = Math.max(place.start, place.end);
    }
  }
}

async function showLastWarnings(): Promise<void> {
  if (!last) throw new UsageError('No conversion or fix in this window has left a warning.');
  const { outcome, warnings } = last;
  const texts = new Map<string, string>();
  for (const { place } of warnings)
    if (place && !texts.has(place.path)) texts.set(place.path, await textOf(place.path));
  const current = warnings.map(({ place, ...note }) => ({
    ...note,
    place: place && placeIn(place.path, texts.get(place.path)!, place),
  }));
  await pickAmongNotes(`${outcome}: ${countWarnings(warnings)}`, current, 'warning');
}
