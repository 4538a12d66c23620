import type { Span } from '../../source/model';
import { kindOf } from '../../source/workspace/paths';

/** The text between a pair of braces, or the whole file. */
export interface Block extends Span {
  children: Block[];
}

/** Where the braces, comments and literals of a text are: found many times faster than a syntax tree. */
export interface Outline {
  text: string;
  root: Block;
  /** Start, end, start, end… of the comments, strings and regular expressions, in order. */
  literals: number[];
  /** False when braces do not pair up: the code is half typed, or its JSX text misled the scan. */
  balanced: boolean;
}

const LANDMARK = /[{}'"`/]/g;
const SINGLE_QUOTED = /[^'\\\n]*(?:\\(?:\r\n|[^])[^'\\\n]*)*'/y;
const DOUBLE_QUOTED = /[^"\\\n]*(?:\\(?:\r\n|[^])[^"\\\n]*)*"/y;
const TEMPLATE_STOP = /\\[^]|`|\$\{/g;
const REGEX_BODY = /(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
const OPERAND_FOLLOWS =
  /(?<=(?:^|[(,=:[!&|?{;+\-*%>~^]|\b(?:return|typeof|case|yield|else))\s{0,200})\/(?!>)/y;
const COMMENT_END = /\*\//g;
const LINE_END = /[\r\n\u2028\u2029]|$/g;

/** A component is only searched, never cut up: its markup is no code. */
export function outlineOf(path: string, text: string): Outline {
  if (kindOf(path) !== 'component') return outlineOfScript(text);
  return { text, root: { start: 0, end: text.length, children: [] }, literals: [], balanced: false };
}

function outlineOfScript(text: string): Outline {
  const root: Block = { start: 0, end: text.length, children: [] };
  const literals: number[] = [];
  /** Undefined stands for the `${` of a template. */
  const open: (Block | undefined)[] = [];
  let block = root;
  let balanced = true;

  function skipTemplate(from: number): number {
    TEMPLATE_STOP.lastIndex = from;
    for (let stop; (stop = TEMPLATE_STOP.exec(text)?.[0]);) {
      if (stop === '${') open.push(undefined);
      if (stop[0] !== '\\') return TEMPLATE_STOP.lastIndex;
    }
    balanced = false;
    return text.length;
  }

  for (let next = 0; (LANDMARK.lastIndex = next), LANDMARK.test(text);) {
    next = LANDMARK.lastIndex;
    const start = next - 1;
    const char = text[start];
    let literalEnd = 0;
    if (char === '{') {
      open.push(block);
      block.children.push((block = { start: next, end: text.length, children: [] }));
    } else if (char === '}') {
      if (open.length === 0) return { text, root, literals, balanced: false };
      const outer = open.pop();
      if (outer) [block.end, block] = [start, outer];
      else literalEnd = skipTemplate(next);
    } else if (char === '`') literalEnd = skipTemplate(next);
    else if (char === '/') literalEnd = skipSlash(text, start);
    else literalEnd = endOfMatch(char === '"' ? DOUBLE_QUOTED : SINGLE_QUOTED, text, next);
    if (literalEnd) literals.push(start, (next = literalEnd));
  }
  return { text, root, literals, balanced: balanced && open.length === 0 };
}

function skipSlash(text: string, slash: number): number {
  if (text[slash + 1] === '/') return endOfMatch(LINE_END, text, slash);
  if (text[slash + 1] === '*') return endOfMatch(COMMENT_END, text, slash + 2);
  return endOfMatch(OPERAND_FOLLOWS, text, slash) && endOfMatch(REGEX_BODY, text, slash + 1);
}

function endOfMatch(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** How many of the items come before the first that fails the test, which must hold for a prefix of them. */
export function countWhile(length: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The comment or literal that holds the offset. */
export function literalAt({ literals }: Outline, offset: number): Span | undefined {
  const passed = countWhile(literals.length, (index) => literals[index]! <= offset);
  return passed % 2 === 1 ? { start: literals[passed - 1]!, end: literals[passed]! } : undefined;
}

/** The blocks around an offset, outermost first, starting with the file. */
export function blocksAt({ root }: Outline, offset: number): Block[] {
  const blocks = [root];
  for (let { children } = root; ;) {
    const child = children[countWhile(children.length, (index) => children[index]!.start <= offset) - 1];
    if (!child || child.end < offset) return blocks;
    blocks.push(child);
    children = child.children;
  }
}
