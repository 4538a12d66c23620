// Singletons and multitons keep an object where all callers share it: in a static, a module's variable or a global.
import { saysInstance } from '../vocabulary';
import { storesOnCall } from './call-clues';
import { declaredPlacesOf, rootOf, type Clue } from './clue';
import { declarationsOf, isCallable, isVariable } from './declarations';
import { storesOnLoad } from './load-clues';
import { isOnlyLocal } from './locals';
import { isInstanceMember, isStaticMember, declaredNamesOf, type Piece } from './pieces';
import { hasCondition, matchesAt, matchesIn, NAME, wordsIn } from './search';
import { isLongerThan } from './size';
import { matchesFrom, offsetsWithin } from './mentions';
import {
  codeOf,
  constructingPieces,
  constructionsIn,
  perSketch,
  piecesIn,
  piecesWith,
  returnsValue,
  tightCodeOf,
  type Sketch,
} from './sketch';
import { isInValue, usersOf } from './users';

/** The pieces that may put an object in a shared place, or mean to. */
export const keepsInstance = perSketch((sketch): Clue[] => [
  ...storesOnCall(sketch),
  ...storesOnLoad(sketch)
    .map((piece) => ({
      piece,
      places: [
        ...declaredPlacesOf(piece),
        ...(/^static\s*\{/.test(piece.head) ? staticsIn(sketch, piece) : []),
      ],
    }))
    .filter((clue) => !isKeptToItself(sketch, clue)),
  ...constructingPieces(sketch).flatMap((piece) => {
    const places = emptyPlacesReadBy(sketch, piece);
    return places.length > 0 ? { piece, places } : [];
  }),
  ...piecesWith(sketch, matchesFrom(sketch, ['static'], GETTER))
    .filter(
      (piece) =>
        isStaticMember(piece) &&
        staticsIn(sketch, piece).some((place) => declaredPlacesOf(piece).includes(place)),
    )
    .map((piece) => ({ piece })),
  ...piecesWith(sketch, matchesFrom(sketch, ['*Set'], LOWERED_STORE))
    .filter((piece) => !isInstanceMember(piece) || /Set\s*\((?!\s*this\b)/.test(codeOf(sketch, piece)))
    .map((piece) => ({
      piece,
      places: wordsIn(codeOf(sketch, piece)).filter((name) => /^_[^_]/.test(name)),
    })),
]);

/** A variable that is not exported, and that nothing but instances use. */
function isKeptToItself(sketch: Sketch, clue: Clue): boolean {
  const { piece } = clue;
  return (
    /^(?:const|let|var)\s+[\w$]+\s*(?::[^=]*)?=\s*new\s[^=]*$/.test(tightCodeOf(sketch, piece)) &&
    usersOf(sketch, [clue]).every((use) => use.piece === piece || isInstanceMember(use.piece))
  );
}

const GETTER = /static\s+get\s/y;
const LOWERED_STORE = /(?<=rivate(?:Field)?(?:Spec)?)Set\s*\(/y;

const STARTS_EMPTY = /^[^=]*(?:=\s*(?:null|undefined|void|false|\{\s*\}|new\s+(?:Weak)?Map)[^]*)?$/;
const STATIC_READ = new RegExp(`\\b(?:this|[A-Z][\\w$]*)\\s*\\.#?(${NAME})\\b(?!\\s*\\()`, 'g');

export function staticsIn(sketch: Sketch, piece: Piece): string[] {
  return matchesIn(codeOf(sketch, piece), STATIC_READ).map((read) => `.${read[1]}`);
}

/** For an accessor that makes an object and forgets to store it. */
function emptyPlacesReadBy(sketch: Sketch, piece: Piece): string[] {
  if (isInstanceMember(piece) || !returnsValue(sketch, piece)) return [];
  const owners = isStaticMember(piece)
    ? ['this', ...declaredNamesOf(piece.scope.owner!)]
    : /^[A-Z][\w$]*\.(?!prototype)/.test(piece.head)
      ? ['this', rootOf(piece.head)]
      : [];
  const makesOwn = constructionsIn(sketch, piece).some(({ name }) => owners.includes(name));
  if (isStaticMember(piece) && !makesOwn) return [];
  const statics = makesOwn
    ? [
        ...staticsIn(sketch, piece),
        ...piece.scope.pieces
          .filter(isStaticMember)
          .flatMap(declaredPlacesOf)
          .filter((place) => saysInstance(place.slice(1))),
      ]
    : [];
  const variables = emptyVariablesIn(sketch)
    .filter(
      ({ name, declaration }) =>
        offsetsWithin(sketch, piece, name).some((offset) => mayGiveInstance(sketch, declaration, offset)) &&
        hasCondition(codeOf(sketch, piece)) &&
        !isOnlyLocal(sketch, piece, name) &&
        declarationsOf(sketch, name, piece).includes(declaration),
    )
    .map(({ name }) => name);
  return [...statics, ...new Set(variables)];
}

const HOLDER = /^[^=,]*=\s*\{\}[^,]*$/;
/** A property or an entry is read, or the object gets a local name. A constructor's argument is not handed out. */
const READS_HOLDER =
  /(?<!\bnew\s+[\w$.]+\s*\([^()]*)[^\s.[;,)]+(?:\s+as\b|[\s)!?]*[.[])|(?<=\b(?:const|let|var)\s+[^=;]*=[\s(]*)/y;

function mayGiveInstance(sketch: Sketch, { head }: Piece, mention: number): boolean {
  return !HOLDER.test(head) || (matchesAt(READS_HOLDER, sketch.code, mention) && isInValue(sketch, mention));
}

// An object may hold an instance if it is small, or has a property with no value yet.
const SMALL_HOLDER = 200;
const HAS_ROOM = /:\s*(?:null|undefined|void|\{\s*\}|new\s+(?:Weak)?Map)/;
const FILLED_AS_NAMESPACE = /var\s+([\w$]+);\s*\(function\s*\(\1\$?\d*\)/y;

function startsEmpty(sketch: Sketch, piece: Piece): boolean {
  if (!STARTS_EMPTY.test(piece.head) || isCallable(piece)) return false;
  // A head shows every object as `{}`.
  return HOLDER.test(piece.head)
    ? !isLongerThan(SMALL_HOLDER, sketch.code, piece) || HAS_ROOM.test(codeOf(sketch, piece))
    : !matchesAt(FILLED_AS_NAMESPACE, sketch.code, piece.start + piece.head.indexOf('var'));
}

const emptyVariablesIn = perSketch((sketch) =>
  piecesIn(sketch)
    .filter((piece) => isVariable(piece) && startsEmpty(sketch, piece))
    .flatMap((declaration) => declaredNamesOf(declaration).map((name) => ({ name, declaration }))),
);
