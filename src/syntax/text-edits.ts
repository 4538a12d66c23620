// Edits to plain text. They need no compiler, so the extension host can use them too.
import type { Span, TextEdit } from './model';

/** Sorts edits and joins those that touch, so that no editor has an order to choose. */
export function normalizeEdits(edits: TextEdit[]): TextEdit[] {
  const joined: TextEdit[] = [];
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = joined.at(-1);
    if (last && start < last.end) throw new Error(`Two edits overlap at offset ${start}`);
    if (last?.end === start) Object.assign(last, { end, text: last.text + text });
    else joined.push({ start, end, text });
  }
  return joined;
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
