import type { Span } from '../../syntax/model';
import type { Block } from './outline';
import { matchesAt } from './search';

/** One or more whole statements or class members, without the comments before them. */
export interface Statement extends Span {
  blocks: Block[];
}

const SPACE = /\s*/y;
const STOP = /[;\n()[\]{]/g;
const CONTINUES =
  /(?:else|catch|finally|while|as|satisfies|from|in|instanceof|extends|implements|with|assert)\b/y;
const STARTS = /[\w$@#]/y;
/** With no semicolon, a line ends a statement between an operand and a word. */
const AFTER_OPERAND =
  /(?<=[\w$)\]"]\s*)(?<!(?:\b(?:export|default|abstract|declare|new|return|else|do|extends|implements|as|static|async|const|let|var)|@[\w$.]+)\s*)/y;
const AWAITS_BODY = /@|(?:if|for|while)\s*\(/y;

/**
 * Splits a block into statements. It may miss a border, which only makes one statement of two. Where it sees one too
 * many, the parts do not parse and the whole file is parsed instead.
 */
export function statementsOf(code: string, block: Block): Statement[] {
  const skipSpace = (offset: number) => (matchesAt(SPACE, code, offset), SPACE.lastIndex);
  const statements: Statement[] = [];
  let start = skipSpace(block.start);
  let firstChild = 0;
  let nextChild = 0;
  let depth = 0;
  const endAt = (end: number) => {
    statements.push({ start, end, blocks: block.children.slice(firstChild, nextChild) });
    start = skipSpace(end);
    firstChild = nextChild;
  };

  for (let offset = start; matchesAt(STOP, code, offset) && STOP.lastIndex <= block.end;) {
    offset = STOP.lastIndex;
    const char = code[offset - 1];
    if (char === '(' || char === '[') depth++;
    else if (char === ')' || char === ']') depth--;
    else {
      if (char === '{') offset = (block.children[nextChild++]?.end ?? offset) + 1;
      if (depth > 0) continue;
      const next = skipSpace(offset);
      const isEnd =
        (char === ';' || matchesAt(STARTS, code, next)) &&
        !matchesAt(CONTINUES, code, next) &&
        (char !== '\n' || (matchesAt(AFTER_OPERAND, code, next) && !matchesAt(AWAITS_BODY, code, start)));
      if (isEnd) endAt(offset);
      offset = next;
    }
  }
  if (start < block.end) endAt(start + code.slice(start, block.end).trimEnd().length);
  return statements;
}

/** Whether the line that starts at an offset starts a statement, though the one before has no semicolon. */
export function breaksStatement(code: string, offset: number): boolean {
  return (
    matchesAt(STARTS, code, offset) &&
    !matchesAt(CONTINUES, code, offset) &&
    matchesAt(AFTER_OPERAND, code, offset)
  );
}
