// Which pieces a clue cannot be judged without.
import { declaredPlacesOf, type Clue } from './clue';
import { makesClosure } from './closures';
import { declarationsOf, HELPER_DEPTH, isCallable, isVariable, makersIn, valuesUsedBy } from './declarations';
import { isOnlyLocal } from './locals';
import { isInstanceMember, isStaticMember, declaredNamesOf, type Piece } from './pieces';
import { matchesAt, wordsIn } from './search';
import { isLongerThan } from './size';
import { ownCodeOf, isInSmallClass, returnsValue, type Sketch } from './sketch';
import { isHandedOn, isReturned, tellingUsersOf } from './users';

/** A hollow piece has its blocks emptied. */
export type Kept = Map<Piece, 'whole' | 'hollow'>;

/** Above this many methods, no form asks what all the methods of a class do. */
export const SMALL_CLASS = 10;

/** A helper of up to this much code may just pass on a slot or a key. */
const SHORT_HELPER = 400;
const LONG_SIBLING = 900;
const LONG_TABLE = 3000;

const COPIES_GLOBAL = /^[\w$]+\s*=[^=.]*(?:global|window)/i;

/** For judging a pattern: the clues, what uses the places that they fill, and the declarations that all those name. */
export function patternContext(sketch: Sketch, clues: Clue[]): Kept {
  const pieces = clues.map(({ piece }) => piece);
  const siblings = clues
    .filter(
      ({ piece, needsSiblings }) =>
        needsSiblings && isInstanceMember(piece) && isInSmallClass(piece, SMALL_CLASS),
    )
    .flatMap(({ piece }) => piece.scope.pieces)
    .filter((piece) => !isLongerThan(LONG_SIBLING, sketch.code, piece));
  const users = tellingUsersOf(sketch, clues);
  // An accessor, or a variable that is given a global, may be passed on by another, or be exported.
  const accessors = [
    ...new Set([...pieces, ...users.filter((use) => isHandedOn(sketch, use)).map(({ piece }) => piece)]),
  ].filter(
    (piece) =>
      !isInstanceMember(piece) &&
      piece.scope.kind !== 'function' &&
      (isCallable(piece) ? returnsValue(sketch, piece) : COPIES_GLOBAL.test(piece.head)),
  );
  const callers = tellingUsersOf(
    sketch,
    accessors.map((piece) => ({ piece, places: declaredPlacesOf(piece) })),
  ).filter(
    (use) =>
      !isInstanceMember(use.piece) &&
      isHandedOn(sketch, use) &&
      (isShort(sketch, use.piece) ||
        isReturned(sketch, use) ||
        /^(?:export\s*\{|module\.exports|_*export\s*\()/.test(use.piece.head)),
  );

  const others = [...siblings, ...[...users, ...callers].map(({ piece }) => piece)];
  const kept = withDeclarations(sketch, pieces, others, (helper, depth) =>
    isNeededWhole(sketch, helper, depth),
  );
  const classes = [...kept].filter(
    ([piece, extent]) => extent === 'whole' && piece.scope.kind === 'class' && !isDefining(sketch, piece),
  );
  for (const { pieces: members } of new Set(
    [...pieces, ...classes.map(([piece]) => piece)]
      .map(({ scope }) => scope)
      .filter(({ kind }) => kind === 'class'),
  )) {
    // Enough of its other members to show what a class is like.
    const last = members.filter(isCallable)[SMALL_CLASS + 1]?.start ?? Infinity;
    for (const member of members)
      if (
        !kept.has(member) &&
        (member.start < last || isStaticMember(member)) &&
        !/^static\s*\{/.test(member.head)
      )
        kept.set(member, 'hollow');
  }
  return kept;
}

function isNeededWhole(sketch: Sketch, helper: Piece, depth: number): boolean {
  const makes = makersIn(sketch).has(helper);
  if (!isCallable(helper)) return isShort(sketch, helper) || (makes && !isLongTable(sketch, helper));
  if (depth === 0) return makes || isShort(sketch, helper) || makesClosure(sketch, helper);
  return makes && (depth === 1 || isShort(sketch, helper));
}

/** For finding what a name stands for. */
export function nameContext(sketch: Sketch, pieces: Piece[]): Kept {
  return withDeclarations(sketch, pieces, [], (helper) => isVariable(helper) && isShort(sketch, helper));
}

function isLongTable({ code }: Sketch, piece: Piece): boolean {
  return piece.inner.length === 0 && isLongerThan(LONG_TABLE, code, piece) && !isCallable(piece);
}

function isShort({ code }: Sketch, piece: Piece): boolean {
  return !isLongerThan(SHORT_HELPER, code, piece);
}

function withDeclarations(
  sketch: Sketch,
  clues: Piece[],
  others: Piece[],
  wantsWhole: (helper: Piece, depth: number) => boolean,
): Kept {
  const kept: Kept = new Map();
  const pending: { piece: Piece; depth: number }[] = [];
  function keep(piece: Piece, isWhole: boolean, depth: number) {
    const before = kept.get(piece);
    if (before === 'whole' || (before && !isWhole)) return;
    kept.set(piece, isWhole ? 'whole' : 'hollow');
    if (depth <= HELPER_DEPTH) pending.push({ piece, depth });
    if (before) return;
    if (piece.scope.owner) keep(piece.scope.owner, false, depth);
    for (const { kind, pieces } of piece.inner)
      for (const part of kind === 'function' && depth > 0 ? [] : pieces)
        if (isDefining(sketch, part))
          keep(part, isShort(sketch, part) && (depth <= 1 || !isInstanceMember(part)), depth + 1);
  }
  for (const piece of clues) keep(piece, true, 0);
  for (const piece of others)
    keep(piece, !isLongTable(sketch, piece) || /export/.test(piece.head), HELPER_DEPTH - 1);

  function keepHelpersOf(piece: Piece, depth: number) {
    const code =
      kept.get(piece) === 'whole' && piece.inner.every(({ kind }) => kind === 'class')
        ? ownCodeOf(sketch, piece)
        : piece.head;
    let values: Set<string> | undefined;
    const keepHelper = (helper: Piece, name: string) => {
      const isMember = helper.scope.kind === 'class';
      if (kept.get(helper) === 'whole') return;
      if (isMember ? !kept.has(helper.scope.owner!) : isOnlyLocal(sketch, piece, name)) return;
      // A method is followed from `this`, or from an object that a clue or its helper has just made.
      if (isMember && depth > 1 && isInstanceMember(helper) && helper.scope !== piece.scope) return;
      // Of a function, only what it returns counts, unless it may be a class.
      const isCall = isCallable(helper) && (isMember || !/^[_$]*[A-Z]/.test(name));
      if (isCall && !(returnsValue(sketch, helper) && (values ??= valuesUsedBy(code)).has(name))) return;
      // Like a member in a class body, `A.b = …` is needed only where `b` is named. Methods show what `A` is like.
      if (helper.head.startsWith(`${name}.`)) {
        if (isCallable(helper) || helper.head.includes('prototype')) keep(helper, false, HELPER_DEPTH + 1);
        return;
      }
      const isWhole = depth < HELPER_DEPTH && helper.inner.length === 0 && wantsWhole(helper, depth);
      if (isWhole || !isCall) keep(helper, isWhole, depth + 1);
    };
    namesUsedBy(piece, code).forEach((name) =>
      declarationsOf(sketch, name, piece).forEach((helper) => keepHelper(helper, name)),
    );
  }
  // A long table or list of exports names everything, and needs nothing.
  for (const { piece, depth } of pending)
    if (depth === 0 || !isLongTable(sketch, piece)) keepHelpersOf(piece, depth);
  return kept;
}

const KEYWORDS = 'this const let var if else return new function null true false undefined'.split(' ');

function namesUsedBy(piece: Piece, code: string): Set<string> {
  const names = new Set(wordsIn(code));
  KEYWORDS.forEach((keyword) => names.delete(keyword));
  // A bundler declares the class `A` as `_A`, and gives it its own name afterwards.
  if (piece.inner.length > 0) for (const name of declaredNamesOf(piece)) names.add(name.replace(/^_/, ''));
  return names;
}

const NAMES_CLASS = /static\s*\{\s*[\w$]+\s*=\s*this\b/y;

/**
 * A constructor tells whether its class is open to `new`, `static { A_1 = this }` gives the class another name, and a
 * `return` says what a wrapper stands for.
 */
function isDefining({ code }: Sketch, part: Piece): boolean {
  if (part.scope.kind !== 'class') return /^return\b/.test(part.head);
  return isStaticMember(part)
    ? matchesAt(NAMES_CLASS, code, part.start)
    : /\bconstructor\s*\(/.test(part.head);
}
