import type { FileChange, Span, TextEdit } from '../../syntax/model';
import { parse } from '../../syntax/parse';
import { kindOf } from '../../syntax/paths';
import { applyEdits, spanAfter } from '../../syntax/text-edits';
import { ts } from '../../syntax/typescript';

/** In characters. Below this, the whole file is the better sample of whether it was formatted. */
const SMALLEST_CUT_FILE = 4000;

/**
 * Rewrites a change on its file less the statements and members that are far from its edits. Their layout depends only
 * on what encloses them, and Prettier takes seconds for a large file.
 */
export async function inExcerpt(
  change: FileChange,
  rewrite: (change: FileChange) => Promise<FileChange>,
): Promise<FileChange> {
  const { path, original, edits } = change;
  const isWorthIt = original.length >= SMALLEST_CUT_FILE && kindOf(path) !== 'component';
  const file = isWorthIt ? parse(path, original) : undefined;
  if (!file) return rewrite(change);

  const cuts = cutsIn(file, edits).map((span) => ({ ...span, text: '' }));
  const excerpt = {
    ...change,
    original: applyEdits(original, cuts),
    edits: edits.map((edit) => ({ ...edit, ...spanAfter(edit, cuts) })),
  };
  const rewritten = await rewrite(excerpt);
  if (rewritten === excerpt) return change;
  const restored = rewritten.edits.map((edit) => beforeCuts(edit, cuts));
  return restored.every((edit) => edit !== undefined) ? { ...change, edits: restored } : change;
}

/** Whole lines, in order. The first of a list stays, and so do the neighbours of what is edited. */
function cutsIn(file: ts.SourceFile, edits: TextEdit[]): Span[] {
  const isEdited = (node?: ts.Node) =>
    !!node && edits.some(({ start, end }) => start <= node.end && node.pos <= end);
  const restOfLine = /[ \t]*(?:\/\/.*)?\r?\n/y;
  const nextLine = (offset: number) => {
    restOfLine.lastIndex = offset;
    return restOfLine.test(file.text) ? restOfLine.lastIndex : undefined;
  };

  const cuts: Span[] = [];
  const pending: ts.Node[] = [file];
  const keep = (node: ts.Node) => void pending.push(node);
  const prune = (nodes: readonly ts.Node[]) =>
    nodes.forEach((node, index) => {
      const isFar = index > 0 && ![nodes[index - 1], node, nodes[index + 1]].some(isEdited);
      const [start, end] = isFar && isWholeUnit(node) ? [nextLine(node.pos), nextLine(node.end)] : [];
      const isCut = start && end && !edits.some((edit) => edit.start <= end && start <= edit.end);
      if (isCut) cuts.push({ start, end });
      else keep(node);
    });
  for (const node of pending) ts.forEachChild(node, keep, prune);
  return cuts.sort((a, b) => a.start - b.start);
}

function isWholeUnit(node: ts.Node): boolean {
  return ts.isClassLike(node.parent) ? ts.isClassElement(node) : 'statements' in node.parent;
}

/** Undefined if the edit reaches across a cut, or stands at one. */
function beforeCuts(edit: TextEdit, cuts: Span[]): TextEdit | undefined {
  let { start, end } = edit;
  for (const cut of cuts) {
    if (end < cut.start) break;
    if (start <= cut.start) return undefined;
    [start, end] = [start + cut.end - cut.start, end + cut.end - cut.start];
  }
  return { ...edit, start, end };
}
