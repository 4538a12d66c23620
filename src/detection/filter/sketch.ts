import { firstIndexWhere } from '../../source/sorted';
import { groupBy } from '../../source/group-by';
import { isDataClass } from '../vocabulary';
import { outlineOf } from './outline';
import { pieceAt, scopeOf, type Piece, type Scope } from './pieces';
import { matchesIn, NAME, offsetsIn, withTightDots, type Mention } from './search';

/** What a text search tells of a file, for the forms to pick the pieces that are worth parsing. */
export interface Sketch {
  text: string;
  /** The text without its comments and strings. */
  code: string;
  /** With the functions that have a capital letter. */
  classes: Mention[];
  /** Every `new` but those of built-in data. */
  constructions: Mention[];
  /** Undefined when the file cannot be cut into pieces. */
  root?: () => Scope;
  /** Kept by `perSketch`. A WeakMap would hold every file's pieces until a full garbage collection. */
  results: Map<unknown, unknown>;
}

const CLASS = new RegExp(
  `class\\b(?<![\\w$.]class)(?:(?<=(${NAME})\\s*=[\\s(]*class))?(?:\\s+(?!extends\\b)(${NAME}))?`,
  'g',
);
const CONSTRUCTOR_FUNCTION = /function(?:\s+([_$]*[A-Z][\w$]*)|(?<=\b([A-Z][\w$]*)\s*=[\s(]*function))/g;
const OF_MODULE = /(?:await\s+)?(?:require|import)\s*\([^()]*\)[\s)]*\./.source;
const NEW = new RegExp(
  `new\\b(?<![\\w$.]new)[\\s(]*(?:<\\w+>)?(?:${OF_MODULE})?(?:${NAME}\\s*\\.#?)*(${NAME})`,
  'g',
);

export function sketchOf(path: string, text: string): Sketch {
  const outline = outlineOf(path, text);
  const code = outline?.code ?? text;
  const mentions = (pattern: RegExp) =>
    matchesIn(code, pattern).flatMap(({ 1: first, 2: second, index }) =>
      [first, second].flatMap((name) => (name ? { name, offset: index } : [])),
    );
  const classes = [...mentions(CLASS), ...mentions(CONSTRUCTOR_FUNCTION)];
  const own = new Set(classes.map(({ name }) => name));
  let root: Scope | undefined;
  return {
    text,
    code,
    results: new Map(),
    classes,
    constructions: mentions(NEW).filter(({ name }) => !isDataClass(name) || own.has(name)),
    root: outline && (() => (root ??= scopeOf(outline))),
  };
}

/** Remembers what a search gave for a file, where several forms ask for it. */
export function perSketch<T>(search: (sketch: Sketch) => T): (sketch: Sketch) => T {
  return (sketch) => {
    if (!sketch.results.has(search)) sketch.results.set(search, search(sketch));
    return sketch.results.get(search) as T;
  };
}

/** The compiler gives a decorated class `A` the second name `A_1`. */
export const classNamesIn = perSketch(
  ({ classes }) => new Set(classes.flatMap(({ name }) => [name, `${name}_1`])),
);

/** The pieces that hold the offsets, each once. */
export function piecesAt({ root }: Sketch, offsets: number[]): Piece[] {
  return [...new Set(offsets.flatMap((offset) => (root && pieceAt(root(), offset)) ?? []))];
}

export function piecesWith(sketch: Sketch, pattern: RegExp): Piece[] {
  return piecesAt(sketch, offsetsIn(sketch.code, pattern));
}

export function codeOf({ code }: Sketch, { start, end }: Piece): string {
  return code.slice(start, end);
}

/** For a search that needs no offsets. */
export function tightCodeOf(sketch: Sketch, piece: Piece): string {
  return withTightDots(codeOf(sketch, piece));
}

/** With spaces for the blocks that are pieces in turn. */
export function ownCodeOf(sketch: Sketch, { start, end, inner }: Piece): string {
  let code = '';
  for (const { block } of inner)
    code += sketch.code.slice(start + code.length, block.start) + ' '.repeat(block.end - block.start);
  return code + sketch.code.slice(start + code.length, end);
}

export function returnsValue(sketch: Sketch, piece: Piece): boolean {
  return /\breturn\b(?!\s*[;}])|=>/.test(codeOf(sketch, piece));
}

export function constructionsIn({ constructions }: Sketch, { start, end }: Piece): Mention[] {
  const indexAt = (at: number) => firstIndexWhere(constructions, ({ offset }) => offset >= at);
  return constructions.slice(indexAt(start), indexAt(end));
}

/** The pieces with a `new`. */
export const constructingPieces = perSketch((sketch) =>
  piecesAt(
    sketch,
    sketch.constructions.map(({ offset }) => offset),
  ),
);

/** The matches of a pattern, by the piece that holds them. */
export function matchesByPiece({ code, root }: Sketch, pattern: RegExp): [Piece, RegExpExecArray[]][] {
  const groups = groupBy(root ? matchesIn(code, pattern) : [], ({ index }) => pieceAt(root!(), index));
  return [...groups].filter((group): group is [Piece, RegExpExecArray[]] => group[0] !== undefined);
}

/** The pieces with `.set(key, ` or `[key] = `, and where the path of each table ends. */
export const keyedStoresIn = perSketch((sketch) =>
  matchesByPiece(
    sketch,
    /\.set\s*\((?!(?:[^(),]|\([^()]*\))*(?:\)|,\s*undefined\s*\)))|\]\s*!?\s*(?:\?\?|\|\|)?=(?![=>])/g,
  ).map(([piece, stores]) => ({
    piece,
    ends: stores.map(({ 0: store, index }) => (store[0] === ']' ? index + 1 : index)),
  })),
);

/** Whether a piece is outside classes, or in one with no more than so many methods. */
export function isInSmallClass({ scope }: Piece, methods: number): boolean {
  if (scope.kind !== 'class' || scope.pieces.length <= methods) return true;
  let seen = 0;
  return !scope.pieces.some(({ head }) => /^[^=:]*\([^]*\{\}\s*$/.test(head) && ++seen > methods);
}
