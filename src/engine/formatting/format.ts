import type { Options } from 'prettier';
import type { Workspace } from '../../project/workspace/workspace';
import type { Checkpoint, FileChange, Span } from '../../syntax/model';
import { applyEdits, spanAfter } from '../../syntax/text-edits';
import { changedLines, narrowed } from './difference';
import { inExcerpt } from './excerpt';
import { createPrettierConfigs } from './prettier-config';

/** In characters. Prettier takes seconds for such a file, and reaches no checkpoint meanwhile. */
const LARGEST_FORMATTED = 500_000;

/**
 * The project's Prettier may be another version, or have plugins. So a file counts as formatted even if ours would
 * change this share of it, and those lines are left as they are.
 */
const MOST_DRIFT = 0.3;

/** A plan, ready or refused. */
export interface Formattable {
  status: string;
  changes?: FileChange[];
}

/** The last step of every refactoring: a file that passed the project's Prettier before passes it after. */
export async function withFormatting<Plan extends Formattable>(
  workspace: Workspace,
  plan: Plan,
  checkpoint: Checkpoint,
): Promise<Plan> {
  if (!plan.changes) return plan;
  const optionsFor = createPrettierConfigs(workspace);
  const changes: FileChange[] = [];
  for (const change of plan.changes) {
    checkpoint();
    const options = change.original.length <= LARGEST_FORMATTED && (await optionsFor(change.path));
    changes.push(options ? await inExcerpt(change, (part) => formatted(part, options)) : change);
  }
  return { ...plan, changes };
}

async function formatted(change: FileChange, options: Options): Promise<FileChange> {
  const { prettify } = await import('./prettier');
  const { original, edits } = change;
  const edited = applyEdits(original, edits);
  const once = await prettify(edited, options);
  if (once === undefined || once === edited) return change;
  // A chain of calls can take a second pass to settle.
  const settled = (await prettify(once, options)) ?? once;

  const drift = changedLines(original, (await prettify(original, options)) ?? '');
  if (drift.reduce((sum, { start, end }) => sum + end - start, 0) > original.length * MOST_DRIFT)
    return change;
  const drifted = drift.map((lines) => spanAfter(narrowed(original, lines), edits));
  const wanted = changedLines(edited, settled).filter((lines) => !drifted.some((span) => touch(span, lines)));
  if (wanted.length === 0) return change;
  const result = applyEdits(edited, wanted);
  return { ...change, edits: changedLines(original, result).map((lines) => narrowed(original, lines)) };
}

function touch(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}
