import { groupBy } from './group-by';
import type { Span, TextEdit } from './model';
import { spanOf } from './parse';
import type { ts } from './typescript';

export interface Edit extends TextEdit {
  file: ts.SourceFile;
}

export function replace(node: ts.Node, text: string): Edit {
  return { file: node.getSourceFile(), ...spanOf(node), text };
}

/** `near` is any node of the file. */
export function replaceSpan(near: ts.Node, start: number, end: number, text: string): Edit {
  return { file: near.getSourceFile(), start, end, text };
}

/** Insertions at one offset keep the order in which they are listed. */
export function insertAt(near: ts.Node, offset: number, text: string): Edit {
  return replaceSpan(near, offset, offset, text);
}

/** Takes a statement or member out, with its line if nothing else stands there. Comments stay. */
export function removeNode(node: ts.Node, start = node.getStart()): Edit {
  const { text } = node.getSourceFile();
  const lineStart = lineStartAt(text, start);
  const after = matchAt(/[ \t]*(?:\r\n?|\n)?/y, text, node.end);
  const ownsLine = /[\r\n]$/.test(after) && text.slice(lineStart, start).trim() === '';
  if (ownsLine) return replaceSpan(node, lineStart, node.end + after.length, '');
  if (!/[\r\n]$/.test(after)) return replaceSpan(node, start, node.end + after.length, '');
  return replaceSpan(node, lineStart + text.slice(lineStart, start).trimEnd().length, node.end, '');
}

/** Takes out a keyword such as `static`, with the spaces after it. */
export function removeKeyword(keyword: ts.Node): Edit {
  const spaces = matchAt(/[ \t]*/y, keyword.getSourceFile().text, keyword.end);
  return replaceSpan(keyword, keyword.getStart(), keyword.end + spaces.length, '');
}

export function lineStartAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

/** What a sticky pattern matches at an offset, or nothing. */
export function matchAt(sticky: RegExp, text: string, offset: number): string {
  sticky.lastIndex = offset;
  return sticky.exec(text)?.[0] ?? '';
}

/** The white space that starts the line on which a node starts. */
export function indentationOf(node: ts.Node): string {
  const { text } = node.getSourceFile();
  return matchAt(/[ \t]*/y, text, lineStartAt(text, node.getStart()));
}

export function startsLine(node: ts.Node): boolean {
  const { text } = node.getSourceFile();
  return text.slice(lineStartAt(text, node.getStart()), node.getStart()).trim() === '';
}

/** Sorts edits and joins those that touch, so that no editor has an order to choose. */
function normalizeEdits(edits: TextEdit[]): TextEdit[] {
  const joined: TextEdit[] = [];
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = joined.at(-1);
    if (last && start < last.end) throw new Error(`Two edits overlap at offset ${start}`);
    if (last?.end === start) Object.assign(last, { end, text: last.text + text });
    else joined.push({ start, end, text });
  }
  return joined;
}

export function editsByFile(edits: Edit[]): Map<ts.SourceFile, TextEdit[]> {
  const grouped = groupBy(edits, (edit) => edit.file);
  return new Map([...grouped].map(([file, ofFile]) => [file, normalizeEdits(ofFile)]));
}

/** The text of a span, by default all of it, with the edits that lie inside it made. */
export function applyEdits(
  text: string,
  edits: TextEdit[],
  span: Span = { start: 0, end: text.length },
): string {
  let result = '';
  let cursor = span.start;
  for (const edit of normalizeEdits(
    edits.filter(({ start, end }) => start >= span.start && end <= span.end),
  )) {
    result += text.slice(cursor, edit.start) + edit.text;
    cursor = edit.end;
  }
  return result + text.slice(cursor, span.end);
}

/** Where a span stands after the edits, grown to hold the edits that touch it. */
export function spanAfter({ start, end }: Span, edits: TextEdit[]): Span {
  const moved = { start, end };
  for (const edit of edits) {
    const growth = edit.text.length - (edit.end - edit.start);
    if (edit.end < start) moved.start += growth;
    else if (edit.start < start) moved.start -= start - edit.start;
    if (edit.start <= end) moved.end += growth + Math.max(0, edit.end - end);
  }
  return moved;
}

/** Where an offset of the edited text stood before. One in new text gives the start of its edit. */
export function offsetBefore(offset: number, edits: TextEdit[]): number {
  let growth = 0;
  for (const edit of edits) {
    if (offset < edit.start + growth) break;
    if (offset < edit.start + growth + edit.text.length) return edit.start;
    growth += edit.text.length - (edit.end - edit.start);
  }
  return offset - growth;
}
