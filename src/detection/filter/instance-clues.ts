// Singletons and multitons keep an object where all callers share it: in a static, a module's variable or a global.
import { saysInstance } from '../vocabulary';
import { aliasesOf, clueAt, declaredPlacesOf, pathBefore, rootOf, type Clue } from './clue';
import { declarationsOf, isCallable, isFunction, isVariable, localsOf, makesObject } from './declarations';
import { PLAIN, storesOnLoad } from './load-clues';
import { isInstanceMember, isStaticMember, namesOf, type Piece } from './pieces';
import { matchesAt, matchesIn, mentionsOf, NAME, wordsIn } from './search';
import {
  classNamesIn,
  codeOf,
  constructingPieces,
  constructionsIn,
  matchesByPiece,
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
const GLOBAL = /^(?:globalThis|window|global|self|exports|module)$/;

const STORE = new RegExp(`=(?<![-+*/%^&=!<>]=)(?![=>]|${PLAIN})|\\.set\\s*\\(`, 'g');

function storesOnCall(sketch: Sketch): Clue[] {
  return matchesByPiece(sketch, STORE).flatMap(([piece, stores]) => {
    const keeps = keepsObject(sketch, piece);
    // What comes from elsewhere is an instance only if a plain function fetches it once, or a static method by key.
    if (!keeps && (isInstanceMember(piece) || !/\bif\b|\?|\|\||&&/.test(codeOf(sketch, piece)))) return [];
    const isOnCall = (at: number) =>
      piece.head.includes('=>') || piece.blocks.some(({ start, end }) => start <= at && at < end);
    const targets = stores.flatMap(({ 0: store, index }) => {
      const path = isOnCall(index) && pathBefore(sketch.code, index);
      return path ? path + (store === '=' ? '' : '[]') : [];
    });
    let aliases: Set<string> | undefined;
    const isAlias = (path: string) =>
      keeps &&
      /^(?!this\b).*[.[]/s.test(path) &&
      (aliases ??= sharedAliasesIn(sketch, piece)).has(rootOf(path));
    const paths = [...new Set(targets)].filter((path) => isSharedPath(sketch, piece, path) || isAlias(path));
    const clue = paths.length > 0 ? clueAt(sketch, piece, paths) : undefined;
    return clue?.places.some((place) => keeps || isTested(sketch, piece, place)) ? clue : [];
  });
}

/** Before it is filled. */
function isTested(sketch: Sketch, piece: Piece, place: string): boolean {
  const code = codeOf(sketch, piece);
  const name = place.replace('.', '');
  return mentionsOf(code, [name]).some(({ offset }) => !matchesAt(/\s*=(?!=)/y, code, offset + name.length));
}

function keepsObject(sketch: Sketch, piece: Piece): boolean {
  return makesObject(sketch)(piece) || passersOfThis(sketch).has(piece);
}

const passersOfThis = perSketch(
  (sketch) => new Set(piecesWith(sketch, /this(?<=[=,?:|]\s*this)\s*(?:[;)\n}]|as\b)/g)),
);

/** Whether a path starts at a class, a module's variable or the global object. */
export function isSharedPath(sketch: Sketch, piece: Piece, target: string): boolean {
  const first = rootOf(target);
  if (first === 'this') return isSharedThis(sketch, piece) || /\.constructor\b|^[^[]*\(\s*\)/.test(target);
  if (GLOBAL.test(first) || /^\(*new\.target\b/.test(target)) return true;
  if (localsOf(sketch)(piece).has(first)) return false;
  const isBare = first === target;
  if (!isBare && classNamesIn(sketch).has(first)) return true;
  return declarationsOf(sketch, first, piece).some(
    (declared) =>
      isVariable(declared) ||
      (isFunction(declared) && declared.scope.kind === 'module' && target.startsWith(`${first}(`)),
  );
}

/** In a static member or a module's object, but not in a method or a constructor function. */
function isSharedThis(sketch: Sketch, piece: Piece): boolean {
  if (isStaticMember(piece)) return true;
  const isOfInstance =
    isInstanceMember(piece) ||
    piece.scope.kind === 'function' ||
    isFunction(piece) ||
    /^[\w$.]*\.prototype\b/.test(piece.head);
  return !isOfInstance || /\bstatic\b/.test(codeOf(sketch, piece));
}

/** `const all = A.all; all.set(…)`. */
function sharedAliasesIn(sketch: Sketch, piece: Piece): Set<string> {
  const aliases = new Set<string>();
  for (const { name, path } of aliasesOf(sketch, piece))
    if (aliases.has(rootOf(path)) || isSharedPath(sketch, piece, `${path}.`)) aliases.add(name);
  return aliases;
}

const STARTS_EMPTY = /^[^=]*(?:=\s*(?:null|undefined|void|false|\{\}|new\s+(?:Weak)?Map)[^]*)?$/;
const STATIC_READ = new RegExp(`\\b(?:this|[A-Z][\\w$]*)\\.#?(${NAME})\\b(?!\\s*\\()`, 'g');

export function staticsIn(sketch: Sketch, piece: Piece): string[] {
  return matchesIn(codeOf(sketch, piece), STATIC_READ).map((read) => `.${read[1]}`);
}

/** For an accessor that makes an object and forgets to store it. */
function emptyPlacesReadBy(sketch: Sketch, piece: Piece): string[] {
  if (isInstanceMember(piece) || !returnsValue(sketch, piece)) return [];
  const owners = isStaticMember(piece)
    ? ['this', ...namesOf(piece.scope.owner!)]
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
      !localsOf(sketch)(piece).has(name) &&
      declarationsOf(sketch, name, piece).some(
        (declared) => isVariable(declared) && !isCallable(declared) && STARTS_EMPTY.test(declared.head),
      ),
  );
  return [...statics, ...variables];
}
