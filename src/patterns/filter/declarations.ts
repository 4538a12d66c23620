// What a name in a piece may stand for. Names are not resolved: every declaration in sight counts.
import { memoize } from '../../syntax/memoize';
import { isInstanceMember, isStaticMember, declaredNamesOf, type Piece, type Scope } from './pieces';
import { matchesAt, matchesIn, NAME, withTightDots, wordsIn } from './search';
import { offsetsOfAny, offsetsWithin } from './mentions';
import { constructingPieces, perSketch, piecesAt, piecesIn, returnsValue, type Sketch } from './sketch';

/** A member that is not assigned to. */
const ONLY_USED = /(?<=[^.]\.)[\w$.#]+\s*(?:[^\s\w$.#=|?]|==)/y;

/** With those of classes and namespaces: `a.b` may be any member `b` of the file. */
const piecesDeclaring = perSketch((sketch) =>
  memoize((name: string) =>
    piecesAt(
      sketch,
      sketch.words.offsetsOf(name).filter((offset) => !matchesAt(ONLY_USED, sketch.code, offset)),
    ).filter((piece) => piece.head.includes(name) && declaredNamesOf(piece).includes(name)),
  ),
);

/** Whether the module has a variable or function of a name. */
export function isModuleName(sketch: Sketch, name: string): boolean {
  return moduleNamesIn(sketch).has(name);
}

const moduleNamesIn = perSketch((sketch) => {
  const names = new Set<string>();
  for (const piece of piecesIn(sketch))
    if (isOfModule(piece) && (isVariable(piece) || isFunction(piece)))
      for (const name of declaredNamesOf(piece)) names.add(name);
  return names;
});

function isOfModule({ scope }: Piece): boolean {
  return scope.kind === 'module' && (!scope.owner || isOfModule(scope.owner));
}

/** The pieces that may declare a name that another piece uses. */
export function declarationsOf(sketch: Sketch, name: string, user: Piece): Piece[] {
  const all = piecesDeclaring(sketch)(name);
  if (all.length === 0) return all;
  const isAround = (piece: Piece) => encloses(piece.scope, user);
  const isNear = all.some(isAround);
  return all.filter(
    (piece) =>
      isAround(piece) ||
      (piece.scope.kind === 'class' && isStaticMember(piece)) ||
      (!isNear && piece.scope.kind !== 'function'),
  );
}

function encloses({ block }: Scope, { start, end }: Piece): boolean {
  return block.start <= start && end <= block.end;
}

const OF_THIS = /(?<=this\s*\.#?)/y;

/** Where the variable or the `.field` that a piece uses can be seen from. */
export function reachOf(sketch: Sketch, place: string, home: Piece): Scope | Piece {
  if (place.startsWith('.')) {
    const isOfObject =
      home.scope.kind === 'class' &&
      isInstanceMember(home) &&
      offsetsWithin(sketch, home, place.slice(1)).some((offset) => matchesAt(OF_THIS, sketch.code, offset));
    return isOfObject ? home.scope : sketch.root!();
  }
  const declared = declarationsOf(sketch, place, home).findLast(
    (piece) =>
      (DECLARES_VARIABLE.test(piece.head) ||
        isFunction(piece) ||
        (piece.scope.kind === 'function' && /^class\b/.test(piece.head))) &&
      encloses(piece.scope, home),
  );
  return declared?.scope ?? (home.scope.kind === 'function' ? home : sketch.root!());
}

/** A function or a method. */
export function isCallable(piece: Piece): boolean {
  const { head, scope } = piece;
  return (
    isFunction(piece) ||
    (scope.kind === 'class' && /^[^=:]*\(/.test(head)) ||
    /^[^=]*=\s*(?:async\s*)?(?:function\b[^]*\{\}[\s;]*$|(?:\([^()]*\)|[\w$]+)\s*(?::[^=;]*)?=>)/.test(head)
  );
}

export function isFunction({ head }: Piece): boolean {
  return /^(?:(?:export|default|async)\s+)*function\b/.test(head);
}

const DECLARES_VARIABLE = /^(?:(?:export|declare)\s+)*(?:const|let|var)\b/;

export function isVariable({ head, scope }: Piece): boolean {
  return scope.kind === 'module' && DECLARES_VARIABLE.test(head);
}

const VALUE = new RegExp(
  `(?:[=?:|]|=>|return|await|default|\\.set\\s*\\([^,;]*,)(?:[\\s(]|(?:new|await)\\b)*((?:${NAME}|\\.#?|\\s*\\([^()]*\\)(?=\\.))+)|\\(\\s*([\\w$.#]+)\\s*(?=\\)|\\()`,
  'g',
);

/** The names in what some code stores, returns or passes on. */
export function valuesUsedBy(code: string): Set<string> {
  const values = matchesIn(withTightDots(code), VALUE).map((match) => match[1] ?? match[2]);
  return new Set(wordsIn(values.join()));
}

/** The pieces that have a `new`, or use a function of their file that may return one. */
export const makersIn = perSketch((sketch) => {
  const makers = new Set(constructingPieces(sketch));
  const names = new Set<string>();
  let latest = [...makers];
  for (let depth = 0; depth < HELPER_DEPTH && latest.length > 0; depth++) {
    const helpers = latest.filter((piece) => isCallable(piece) && returnsValue(sketch, piece));
    const fresh = helpers
      .map((piece) => declaredNamesOf(piece).at(-1))
      .filter((name): name is string => name !== undefined && !names.has(name));
    for (const name of fresh) names.add(name);
    const uses = offsetsOfAny(sketch, fresh).filter((offset) => matchesAt(AS_VALUE, sketch.code, offset));
    latest = piecesAt(sketch, uses).filter((piece) => !makers.has(piece));
    for (const piece of latest) makers.add(piece);
  }
  return makers;
});

const AS_VALUE = /(?<=(?:[=>?:|(,]|return|await|default)\s*(?:[\w$#]*\s*\.)*#?)[^\s(<),;.]+\s*[(<)]/y;

/** How many calls deep helpers are followed. */
export const HELPER_DEPTH = 3;
