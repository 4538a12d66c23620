import { offsetsOfWord } from '../../source/names';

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

export interface Mention {
  name: string;
  offset: number;
}

/** Up to this many searches for a word are faster than a look at every word. */
const FEW_NAMES = 30;

export function mentionsOf(code: string, names: string[]): Mention[] {
  const wanted = new Set(names);
  if (wanted.size <= FEW_NAMES)
    return [...wanted].flatMap((name) => [...offsetsOfWord(code, name)].map((offset) => ({ name, offset })));
  const mentions: Mention[] = [];
  WORD.lastIndex = 0;
  for (let word; (word = WORD.exec(code));)
    if (wanted.has(word[0])) mentions.push({ name: word[0], offset: word.index });
  return mentions;
}

/** With no gap before a dot. The offsets are then no longer those of the file. */
export function withTightDots(code: string): string {
  return /\s\??\./.test(code) ? code.replace(/(?<=\S)\s+(?=\??\.[\w$#])/g, '') : code;
}
