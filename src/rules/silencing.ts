// The comment that silences findings on the line below it. The editor loads this file, so it needs no compiler.
import { lineColumnAt } from '../syntax/positions';

export const DIRECTIVE = 'pattern-refactor-disable-next-line';
const COMMENT = new RegExp(String.raw`(?://|/\*)\s*${DIRECTIVE}(?![\w-])([^\r\n]*?)(?:\s--|\*/|$)`, 'gm');

/** No codes means all of them. What follows `--` is the author's reason. */
export function silencedLinesIn(text: string): { line: number; codes: string[] }[] {
  return [...(text.includes(DIRECTIVE) ? text.matchAll(COMMENT) : [])].map(({ 1: codes, index }) => ({
    line: lineColumnAt(text, index).line + 1,
    codes: codes!.match(/[\w-]+/g) ?? [],
  }));
}
