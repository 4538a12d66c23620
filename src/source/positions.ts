import type { LineColumn, Place, Span } from './model';

let lastMeasured = { text: '', lineStarts: [0] };

/** TypeScript also breaks lines at U+2028 and U+2029. The editor does not, so its line map cannot be used. */
function lineStartsOf(text: string): number[] {
  if (lastMeasured.text !== text) {
    const lineStarts = [0];
    for (const lineBreak of text.matchAll(/\r\n?|\n/g))
      lineStarts.push(lineBreak.index + lineBreak[0].length);
    lastMeasured = { text, lineStarts };
  }
  return lastMeasured.lineStarts;
}

export function lineColumnAt(text: string, offset: number): LineColumn {
  const lineStarts = lineStartsOf(text);
  let low = 0;
  let high = lineStarts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (lineStarts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low, character: offset - lineStarts[low]! };
}

export function offsetAt(text: string, { line, character }: LineColumn): number {
  return Math.min((lineStartsOf(text)[line] ?? text.length) + character, text.length);
}

export function placeIn(path: string, text: string, { start, end }: Span): Place {
  return { path, start, end, from: lineColumnAt(text, start), to: lineColumnAt(text, end) };
}
