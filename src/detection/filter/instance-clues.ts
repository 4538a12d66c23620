// Singletons and multitons keep an object where all callers share it: in a static, a module's variable or a global.
import { saysInstance } from '../vocabulary';
import { storesOnCall } from './call-clues';
import { declaredPlacesOf, rootOf, type Clue } from './clue';
import { declarationsOf, isCallable, isVariable, moduleNamesIn } from './declarations';
import { storesOnLoad } from './load-clues';
import { isOnlyLocal } from './locals';
import { isInstanceMember, isStaticMember, declaredNamesOf, type Piece } from './pieces';
import { matchesIn, NAME, wordsIn } from './search';
import {
  codeOf,
  constructingPieces,
  constructionsIn,
  perSketch,
  piecesWith,
  returnsValue,
  type Sketch,
} from './sketch';

/** The pieces that may put an object in a shared place, or mean to. */
export const keepsInstance = perSketch((sketch): Clue[] => [
  ...storesOnCall(sketch),
  ...storesOnLoad(sketch).map((piece) => ({
    piece,
    places: [
      ...declaredPlacesOf(piece),
      ...(/^static\s*\{/.test(piece.head) ? staticsIn(sketch, piece) : []),
    ],
  })),
  ...constructingPieces(sketch).flatMap((piece) => {
    const places = emptyPlacesReadBy(sketch, piece);
    return places.length > 0 ? { piece, places } : [];
  }),
  ...piecesWith(sketch, GETTER)
    .filter(
      (piece) =>
        isStaticMember(piece) &&
        staticsIn(sketch, piece).some((place) => declaredPlacesOf(piece).includes(place)),
    )
    .map((piece) => ({ piece })),
  ...piecesWith(sketch, LOWERED_STORE)
    .filter((piece) => !isInstanceMember(piece) || /Set\s*\((?!\s*this\b)/.test(codeOf(sketch, piece)))
    .map((piece) => ({
      piece,
      places: wordsIn(codeOf(sketch, piece)).filter((name) => /^_[^_]/.test(name)),
    })),
]);

const GETTER = /static\s+get\s/g;
const LOWERED_STORE = /rivate(?:Field)?(?:Spec)?Set\s*\(/g;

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
  const variables = [...new Set(wordsIn(codeOf(sketch, piece)))].filter(
    (name) =>
      moduleNamesIn(sketch).has(name) &&
      !isOnlyLocal(sketch, piece, name) &&
      declarationsOf(sketch, name, piece).some(
        (declared) => isVariable(declared) && !isCallable(declared) && STARTS_EMPTY.test(declared.head),
      ),
  );
  return [...statics, ...variables];
}
