import type { LineColumn, Place, Span } from './model';
import { firstIndexWhere } from './sorted';

let lastMeasured = { text: '', lineStarts: [0] };

/** TypeScript also breaks lines at U+2028 and U+2029. The editor does not, so its line map cannot be used. */
function lineStartsOf(text: string): number[] {
  if (lastMeasured.text !== text) {
    const lineStarts = [0];
    for (const lineBreak = /\r\n?|\n/g; lineBreak.test(text);) lineStarts.push(lineBreak.lastIndex);
    lastMeasured = { text, lineStarts };
  }
  // An equal text that is another string would be compared letter by letter each time.
  lastMeasured.text = text;
  return lastMeasured.lineStarts;
}

export function lineColumnAt(text: string, offset: number): LineColumn {
  const lineStarts = lineStartsOf(text);
  const line = firstIndexWhere(lineStarts, (start) => start > offset) - 1;
  return { line, character: offset - lineStarts[line]! };
}

export function offsetAt(text: string, { line, character }: LineColumn): number {
  return Math.min((lineStartsOf(text)[line] ?? text.length) + character, text.length);
}

export function placeIn(path: string, text: string, { start, end }: Span): Place {
  return { path, start, end, from: lineColumnAt(text, start), to: lineColumnAt(text, end) };
}

/** For what is said of a file as a whole. */
export function startOfFile(path: string): Place {
  return placeIn(path, '', { start: 0, end: 0 });
}
