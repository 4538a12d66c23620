// What a name in a piece may stand for. Names are not resolved: every declaration in sight counts.
import { isInstanceMember, isStaticMember, declaredNamesOf, type Piece, type Scope } from './pieces';
import { matchesAt, matchesIn, mentionsOf, NAME, withTightDots, wordsIn } from './search';
import { codeOf, constructingPieces, perSketch, piecesAt, returnsValue, type Sketch } from './sketch';

/** With what its classes and namespaces declare: `a.b` may be any member `b` of the file. */
const piecesByName = perSketch(({ root }) => {
  const byName = new Map<string, Piece[]>();
  const add = ({ pieces }: Scope) => {
    for (const piece of pieces) {
      for (const name of new Set(declaredNamesOf(piece))) {
        if (!byName.has(name)) byName.set(name, []);
        byName.get(name)!.push(piece);
      }
      piece.inner.forEach(add);
    }
  };
  if (root) add(root());
  return byName;
});

/** The variables and functions of the module, by name. Far fewer than all that a file declares. */
export const moduleNamesIn = perSketch(({ root }) => {
  const within = ({ pieces }: Scope): Piece[] =>
    pieces.flatMap((piece) => [
      piece,
      ...piece.inner.filter(({ kind }) => kind === 'module').flatMap(within),
    ]);
  const declaring = within(root!()).filter((piece) => isVariable(piece) || isFunction(piece));
  return new Set(declaring.flatMap(declaredNamesOf));
});

/** The pieces that may declare a name that another piece uses. */
export function declarationsOf(sketch: Sketch, name: string, user: Piece): Piece[] {
  const all = piecesByName(sketch).get(name);
  if (!all) return [];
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

/** Where the variable or the `.field` that a piece uses can be seen from. */
export function reachOf(sketch: Sketch, place: string, home: Piece): Scope | Piece {
  if (place.startsWith('.')) {
    const isOfObject =
      home.scope.kind === 'class' &&
      isInstanceMember(home) &&
      codeOf(sketch, home)
        .replace(/[#\s]+/g, '')
        .includes(`this${place}`);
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
  return new Set(matchesIn(withTightDots(code), VALUE).flatMap((match) => wordsIn(match[1] ?? match[2]!)));
}

/** The pieces that have a `new`, or use a function of their file that may return one. */
export const makersIn = perSketch((sketch) => {
  const makers = new Set(constructingPieces(sketch));
  const names = new Set<string>();
  let latest = [...makers];
  for (let depth = 0; depth < HELPER_DEPTH && latest.length > 0; depth++) {
    const helpers = latest.filter((piece) => isCallable(piece) && returnsValue(sketch, piece));
    const fresh = helpers
      .flatMap((piece) => declaredNamesOf(piece).slice(-1))
      .filter((name) => !names.has(name));
    for (const name of fresh) names.add(name);
    const uses = mentionsOf(sketch.code, fresh).filter(({ offset }) =>
      matchesAt(AS_VALUE, sketch.code, offset),
    );
    latest = piecesAt(
      sketch,
      uses.map(({ offset }) => offset),
    ).filter((piece) => !makers.has(piece));
    for (const piece of latest) makers.add(piece);
  }
  return makers;
});

const AS_VALUE = /(?<=(?:[=>?:|(,]|return|await|default)\s*(?:[\w$#]*\s*\.)*#?)[^\s(<),;.]+\s*[(<)]/y;

/** How many calls deep helpers are followed. */
export const HELPER_DEPTH = 3;
