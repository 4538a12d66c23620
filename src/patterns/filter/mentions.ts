// Searches of a whole file that start from the index of its words.
import type { Span } from '../../syntax/model';
import { firstIndexWhere } from '../../syntax/sorted';
import type { Outline } from './outline';

type Indexed = Pick<Outline, 'code' | 'words'>;

/**
 * The matches of a sticky pattern, in order. It is tried only at the given starts: `abc` is where a word starts
 * so, `.abc` the dot before such a word, and `*abc` wherever that text is.
 */
export function matchesFrom({ code, words }: Indexed, starts: string[], sticky: RegExp): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  const tryAt = (offset: number) => {
    sticky.lastIndex = offset;
    const match = sticky.exec(code);
    if (match) matches.push(match);
  };
  starts.forEach((start) => {
    const rest = start.slice(1);
    if (start[0] === '*') for (let at = -1; (at = code.indexOf(rest, at + 1)) !== -1;) tryAt(at);
    else if (start[0] !== '.') words.startingWith(start).forEach(tryAt);
    else words.startingWith(rest).forEach((at) => code[at - 1] === '.' && tryAt(at - 1));
  });
  return starts.length > 1 && matches.length > 1 ? matches.sort((a, b) => a.index - b.index) : matches;
}

/** Where the file has any of some names. */
export function offsetsOfAny({ words }: Indexed, names: string[]): number[] {
  const offsets: number[] = [];
  new Set(names).forEach((name) => words.offsetsOf(name).forEach((offset) => offsets.push(offset)));
  return offsets;
}

/** Where a part of the file has a name. */
export function offsetsWithin({ words }: Indexed, { start, end }: Span, name: string): number[] {
  const offsets = words.offsetsOf(name);
  const indexAt = (at: number) => firstIndexWhere(offsets, (offset) => offset >= at);
  return offsets.slice(indexAt(start), indexAt(end));
}
