import { groupBy } from './group-by';
import type { TextEdit } from './model';
import { normalizeEdits } from './text-edits';
import { ts } from './typescript';

export interface Edit extends TextEdit {
  file: ts.SourceFile;
}

export function replace(node: ts.Node, text: string): Edit {
  return { file: node.getSourceFile(), start: node.getStart(), end: endOfStatement(node), text };
}

/** In code without semicolons, the `;` of a following `;[a] = b` is parsed as the end of this statement. It is not. */
export function endOfStatement(node: ts.Node): number {
  const { text } = node.getSourceFile();
  const last = text[node.end - 1] === ';' && ts.isStatement(node) ? node.getLastToken() : undefined;
  const isGuard = last !== undefined && last.pos > node.pos && /[\r\n]/.test(text.slice(last.pos, last.end));
  return isGuard ? last.pos : node.end;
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
  const end = endOfStatement(node);
  const lineStart = lineStartAt(text, start);
  const after = matchAt(/[ \t]*(?:\r\n?|\n)?/y, text, end);
  const ownsLine = /[\r\n]$/.test(after) && text.slice(lineStart, start).trim() === '';
  if (ownsLine) return replaceSpan(node, lineStart, end + after.length, '');
  if (!/[\r\n]$/.test(after)) return replaceSpan(node, start, end + after.length, '');
  return replaceSpan(node, lineStart + text.slice(lineStart, start).trimEnd().length, end, '');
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

export function editsByFile(edits: Edit[]): Map<ts.SourceFile, TextEdit[]> {
  const grouped = groupBy(edits, (edit) => edit.file);
  return new Map([...grouped].map(([file, ofFile]) => [file, normalizeEdits(ofFile)]));
}
