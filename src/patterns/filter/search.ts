/** A name, as the source of a pattern. Cheaper than Unicode classes, and as good for a filter. */
export const NAME = '[\\w$\\u00aa-\\u1fff\\u2100-\\ufefe]+';

const WORD = new RegExp(NAME, 'g');

export function wordsIn(code: string): string[] {
  return code.match(WORD) ?? [];
}

export function matchesIn(code: string, pattern: RegExp): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(code));) matches.push(match);
  return matches;
}

export function offsetsIn(code: string, pattern: RegExp): number[] {
  return matchesIn(code, pattern).map(({ index }) => index);
}

export function matchesAt(sticky: RegExp, code: string, offset: number): boolean {
  sticky.lastIndex = offset;
  return sticky.test(code);
}

export function hasCondition(code: string): boolean {
  return /\bif\b|\?|\|\||&&/.test(code);
}

export interface Mention {
  name: string;
  offset: number;
}

const LOOSE_DOT = /\s\??\.[\w$#]/g;

/** With no gap before a dot. The offsets are then no longer those of the file. */
export function withTightDots(code: string): string {
  let tight = '';
  let from = 0;
  LOOSE_DOT.lastIndex = 0;
  for (let dot; (dot = LOOSE_DOT.exec(code));) {
    tight += code.slice(from, dot.index).trimEnd();
    from = dot.index + 1;
  }
  return tight + code.slice(from);
}
