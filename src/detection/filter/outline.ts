import type { Span } from '../../source/model';
import { kindOf } from '../../source/workspace/paths';
import { matchesAt } from './search';

/** The text between a pair of braces, or the whole file. */
export interface Block extends Span {
  children: Block[];
}

/** Where the code and the braces of a text are: found many times faster than a syntax tree. */
export interface Outline {
  /** The text with spaces for comments, and `"   "` for strings and regular expressions. Words keep their offsets. */
  code: string;
  root: Block;
}

const LANDMARK = /[{}'"`/]|\.(?=[\s/])/g;
const SINGLE_QUOTED = /[^'\\\n]*(?:\\(?:\r\n|[^])[^'\\\n]*)*'/y;
const DOUBLE_QUOTED = /[^"\\\n]*(?:\\(?:\r\n|[^])[^"\\\n]*)*"/y;
const TEMPLATE_STOP = /\\[^]|`|\$\{/g;
const REGEX_BODY = /(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
const OPERAND_FOLLOWS = /(?<=(?:^|[(,=:[!&|?{;+\-*%>~^]|\b(?:return|typeof|case|yield|else))\s*)/y;
const GAP_AFTER_DOT = /(?<!\.\.|\b\d+\.)(?:\s|\/\*(?:(?!\*\/)[^])*\*\/|\/\/.*\n|\/\/.*\r)+(?=[\w$#])/y;
const COMMENT_END = /\*\//g;
const SPACE = /\s*/y;
const REST_OF_LINE = /.*/y;

/** Undefined for a component, and when braces do not pair up: the code is half typed, or JSX text misled the scan. */
export function outlineOf(path: string, text: string): Outline | undefined {
  if (kindOf(path) === 'component') return undefined;
  const root: Block = { start: 0, end: text.length, children: [] };
  let code = '';
  /** Undefined stands for the `${` of a template. */
  const open: (Block | undefined)[] = [];
  let block = root;
  let balanced = true;
  /** The latest comments with no code between them. */
  let comments: Span = { start: 0, end: 0 };
  const beforeComments = (offset: number) =>
    endOfMatch(SPACE, text, comments.end) === offset ? comments.start : offset;

  function skipTemplate(from: number): number {
    TEMPLATE_STOP.lastIndex = from;
    for (let stop; (stop = TEMPLATE_STOP.exec(text)?.[0]);) {
      if (stop === '${') open.push(undefined);
      if (stop[0] !== '\\') return TEMPLATE_STOP.lastIndex;
    }
    balanced = false;
    return 0;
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
      if (open.length === 0) return undefined;
      const outer = open.pop();
      if (outer) [block.end, block] = [start, outer];
      else literalEnd = skipTemplate(next);
    } else if (char === '`') literalEnd = skipTemplate(next);
    else if (char === '.') {
      // The dot moves up to its name, so that a search for `.name` needs to allow for no gap.
      const name = endOfMatch(GAP_AFTER_DOT, text, next);
      if (!name) continue;
      const dot = text[start - 1] === '?' ? '?.' : '.';
      code += text.slice(code.length, next - dot.length) + spaces(name - next) + dot;
      next = name;
    } else if (char === '/') {
      literalEnd = endOfComment(text, start);
      if (literalEnd) comments = { start: beforeComments(start), end: literalEnd };
      else if (text[next] !== '>' && matchesAt(OPERAND_FOLLOWS, text, beforeComments(start)))
        literalEnd = endOfMatch(REGEX_BODY, text, next);
    } else literalEnd = endOfMatch(char === '"' ? DOUBLE_QUOTED : SINGLE_QUOTED, text, next);
    if (!literalEnd) continue;
    next = literalEnd;
    code += text.slice(code.length, start) + blanked(text, start, next);
  }
  return balanced && open.length === 0 ? { code: code + text.slice(code.length), root } : undefined;
}

const SPACES = ' '.repeat(4096);

function spaces(length: number): string {
  return length <= SPACES.length ? SPACES.slice(0, length) : ' '.repeat(length);
}

function blanked(text: string, start: number, end: number): string {
  const isComment = text[start] === '/' && (text[start + 1] === '/' || text[start + 1] === '*');
  return isComment ? spaces(end - start) : `"${spaces(end - start - 2)}"`;
}

function endOfComment(text: string, slash: number): number {
  if (text[slash + 1] === '/') return endOfMatch(REST_OF_LINE, text, slash);
  return text[slash + 1] === '*' ? endOfMatch(COMMENT_END, text, slash + 2) : 0;
}

function endOfMatch(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : 0;
}
