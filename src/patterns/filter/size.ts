import type { Span } from '../../syntax/model';

/** Whether a span has more than so many characters of code. Comments, white space and what is in strings do not count. */
export function isLongerThan(
  limit: number,
  code: string,
  { start, end }: Span = { start: 0, end: code.length },
): boolean {
  return end - start > limit && sizeOf(code, { start, end }, limit + 1) > limit;
}

const SPACE = 32;

export function sizeOf(code: string, { start, end }: Span, enough = Infinity): number {
  let size = 0;
  for (let at = start; at < end && size < enough; at++) if (code.charCodeAt(at) > SPACE) size++;
  return size;
}
