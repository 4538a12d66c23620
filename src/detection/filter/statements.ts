import type { Span } from '../../source/model';
import { countWhile, literalAt, type Block, type Outline } from './outline';

/** One or more whole statements, without the comments before them. */
export interface Statement extends Span {
  blocks: Block[];
}

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const IN_LOOP_HEADER = /(?<=\bfor\s*\([^;{}]*(?:;[^;{}]*)?)/y;
const STOP = /[;\n]/g;
const CONTINUES =
  /(?:else|catch|finally|while|as|satisfies|from|in|instanceof|extends|implements|with|assert)\b/y;
const STARTS = /[\p{L}_$@#]/uy;
const DECLARES =
  /(?:import|export|const|let|var|function|async function|class|abstract class|interface)\b|@/y;
const ENDS_OPERAND = /[\p{L}\p{N}_$)\]'"`]/u;
const AWAITS_DECLARATION = /(?<=\b(?:export|default|abstract|declare|new|return|else|extends|as))/y;

/** In a block longer than this, only the statements within reach of a landmark or of either end are looked at. */
const LONG_BLOCK = 200_000;
const REACH = 5000;

export function statementsNear(outline: Outline, block: Block, landmarks: number[]): Statement[] {
  if (block.end - block.start <= LONG_BLOCK) return statementsOf(outline, block);
  const { children } = block;
  const inBlock = landmarks.filter((offset) => block.start <= offset && offset < block.end);
  const windows: [number, number][] = [];
  for (const offset of [block.start, ...inBlock.sort((a, b) => a - b), block.end]) {
    // From the end of one child to the start of another, with a few to spare: the first and last pieces may be partial.
    const first = countWhile(children.length, (index) => children[index]!.end < offset - REACH) - 8;
    const last = countWhile(children.length, (index) => children[index]!.start < offset + REACH) + 8;
    const previous = windows.at(-1);
    if (previous && first <= previous[1]) previous[1] = last;
    else windows.push([first, last]);
  }
  return windows.flatMap(([first, last]) => {
    const [before, after] = [children[first], children[last]];
    const start = before ? before.end + 1 : block.start;
    const part = {
      start,
      end: after ? after.start - 1 : block.end,
      children: children.slice(Math.max(0, first + 1), last),
    };
    const statements = statementsOf(outline, part).slice(0, after ? -1 : undefined);
    return before ? statements.slice(1) : statements;
  });
}

/**
 * Splits a block into statements. It may miss a border, which only makes one piece
 * of two; where it sees one too many, the pieces do not parse and the whole file is parsed instead.
 */
function statementsOf(outline: Outline, block: Block): Statement[] {
  const { text } = outline;
  const statements: Statement[] = [];
  let current: Statement = { start: skipTrivia(text, block.start), end: block.end, blocks: [] };
  let childIndex = 0;

  for (let offset = current.start; offset < block.end;) {
    STOP.lastIndex = offset;
    const stop = STOP.test(text) ? STOP.lastIndex - 1 : text.length;
    const child = block.children[childIndex];
    if (child && child.start <= stop) {
      current.blocks.push(child);
      childIndex++;
      offset = child.end + 1;
      continue;
    }
    if (stop >= block.end) break;
    const literal = literalAt(outline, stop);
    const next = literal && stop + 1 < literal.end ? literal.end : skipTrivia(text, stop + 1);
    if (!(literal && stop + 1 < literal.end) && (next >= block.end || endsAt(outline, current, stop, next))) {
      statements.push({ ...current, end: stop + 1 });
      current = { start: next, end: block.end, blocks: [] };
    }
    offset = next;
  }
  return current.start < block.end ? [...statements, current] : statements;
}

function endsAt(outline: Outline, statement: Statement, stop: number, next: number): boolean {
  const { text } = outline;
  if (matchesAt(CONTINUES, text, next)) return false;
  if (text[stop] === ';')
    return !matchesAt(IN_LOOP_HEADER, text, stop) || !isLoopHeader(text, statement.start, stop);
  const last = lastCodeBefore(outline, stop);
  if (text[last] === '}') return matchesAt(STARTS, text, next) && !literalAt(outline, last);
  // Decorators end in a bracket or a name too, and belong to what follows.
  if (text[statement.start] === '@' || !ENDS_OPERAND.test(text[last] ?? '')) return false;
  return matchesAt(DECLARES, text, next) && !matchesAt(AWAITS_DECLARATION, text, last + 1);
}

function isLoopHeader(text: string, start: number, semicolon: number): boolean {
  const before = text.slice(Math.max(start, semicolon - 300), semicolon);
  const loop = /^[^]*\bfor\s*(\([^]*)/.exec(before)?.[1];
  return loop !== undefined && loop.split('(').length > loop.split(')').length;
}

function lastCodeBefore(outline: Outline, end: number): number {
  const { text } = outline;
  for (let offset = end - 1; offset >= 0; offset--) {
    if (text[offset]! <= ' ') continue;
    const literal = literalAt(outline, offset);
    if (!literal || text[literal.start] !== '/') return offset;
    offset = literal.start;
  }
  return -1;
}

function skipTrivia(text: string, offset: number): number {
  return matchesAt(TRIVIA, text, offset) ? TRIVIA.lastIndex : offset;
}

export function matchesAt(sticky: RegExp, text: string, offset: number): boolean {
  sticky.lastIndex = offset;
  return sticky.test(text);
}

export function lengthOf({ start, end }: Span): number {
  return end - start;
}
