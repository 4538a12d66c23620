import type { Span } from '../../syntax/model';
import { kindOf } from '../../syntax/paths';
import { matchesAt } from './search';
import { WordReader, type Words } from './words';

/** The text between a pair of braces, or the whole file. */
export interface Block extends Span {
  children: Block[];
}

/** Where the code and the braces of a text are: found many times faster than a syntax tree. */
export interface Outline {
  /** The text with spaces for comments, and `"   "` for strings and regular expressions. Words keep their offsets. */
  code: string;
  words: Words;
  root: Block;
}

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
  const reader = new WordReader(text);
  const { bytes } = reader;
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

  for (let start, next = 0; (start = reader.readToSign(next)) !== -1;) {
    next = start + 1;
    const sign = bytes[start];
    let literalEnd = 0;
    if (sign === OPENING_BRACE) {
      open.push(block);
      // Until it is optimised, a literal inside a literal is slow to make.
      const children: Block[] = [];
      block.children.push((block = { start: next, end: text.length, children }));
    } else if (sign === CLOSING_BRACE) {
      if (open.length === 0) return undefined;
      const outer = open.pop();
      if (outer) {
        block.end = start;
        block = outer;
      } else literalEnd = skipTemplate(next);
    } else if (sign === BACKTICK) literalEnd = skipTemplate(next);
    else if (sign === DOT) next = closeGapAfterDot(text, bytes, start);
    else if (sign === SLASH) {
      const commentEnd = endOfComment(text, bytes, start);
      if (commentEnd) {
        comments = { start: beforeComments(start), end: commentEnd };
        bytes.fill(BLANK, start, (next = commentEnd));
      } else if (bytes[next] !== GREATER_THAN && matchesAt(OPERAND_FOLLOWS, text, beforeComments(start)))
        literalEnd = endOfMatch(REGEX_BODY, text, next);
    } else literalEnd = endOfMatch(sign === QUOTE ? DOUBLE_QUOTED : SINGLE_QUOTED, text, next);
    if (!literalEnd) continue;
    bytes.fill(BLANK, start, (next = literalEnd));
    bytes[start] = bytes[next - 1] = QUOTE;
  }
  return balanced && open.length === 0 ? { code: reader.code(), words: reader.finish(), root } : undefined;
}

const BLANK = ' '.charCodeAt(0);
const QUOTE = '"'.charCodeAt(0);
const DOT = '.'.charCodeAt(0);
const QUESTION_MARK = '?'.charCodeAt(0);
const OPENING_BRACE = '{'.charCodeAt(0);
const CLOSING_BRACE = '}'.charCodeAt(0);
const BACKTICK = '`'.charCodeAt(0);
const SLASH = '/'.charCodeAt(0);
const STAR = '*'.charCodeAt(0);
const GREATER_THAN = '>'.charCodeAt(0);

/** Moves a dot up to its name, so that a search for `.name` needs to allow for no gap. Gives the offset after it. */
function closeGapAfterDot(text: string, bytes: Uint8Array, dot: number): number {
  const name = endOfMatch(GAP_AFTER_DOT, text, dot + 1);
  if (!name) return dot + 1;
  const isOptional = bytes[dot - 1] === QUESTION_MARK;
  bytes.fill(BLANK, isOptional ? dot - 1 : dot, name);
  bytes[name - 1] = DOT;
  if (isOptional) bytes[name - 2] = QUESTION_MARK;
  return name;
}

function endOfComment(text: string, bytes: Uint8Array, slash: number): number {
  if (bytes[slash + 1] === SLASH) return endOfMatch(REST_OF_LINE, text, slash);
  return bytes[slash + 1] === STAR ? endOfMatch(COMMENT_END, text, slash + 2) : 0;
}

function endOfMatch(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : 0;
}
