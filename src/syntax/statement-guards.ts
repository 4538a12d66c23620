// Without semicolons, a line that starts with a bracket goes on from the line above, and often still compiles.
import { editsByFile, insertAt, lineStartAt, type Edit } from './edits';
import type { TextEdit } from './model';
import { parse } from './parse';
import { nodeAt, siblingsOf } from './tree';
import { applyEdits } from './text-edits';
import { ts } from './typescript';

/** The edits, with a `;` before each statement that they would join to the one before it. */
export function withStatementGuards(edits: Edit[]): Edit[] {
  const guards = [...editsByFile(edits)].flatMap(([file, ofFile]) => guardsIn(file, ofFile));
  // Insertions at one offset keep their order, and a guard has to come first.
  return [...guards, ...edits];
}

/** Whether this code, put after a statement with no semicolon, would be read as more of it. */
export function continuesLine(code: string): boolean {
  return /^(?:\/\*.*?\*\/\s*)?(?:[([`<]|\+(?!\+)|-(?!-)|\/(?!\*))/.test(code);
}

function guardsIn(file: ts.SourceFile, edits: TextEdit[]): Edit[] {
  const exposed: { before: number; after: number }[] = [];
  let growth = 0;
  for (const { start, end, text } of edits) {
    if (continuesLine(text) && startsStatement(file, start))
      exposed.push({ before: start, after: start + growth });
    growth += text.length - (end - start);
    const next = end < file.end ? nodeAt(file, end).getStart() : end;
    const isUntouched = next >= end && !edits.some((other) => other.start >= end && other.start <= next);
    if (continuesLine(file.text.slice(next, next + 2)) && isUntouched && startsStatement(file, next))
      exposed.push({ before: next, after: next + growth });
  }
  const edited = exposed.length > 0 ? parse(file.fileName, applyEdits(file.text, edits)) : undefined;
  return exposed
    .filter(({ after }) => edited && isJoined(edited, after))
    .map(({ before }) => insertAt(file, before, ';'));
}

function startsStatement(file: ts.SourceFile, offset: number): boolean {
  const statement = ts.findAncestor(nodeAt(file, offset), ts.isExpressionStatement);
  if (!statement || siblingsOf(statement).length === 0) return false;
  return statement.pos <= offset && offset <= statement.getStart();
}

/** An edit may also make the statement a part of a larger one, on the same line. */
function isJoined(file: ts.SourceFile, offset: number): boolean {
  const startsLine = file.text.slice(lineStartAt(file.text, offset), offset).trim() === '';
  return startsLine && !startsStatement(file, offset);
}
