import { groupBy } from '../../syntax/group-by';
import { firstIndexWhere } from '../../syntax/sorted';
import { isDataClass } from '../vocabulary';
import { matchesFrom } from './mentions';
import { outlineOf } from './outline';
import { pieceAt, scopeOf, type Piece, type Scope } from './pieces';
import { NAME, withTightDots, type Mention } from './search';
import { allWordsOf, type Words } from './words';

/** What a text search tells of a file, for the forms to pick the pieces that are worth parsing. */
export interface Sketch {
  text: string;
  /** The text without its comments and strings. */
  code: string;
  words: Words;
  /** With the functions that have a capital letter. */
  classes: Mention[];
  /** Every `new` but those of built-in data. */
  constructions: Mention[];
  /** Undefined when the file cannot be cut into pieces. */
  root?: () => Scope;
  /** Kept by `perSketch`. A WeakMap would hold every file's pieces until a full garbage collection. */
  results: unknown[];
}

const CLASS = new RegExp(
  `class\\b(?<!\\.class)(?:(?<=(${NAME})\\s*=[\\s(]*class))?(?:\\s+(?!extends\\b)(${NAME}))?`,
  'y',
);
const CONSTRUCTOR_FUNCTION = /function(?:\s+([_$]*[A-Z][\w$]*)|(?<=\b([A-Z][\w$]*)\s*=[\s(]*function))/y;
const OF_MODULE = /(?:await\s+)?(?:require|import)\s*\([^()]*\)[\s)]*\./.source;
const NEW = new RegExp(
  `new\\b(?<!\\.new)[\\s(]*(?:<\\w+>)?(?:${OF_MODULE})?(?:${NAME}\\s*\\.#?)*(${NAME})`,
  'y',
);

export function sketchOf(path: string, text: string): Sketch {
  const outline = outlineOf(path, text);
  const code = outline?.code ?? text;
  const words = outline?.words ?? allWordsOf(text);
  const namedAfter = (keyword: string, pattern: RegExp) => {
    const mentions: Mention[] = [];
    matchesFrom({ code, words }, [keyword], pattern).forEach(({ 1: first, 2: second, index }) => {
      if (first) mentions.push({ name: first, offset: index });
      if (second) mentions.push({ name: second, offset: index });
    });
    return mentions;
  };
  const classes = namedAfter('class', CLASS).concat(namedAfter('function', CONSTRUCTOR_FUNCTION));
  const own = new Set(classes.map(({ name }) => name));
  let root: Scope | undefined;
  return {
    text,
    code,
    words,
    results: new Array<unknown>(searchCount),
    classes,
    constructions: namedAfter('new', NEW).filter(({ name }) => !isDataClass(name) || own.has(name)),
    root: outline && (() => (root ??= scopeOf(outline))),
  };
}

let searchCount = 0;

/** Remembers what a search gave for a file, where several forms ask for it. */
export function perSketch<T extends NonNullable<unknown>>(
  search: (sketch: Sketch) => T,
): (sketch: Sketch) => T {
  const index = searchCount++;
  return (sketch) => (sketch.results[index] ??= search(sketch)) as T;
}

/** The compiler gives a decorated class `A` the second name `A_1`. */
export const classNamesIn = perSketch(({ classes }) =>
  classes.reduce((names, { name }) => names.add(name).add(`${name}_1`), new Set<string>()),
);

/** Each before those inside it. */
export const piecesIn = perSketch(({ root }) => {
  const all: Piece[] = [];
  const add = ({ pieces }: Scope): void =>
    pieces.forEach((piece) => {
      all.push(piece);
      piece.inner.forEach(add);
    });
  if (root) add(root());
  return all;
});

/** The pieces that hold the offsets, each once. */
export function piecesAt({ root }: Sketch, offsets: readonly number[]): Piece[] {
  if (!root || offsets.length === 0) return [];
  const pieces = new Set<Piece>();
  let piece: Piece | undefined;
  offsets.forEach((offset) => {
    if (piece?.inner.length === 0 && piece.start <= offset && offset < piece.end) return;
    piece = pieceAt(root(), offset);
    if (piece) pieces.add(piece);
  });
  return [...pieces];
}

export function piecesWith(sketch: Sketch, matches: RegExpExecArray[]): Piece[] {
  return piecesAt(
    sketch,
    matches.map(({ index }) => index),
  );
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

/** Matches, by the piece that holds them. */
export function byPiece({ root }: Sketch, all: RegExpExecArray[]) {
  const groups: { piece: Piece; matches: RegExpExecArray[] }[] = [];
  if (!root || all.length === 0) return groups;
  groupBy(all, ({ index }) => pieceAt(root(), index)).forEach((matches, piece) => {
    if (piece) groups.push({ piece, matches });
  });
  return groups;
}

const KEYED_STORE =
  /\.set\s*\((?!(?:[^(),]|\([^()]*\))*(?:\)|,\s*undefined\s*\)))|\]\s*!?\s*(?:\?\?|\|\|)?=(?![=>])/y;

/** The pieces with `.set(key, ` or `[key] = `, and where the path of each table ends. */
export const keyedStoresIn = perSketch((sketch) =>
  byPiece(sketch, matchesFrom(sketch, ['.set', '*]'], KEYED_STORE)).map(({ piece, matches }) => ({
    piece,
    ends: matches.map(({ 0: store, index }) => (store[0] === ']' ? index + 1 : index)),
  })),
);

/** Whether a piece is outside classes, or in one with no more than so many methods. */
export function isInSmallClass({ scope }: Piece, methods: number): boolean {
  if (scope.kind !== 'class' || scope.pieces.length <= methods) return true;
  let seen = 0;
  return !scope.pieces.some(({ head }) => head.endsWith('{}') && /^[^=:]*\(/.test(head) && ++seen > methods);
}
