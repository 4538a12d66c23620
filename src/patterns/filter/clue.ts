import { declarationsOf, isCallable } from './declarations';
import { declaresLocal, isOnlyLocal } from './locals';
import { declaredNamesOf, type Piece } from './pieces';
import { matchesAt, matchesIn, NAME, wordsIn } from './search';
import { offsetsWithin } from './mentions';
import { classNamesIn, tightCodeOf, type Sketch } from './sketch';

/** A piece that may hold a pattern. */
export interface Clue {
  piece: Piece;
  /** The variables and `.fields` in which it keeps things. Whatever else uses them is a part of the pattern. */
  places?: string[];
  /** The form asks what the other members of its class do, if that is small. */
  needsSiblings?: boolean;
}

export interface StoreClue extends Clue {
  places: string[];
}

export function cluesOf(pieces: Piece[]): Clue[] {
  return pieces.map((piece) => ({ piece }));
}

const BRACKETS = '\\((?:[^()]|\\([^()]*\\))*\\)';
/** A gap, but not that of `if (a)` or `return [b]`. */
const BEFORE_BRACKET = '(?<!\\b(?:if|while|for|return|else|await|const|let|var|of|in)|\\))(?<=\\S)\\s+';
const PATH = new RegExp(
  `(?<=(\\b(?:const|let|var)\\s+)?(?<![\\w$.])((?:${NAME}|${BRACKETS})(?:\\s*(?:\\??\\.#?${NAME}|!)|(?:${BEFORE_BRACKET})?(?:\\[(?:[^[\\]]|\\[[^[\\]]*\\])*\\]|${BRACKETS}))*)\\s*(?:\\?\\??|\\|\\|)?)`,
  'y',
);

/** The `a.b[c]` or `(a as B).c()` that ends at an offset. Undefined for the name in a declaration. */
export function pathBefore(code: string, offset: number): string | undefined {
  PATH.lastIndex = offset;
  const match = PATH.exec(code);
  return match && !match[1] ? tightPath(match[2]!) : undefined;
}

function tightPath(path: string): string {
  return /\s/.test(path) ? path.replace(/(?<=\S)\s+(?=[?.!([])/g, '') : path;
}

const FIRST_NAME = new RegExp(`(?:<\\w+>)?(${NAME})`);

export function rootOf(path: string): string {
  return FIRST_NAME.exec(path)?.[1] ?? '';
}

const TAKEN_OUT = /[^\s{},=:.;([]+\s*(?:[,=][^{};]*)?\}(?=\s*[:=])/y;
const GIVEN = new RegExp(
  `\\s*(?::[^=;(){}]*)?=(?![=>])\\s*((?:\\((?:[^()]|\\([^()]*\\))*\\)(?=\\s*\\.)|[(\\s]*${NAME})(?:\\s*\\.#?${NAME})*(?:\\s*\\()?)`,
  'y',
);

/** What a piece gives to a name: `b.c` for `a = b.c`, and `b` with the rest `.a` for `{ a } = b`. */
export function valuesGivenTo(sketch: Sketch, piece: Piece, name: string, before = piece.end) {
  const values: { path: string; rest: string; offset: number }[] = [];
  for (const offset of offsetsWithin(sketch, { start: piece.start, end: before }, name)) {
    const isTakenOut = matchesAt(TAKEN_OUT, sketch.code, offset);
    GIVEN.lastIndex = isTakenOut ? TAKEN_OUT.lastIndex : offset + name.length;
    const path = GIVEN.exec(sketch.code)?.[1];
    if (path) values.push({ path: tightPath(path), rest: isTakenOut ? `.${name}` : '', offset });
  }
  return values;
}

const OWNER = /^(?:this|globalThis|window|global|self|module|exports)$/;
const FIELD = new RegExp(`\\.#?(?!(?:constructor|prototype|target|exports)\\b)(${NAME})(\\s*\\()?`);
const RETURNED = new RegExp(`(?:\\breturn|=>)([\\s(]*${NAME}(?:\\.#?${NAME})*)`, 'g');

/** The clue of a piece that fills or empties what is at some paths, perhaps through local variables and helpers. */
export function clueAt(sketch: Sketch, piece: Piece, paths: string[]): StoreClue {
  return { piece, places: [...new Set(placesAt(sketch, piece, paths, true))] };
}

function placesAt(sketch: Sketch, piece: Piece, paths: string[], followsCalls: boolean): string[] {
  const reached = throughAliases(sketch, piece, paths);
  const returnedBy = (helpers: Piece[]) =>
    (followsCalls ? helpers : []).flatMap((helper) =>
      placesAt(
        sketch,
        helper,
        matchesIn(tightCodeOf(sketch, helper), RETURNED).map((match) => match[1]!),
        false,
      ),
    );
  return reached
    .filter((path) => !isOnlyLocal(sketch, piece, rootOf(path)))
    .flatMap((path) => {
      const root = rootOf(path);
      const [, field, isCalled] = FIELD.exec(path) ?? [];
      if (OWNER.test(root) || path.includes('new.target') || classNamesIn(sketch).has(root)) {
        if (isCalled) return returnedBy(declarationsOf(sketch, field!, piece).filter(isCallable));
        return field ? `.${field}` : root === 'this' ? [] : root;
      }
      const declared = declarationsOf(sketch, root, piece).filter(({ scope }) => scope.kind !== 'class');
      if (declared.every(isCallable)) return returnedBy(declared);
      // What a function of another file gives is not followed.
      if (path.includes(`${root}(`) && !declared.some(({ head }) => /function|=>/.test(head))) return [];
      if (isCalled && !/^(?:get|deref|values|keys)$/.test(field!)) return [];
      // The variable may be another name for the global object or for a class.
      const isAlias = declared.some(({ head }) =>
        /=[\s(]*(?:globalThis|window|global|self|typeof|[A-Z][\w$]*\s*;)/.test(head),
      );
      return isAlias && field ? [root, `.${field}`] : root;
    });
}

/** The paths, and what they stand for by the `a = b.c` of a piece. */
function throughAliases(sketch: Sketch, piece: Piece, paths: string[]): string[] {
  const reached = new Map(paths.map((path) => [tightPath(path), piece.end]));
  if (!paths.some((path) => declaresLocal(sketch, piece, rootOf(path)))) return [...reached.keys()];
  for (const [known, before] of reached) {
    const name = rootOf(known);
    for (const { path, rest, offset } of valuesGivenTo(sketch, piece, name, before).reverse()) {
      const meant = path + rest + (path.endsWith('(') ? '' : known.slice(known.indexOf(name) + name.length));
      if (!reached.has(meant) && reached.size < MANY_PATHS) reached.set(meant, offset);
    }
  }
  return [...reached.keys()];
}

/** Aliases of aliases multiply. */
const MANY_PATHS = 200;

/** The places that a piece declares. */
export function declaredPlacesOf(piece: Piece): string[] {
  const names = declaredNamesOf(piece);
  if (piece.scope.kind === 'class') return names.map((name) => `.${name}`);
  const [path] = /^[\w$]+(?:\.[\w$]+)+/.exec(piece.head) ?? [];
  return path
    ? [`.${path.split('.').at(-1)}`, ...names.filter((name) => !wordsIn(path).includes(name))]
    : names;
}
