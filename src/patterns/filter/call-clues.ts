// The pieces that put an object in a shared place when they are called.
import { offsetsOfWord } from '../../syntax/names';
import { saysInstance } from '../vocabulary';
import { clueAt, pathBefore, rootOf, type Clue, type StoreClue } from './clue';
import { isFunction, makersIn } from './declarations';
import { declaresLocal } from './locals';
import { LOWERED_FIELD, PLAIN } from './load-clues';
import { declaredNamesOf, isInstanceMember, isStaticMember, type Piece } from './pieces';
import { hasCondition, matchesAt, matchesIn } from './search';
import { GLOBAL, isSharedAlias, isSharedPath } from './shared-paths';
import { matchesFrom } from './mentions';
import {
  classNamesIn,
  constructionsIn,
  ownCodeOf,
  perSketch,
  piecesIn,
  piecesWith,
  returnsValue,
  type Sketch,
} from './sketch';
import { tellingUsersOf } from './users';

const DECLARES = /\b(?:const|let|var)\s+[\w$]+\s*=/.source;
const SETS_ENTRY = `\\.set\\s*\\((?!(?:[^(),]|\\([^()]*\\))*(?:\\)|,${PLAIN}))`;
const STORE = new RegExp(`=(?![=>])(?<![-+*/%^&=!<>]=|${DECLARES})(?!${PLAIN})|${SETS_ENTRY}`, 'g');
/** Leaves out `this.field = …`, which is most of what a method stores. */
const STORE_BEYOND_INSTANCE = new RegExp(
  `=(?![=>])(?<![-+*/%^&=!<>]=|${DECLARES}|\\bthis\\s*\\.[\\w$#]+\\s*=)(?!${PLAIN})|${SETS_ENTRY}(?<!\\bthis\\s*\\.[\\w$#]+\\s*\\.set\\s*\\()`,
  'g',
);

export function storesOnCall(sketch: Sketch): Clue[] {
  const [makers, keepers] = [makersIn(sketch), keepersOfThis(sketch)];
  const keeps = (piece: Piece) => makers.has(piece) || keepers.has(piece);
  return (
    piecesIn(sketch)
      // What comes from elsewhere is an instance only if a plain function fetches it once, or a static method by key.
      .filter((piece) => (!isInstanceMember(piece) || keeps(piece)) && (hasBody(piece) || runsOnCall(piece)))
      .map((piece) => clueIn(sketch, piece, keeps(piece)))
      .filter((clue) => clue !== undefined)
  );
}

function hasBody({ blocks, head }: Piece): boolean {
  return blocks.length > 0 && !/^(?:import\s|export\s*\{)/.test(head);
}

/** Even what it has outside its blocks. */
function runsOnCall({ head, scope }: Piece): boolean {
  return scope.kind === 'function' || head.includes('=>');
}

function clueIn(sketch: Sketch, piece: Piece, keeps: boolean): Clue | undefined {
  // The body of a class or a wrapper is pieces in turn.
  if (!runsOnCall(piece) && piece.inner.length === piece.blocks.length) return undefined;
  const code = ownCodeOf(sketch, piece);
  if (isStaticMember(piece) && LOWERED_FIELD.test(code)) return undefined;
  const targets = targetsIn(piece, code);
  if (targets.length === 0 || (!keeps && !hasCondition(code))) return undefined;
  const paths = targets.filter((path) =>
    isSharedPath(sketch, piece, path)
      ? keeps || !isFunction(piece) || !isKeyed(sketch, piece, path)
      : keeps && /^(?!this\b).*[.[]/s.test(path) && isSharedAlias(sketch, piece, rootOf(path)),
  );
  const clue = paths.length > 0 ? clueAt(sketch, piece, paths) : undefined;
  if (!clue?.places.some((place) => keeps || isTested(code, place))) return undefined;
  const isAccessor = !isInstanceMember(piece) && returnsValue(sketch, piece);
  return isAccessor || mayServeOthers(sketch, clue, paths) ? clue : undefined;
}

/** The paths to which a piece stores as it is called. An entry of a map ends in `[]`. */
function targetsIn(piece: Piece, code: string): string[] {
  const isOnCall = (at: number) =>
    runsOnCall(piece) || piece.blocks.some(({ start, end }) => start <= at && at < end);
  const pattern = isInstanceMember(piece) && !code.includes('static') ? STORE_BEYOND_INSTANCE : STORE;
  const targets = new Set<string>();
  for (const { 0: store, index } of matchesIn(code, pattern)) {
    const path = isOnCall(piece.start + index) && pathBefore(code, index);
    if (path) targets.add(store === '=' ? path : `${path}[]`);
  }
  return [...targets];
}

function isKeyed(sketch: Sketch, piece: Piece, path: string): boolean {
  const key = /\[([\w$]*)[^[]*$/.exec(path)?.[1];
  return path.endsWith('[]') || (key !== undefined && declaresLocal(sketch, piece, key));
}

/** A bundle has thousands of clues with names such as `e`. Following each one would take longer than parsing it. */
const MANY_MENTIONS = 300;

/** What a piece keeps and does not hand out is a pattern only by its kind, by its name, or if another hands it out. */
function mayServeOthers(sketch: Sketch, clue: StoreClue, paths: string[]): boolean {
  const { piece, places } = clue;
  return (
    keepersOfThis(sketch).has(piece) ||
    constructionsIn(sketch, piece).some(({ name }) => name === 'this' || classNamesIn(sketch).has(name)) ||
    paths.some((path) => GLOBAL.test(rootOf(path))) ||
    declaredNamesOf(piece).some(saysInstance) ||
    places.some((place) => /inst|singleton|current$|ambient|global|window/i.test(place)) ||
    places.some((place) => sketch.words.offsetsOf(place.replace('.', '')).length > MANY_MENTIONS) ||
    tellingUsersOf(sketch, [clue]).some(
      (use) => !isInstanceMember(use.piece) && returnsValue(sketch, use.piece),
    )
  );
}

/** Before it is filled. */
function isTested(code: string, place: string): boolean {
  const name = place.replace('.', '');
  return [...offsetsOfWord(code, name)].some(
    (offset) => !matchesAt(/\s*=(?!=)/y, code, offset + name.length),
  );
}

const KEPT_THIS =
  /this(?!\s*\.)\s*(?:[;)\n}]|as\b)(?<=(?:[=?:|]|\.set\s*\((?:[^(),]|\([^()]*\))*,)\s*this\s*(?:[^]|as))/y;

/** In a static member, `this` is the class. */
const keepersOfThis = perSketch(
  (sketch) =>
    new Set(
      piecesWith(sketch, matchesFrom(sketch, ['this'], KEPT_THIS)).filter((piece) => !isStaticMember(piece)),
    ),
);
