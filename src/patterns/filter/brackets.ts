// Where brackets and expressions end, in code whose comments and strings are blanked.
import { matchesAt } from './search';
import { breaksStatement } from './statements';

const BRACKET = /[()[\]{}]/g;

/** The offset of the bracket that closes what an offset is in. */
export function closerAfter(code: string, offset: number): number {
  BRACKET.lastIndex = offset;
  for (let depth = 0; BRACKET.test(code);) {
    depth += '([{'.includes(code[BRACKET.lastIndex - 1]!) ? 1 : -1;
    if (depth < 0) return BRACKET.lastIndex - 1;
  }
  return code.length;
}

/** The offset of the bracket that opens what an offset is in, or -1 if there is none from `limit` on. */
export function openerBefore(code: string, offset: number, limit: number): number {
  for (let at = offset - 1, depth = 0; at >= limit; at--) {
    if (')]}'.includes(code[at]!)) depth++;
    else if ('([{'.includes(code[at]!) && depth-- === 0) return at;
  }
  return -1;
}

const STOP = /[()[\]{},;]|\n\s*|=(?![=>])(?<![-+*/%^&|?=!<>]=)/g;
const ARROW_BODY = /(?<==>\s*)\{/y;

/** It stops at a `=` or a block too, since what looks like an arrow function may be a type. */
export function expressionEnd(code: string, start: number): number {
  STOP.lastIndex = start;
  for (let stop; (stop = STOP.exec(code));) {
    const { 0: sign, index } = stop;
    if ('(['.includes(sign) || matchesAt(ARROW_BODY, code, index))
      STOP.lastIndex = closerAfter(code, index + 1) + 1;
    else if (sign[0] !== '\n' || breaksStatement(code, STOP.lastIndex)) return index;
  }
  return code.length;
}
