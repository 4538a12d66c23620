// The parameters and variables of a function, and where each hides a shared variable of its name.
// A scope that is taken too narrow only lets more through the filter; one that is too wide loses patterns.
import { groupBy } from '../../syntax/group-by';
import { memoize } from '../../syntax/memoize';
import type { Span } from '../../syntax/model';
import { closerAfter, expressionEnd, openerBefore } from './brackets';
import { isCallable } from './declarations';
import type { Block } from './outline';
import type { Piece } from './pieces';
import { matchesAt, matchesIn, NAME } from './search';
import { offsetsWithin } from './mentions';
import { codeOf, perSketch, type Sketch } from './sketch';

interface Local {
  name: string;
  /** Of the parameter, or of the variable's keyword. */
  offset: number;
  keyword?: string;
}

const VARIABLES = new RegExp(
  `\\b(const|let|var)\\b\\s*(${NAME}(?:\\s*,\\s*${NAME})*|\\{[^{}]*\\}|\\[[^\\]]*\\])`,
  'g',
);
/** In `{ a: b, c = d }`, only `b` and `c` are declared. */
const BOUND = new RegExp(`(?:^|[{[,:]|\\.\\.\\.)\\s*(${NAME})(?=\\s*(?:[,}\\]=]|$))`, 'g');
const PARAMETER = new RegExp(`[(,]\\s*(${NAME})(?=\\s*[,):=?])`, 'g');
const INNER_PARAMETERS = /\bfunction\b[^()]*\([^()]*\)/g;

const localsOf = perSketch((sketch) =>
  memoize((piece: Piece) => {
    if (!isCallable(piece) || piece.inner.length > 0) return new Map<string, Local[]>();
    const parametersIn = (code: string, start: number) =>
      matchesIn(code, PARAMETER).map(({ 0: all, 1: name = '', index }) => ({
        name,
        offset: start + index + all.length - name.length,
      }));
    const bodyStart = piece.blocks.at(-1)?.start ?? piece.end;
    const code = codeOf(sketch, piece);
    const locals: Local[] = [
      ...parametersIn(code.slice(0, bodyStart - piece.start), piece.start),
      ...matchesIn(code, INNER_PARAMETERS).flatMap((match) =>
        parametersIn(match[0], piece.start + match.index),
      ),
      ...matchesIn(code, VARIABLES).flatMap(({ 1: keyword, 2: names = '', index }) =>
        // What the piece itself declares is no local of it.
        piece.start + index < (piece.blocks[0]?.start ?? piece.end)
          ? []
          : matchesIn(names, BOUND).map(({ 1: name = '' }) => ({
              name,
              keyword,
              offset: piece.start + index,
            })),
      ),
    ];
    return groupBy(locals, ({ name }) => name);
  }),
);

/** The names that a function may declare, in any of its scopes. */
export function localNamesOf(sketch: Sketch, piece: Piece): string[] {
  return [...localsOf(sketch)(piece).keys()];
}

export function declaresLocal(sketch: Sketch, piece: Piece, name: string): boolean {
  return localsOf(sketch)(piece).has(name);
}

export function isLocalAt(sketch: Sketch, piece: Piece, name: string, offset: number): boolean {
  return (localsOf(sketch)(piece).get(name) ?? []).some((local) => {
    const { start, end } = scopesIn(sketch)(piece)(local);
    return start <= offset && offset < end;
  });
}

const AS_MEMBER = /(?<=[^.]\.#?)/y;

/** Whether a name is a local wherever the piece mentions it. */
export function isOnlyLocal(sketch: Sketch, piece: Piece, name: string): boolean {
  return declaresLocal(sketch, piece, name) && onlyLocalsIn(sketch)(piece)(name);
}

const onlyLocalsIn = perSketch((sketch) =>
  memoize((piece: Piece) =>
    memoize((name: string) =>
      offsetsWithin(sketch, piece, name).every(
        (offset) => isLocalAt(sketch, piece, name, offset) || matchesAt(AS_MEMBER, sketch.code, offset),
      ),
    ),
  ),
);

const scopesIn = perSketch(({ code }) =>
  memoize((piece: Piece) =>
    memoize((local: Local) =>
      local.keyword ? scopeOfVariable(code, piece, local) : scopeOfParameter(code, piece, local.offset),
    ),
  ),
);

const IN_LOOP_HEAD = /(?<=\bfor\s*(?:await\s*)?\(\s*)/y;

function scopeOfVariable(code: string, piece: Piece, { keyword, offset }: Local): Span {
  const around = blocksAround(piece.blocks, offset);
  if (keyword === 'var') return around.findLast((block) => !isControlled(code, block)) ?? NOWHERE;
  if (!matchesAt(IN_LOOP_HEAD, code, offset)) return around.at(-1) ?? NOWHERE;
  return { start: offset, end: bodyEnd(code, closerAfter(code, offset) + 1) };
}

const NOWHERE: Span = { start: 0, end: 0 };
const CONTROL_HEAD = /(?<=\b(?:if|for|await|while|switch|with)\s*)\(/y;
const BEFORE_BODY = /\s*(?::[^;(){}=]*)?(?:=>|(?=\{))/y;

function scopeOfParameter(code: string, piece: Piece, offset: number): Span {
  const start = openerBefore(code, offset, piece.start);
  const isParameter =
    code[start] === '(' &&
    !matchesAt(CONTROL_HEAD, code, start) &&
    matchesAt(BEFORE_BODY, code, closerAfter(code, offset) + 1);
  return isParameter ? { start, end: bodyEnd(code, BEFORE_BODY.lastIndex) } : NOWHERE;
}

const OPENS_BLOCK = /\s*\{/y;

function bodyEnd(code: string, start: number): number {
  return matchesAt(OPENS_BLOCK, code, start)
    ? closerAfter(code, OPENS_BLOCK.lastIndex)
    : expressionEnd(code, start);
}

function blocksAround(blocks: Block[], offset: number): Block[] {
  const block = blocks.find(({ start, end }) => start <= offset && offset < end);
  return block ? [block, ...blocksAround(block.children, offset)] : [];
}

const AFTER_KEYWORD = /(?<=\b(?:else|try|catch|finally|do)\s*\{)/y;
const AFTER_BRACKET = /(?<=\)(\s*\{))/y;

/** The block of an `if`, a loop or the like, out of which a `var` is hoisted. */
function isControlled(code: string, { start }: Block): boolean {
  AFTER_BRACKET.lastIndex = start;
  const gap = AFTER_BRACKET.exec(code)?.[1];
  return gap === undefined
    ? matchesAt(AFTER_KEYWORD, code, start)
    : matchesAt(CONTROL_HEAD, code, openerBefore(code, start - gap.length - 1, 0));
}
