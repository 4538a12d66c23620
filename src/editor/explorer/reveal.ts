import type { Omission } from '../../patterns/model';
import { UsageError } from '../commands';
import { classAt } from '../convert/cursor';
import { classLabel } from '../convert/wording';
import type { Core } from '../core';
import { isCode, pathOf } from '../locations';
import * as vscode from '../vscode';
import type { PatternRow } from './rows';
import { scanJob } from './scan';
import type { PatternTree } from './tree';

/** Each goes on from the file's name. */
const OMISSIONS: Record<Omission, string> = {
  excluded:
    'is excluded from the Patterns view by patternRefactor.explorer.exclude, files.exclude or search.exclude.',
  'ignored by git': 'is ignored by Git, so the Patterns view leaves it out.',
  'build output': 'is build output, which the Patterns view leaves out. Look for the class in its source.',
  test: 'is a test, a mock or a test helper, whose own patterns the view leaves out.',
  unreadable: 'is minified, too large or unreadable, so the Patterns view leaves it out.',
  other: 'is not among the TypeScript and JavaScript sources of this workspace.',
};

/** The row of the pattern that is used at the cursor, or of the class there, or else of the nearest declaration above. */
export async function rowAtCursor(core: Core, { document, selection }: vscode.TextEditor, tree: PatternTree) {
  const path = pathOf(document.uri);
  const offset = document.offsetAt(selection.start);
  const { pattern, omission } = await core.call('patternAt', { ...scanJob(core, []), path, offset });
  const outline = classAt(document, isCode(document) ? await core.outline(document) : [], selection);

  const lineOf = (row: PatternRow) => row.found.place.from.line;
  const [home, name] = pattern ? [pattern.place.path, pattern.name] : [path, outline?.name];
  const line = pattern?.place.from.line ?? selection.start.line;
  const rows = tree
    .patternRows()
    .filter(({ found }) => found.place.path === home && (name === undefined || found.name === name))
    .sort((a, b) => lineOf(a) - lineOf(b));
  const row = rows.findLast((candidate) => lineOf(candidate) <= line) ?? rows[0];
  if (row) return row;

  const file = vscode.workspace.asRelativePath(document.uri);
  throw new UsageError(
    omission
      ? `${file} ${OMISSIONS[omission]}`
      : `No pattern was found in ${outline ? classLabel(outline.name) : file}. To make one, right-click a class and choose Convert to Pattern.`,
  );
}
