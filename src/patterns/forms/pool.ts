// acquire() { return this.idle.pop() ?? create(); } release(item) { this.idle.push(item); }
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { makesClosure } from '../filter/closures';
import { clueAt, cluesOf, pathBefore, type StoreClue } from '../filter/clue';
import { SMALL_CLASS } from '../filter/context';
import { isInstanceMember, isStaticMember, declaredNamesOf, type Piece } from '../filter/pieces';
import { matchesAt, matchesIn } from '../filter/search';
import { matchesFrom, offsetsWithin } from '../filter/mentions';
import { byPiece, tightCodeOf, isInSmallClass, perSketch, returnsValue, type Sketch } from '../filter/sketch';
import { isInValue } from '../filter/users';
import type { Form, Sighting } from '../sighting';
import { functionName, isHidden } from '../syntax/class-traits';
import { classOf, funcOf, memberAround, membersOf, nameOf } from '../syntax/classes';
import { giversOf, lendersOf, neighboursOf, takesIn, type Take } from '../syntax/lending';
import { functionAround, isNothing, type Func } from '../syntax/nodes';
import { originsOf, resultsOf } from '../syntax/origins';
import { holderOf } from '../syntax/registries';
import { writesTo } from '../syntax/writes';

// A stack and a queue have a pool's structure too. What sets a pool apart is that it makes an object when it has
// none, or else that its members speak of lending.
const LENDS = /^_?(?:try)?(?:acquire|alloc|borrow|obtain|check_?out|rent|lease|lend|spawn)/i;
const TAKES_BACK =
  /^_?(?:release|free|recycle|return|give_?back|put_?back|check_?in|despawn|reclaim|restore|unuse)/i;
const STACKS = /^_?(?:push|enqueue|unshift|offer|emit|write|send|schedule)/i;
const MAKES = /creat|factory|make|build|new|alloc|construct|generat|clone|spawn|instantiate/i;
const STOCK = /pool|free|idle|available|unused|spare|recycle|reusable/i;

export const pool: Form = {
  clues: (sketch) =>
    byPiece(sketch, matchesFrom(sketch, TAKE_STARTS, TAKES)).flatMap(({ piece, matches }) => {
      const { kind, owner } = piece.scope;
      const isPool = /pool/i.test(owner?.head ?? '') || (kind !== 'class' && /pool/i.test(piece.head));
      if (
        !isPool &&
        !((isStaticMember(piece) || isInSmallClass(piece, SMALL_CLASS)) && returnsValue(sketch, piece))
      )
        return [];
      const removals = matches.filter(({ index }) => matchesAt(REMOVALS, sketch.code, index));
      const takes = removals.length < matches.length && speaksOfPools(sketch) ? matches : removals;
      if (takes.length === 0) return [];
      const clue = clueAt(
        sketch,
        piece,
        takes.flatMap((take) => take[1] ?? take[2] ?? take[3] ?? pathBefore(sketch.code, take.index) ?? []),
      );
      if (clue.places.length === 0 && (isInstanceMember(piece) || !makesClosure(sketch, piece))) return [];
      if (isPool && piece.scope.kind === 'class') return [clue, ...cluesOf(piece.scope.pieces)];
      return isPool || mayLend(sketch, clue, takes) ? { ...clue, needsSiblings: true } : [];
    }),
  find: (file) => takesIn(file).flatMap(sight),
};

const REMOVALS =
  /\.(?:pop|shift|splice|dequeue|remove(?:First|Last)|pop(?:Front|Back)|poll)\s*\(|\b(?:take|pop|shift)(?:[A-Z]\w*)?\s*\(\s*((?:[\w$#]|\s*\.)+)/y;
/** `[first] = set`, `[...set][0]` or `Array.from(set).pop()`. */
const READS_SET =
  /(?:\[\s*[\w$]+\s*\]\s*=(?<=(?:const|let|var)\s*\[[^[]*)|(?:\[\s*\.\.\.|Array\s*\.from\s*\()(?=[\w$#.\s()]+[\])]\s*(?:\[|\.(?:find|pop|shift)\b)))\s*((?:[\w$#]|\s*\.)+)/;
/** A removal, a search, or an index that may be a cursor. The last two make a pool only with its words. */
const TAKES = new RegExp(
  `${REMOVALS.source}|${/\.(?:find|next)\s*\(|of(?<=\sof)\s+((?:[\w$#]|\s*\.)+)|\[(?=\s*(?:\+\+|--|this\s*\.|[A-Z]\w*\s*\.\w+\s*[-+]{2}|\w+\s*[-+]{2}))/.source}|${READS_SET.source}`,
  'y',
);
const TAKE_STARTS = '.pop .shift .splice .dequeue .remove .poll take pop shift .find .next of *[ Array'.split(
  ' ',
);
const SPEAKS_OF_LENDING = new RegExp(
  `\\b(?:${[LENDS, TAKES_BACK].map(({ source }) => source.slice(1)).join('|')})\\w*\\s*[(<=:](?<!return\\s*\\()`,
  'i',
);

/** One pattern for both would be slower. */
const speaksOfPools = perSketch(({ code }) => /pool/i.test(code) || SPEAKS_OF_LENDING.test(code));

/** It speaks of lending or of a stock, or may return both what it removes and what it makes. */
function mayLend(sketch: Sketch, { piece, places }: StoreClue, matches: RegExpExecArray[]): boolean {
  const takes = matches.map(([take]) => take);
  const searches = takes.every((take) => /^(?:of|\.find|\.next|\[.|Array)/s.test(take));
  const removes = takes.some((take) => !/^(?:\[|of|\.find|\.next|Array)/.test(take));
  const code = tightCodeOf(sketch, piece);
  const functions =
    piece.scope.kind === 'class'
      ? piece.scope.pieces.flatMap(declaredNamesOf)
      : [...declaredNamesOf(piece), ...matchesIn(code, INNER_FUNCTION).map((match) => match[1] ?? match[2]!)];
  if (STOCK.test(places.length > 0 ? places.join() : code)) return true;
  const isMethod = piece.scope.kind === 'class';
  const takesBack = functions.some((name) => TAKES_BACK.test(name));
  const lenders = searches && isMethod && !takesBack ? declaredNamesOf(piece) : functions;
  if (lenders.some((name) => LENDS.test(name)) || (!searches && takesBack && isMethod)) return true;
  return (
    removes &&
    matches.some(({ index }) => !staysInVariable(sketch, piece, index)) &&
    /(?:[=>?:|]|return)[\s(]*[\w$.#]+\.(?:pop|shift|splice|dequeue|remove|poll)|\b(?:take|pop|shift)\w*\s*\((?!\s*\))/.test(
      code,
    ) &&
    (MAKES.test(code) || /(?:[=?:|]|return)\s*[[{]/.test(code))
  );
}

const GIVEN_TO_VARIABLE = /(?<=\b(?:const|let|var)\s+([\w$]+)\s*=\s*[\w$.#]+)/y;
/** Either `a` of `a = a.trim()`. */
const UPDATED = /[\w$]+\s*=[^=]|(?<=(?<![\w$.])([\w$]+)\s*=\s*)\1\b/y;

/** `const last = items.pop()`, which is neither returned nor given to anything else. */
function staysInVariable(sketch: Sketch, piece: Piece, take: number): boolean {
  GIVEN_TO_VARIABLE.lastIndex = take;
  const name = GIVEN_TO_VARIABLE.exec(sketch.code)?.[1];
  if (name === undefined) return false;
  const later = offsetsWithin(sketch, { start: take, end: piece.end }, name);
  return !later.some((offset) => !matchesAt(UPDATED, sketch.code, offset) && isInValue(sketch, offset));
}

const INNER_FUNCTION =
  /(?:function|const)\s+([\w$]+)\s*(?:[(<]|=\s*(?:[(<]|async|function))|[,{]\s*(?:async\s+)?([\w$]+)\s*[:(]/g;

function sight(take: Take): Sighting[] {
  const { slot } = take;
  const holder = holderOf(functionAround(take.node)!, slot);
  const lenders = lendersOf(take).filter((func) => !isHidden(func));
  if (lenders.length === 0 && !/pool/i.test(nameOf(holder))) return [];
  const givers = giversOf(slot).filter((func) => !lenders.includes(func));
  const made = [
    ...lenders.flatMap(resultsOf),
    ...writesTo(slot)
      .filter(({ keys, isListed }) => isListed || keys.length > 0)
      .flatMap(({ value }) => originsOf(value)),
  ]
    .filter(
      ({ node, access }) =>
        !contains(node, take.node) && (!access || ts.isCallExpression(node)) && isMade(node),
    )
    .map(({ node }) => node);
  if (!lends(take, holder, lenders, givers, made.length > 0)) return [];

  const owner = lenders.map(memberAround).find((member) => member?.isStatic)?.owner;
  const isSelf = owner && made.some((node) => ts.isNewExpression(node) && classOf(node.expression) === owner);
  if (isSelf) return [{ pattern: 'pool', form: 'self', declaration: owner }];
  const declaration = lenders[0] ? holderOf(lenders[0], slot) : holder;
  return isMainJob(declaration) ? [{ pattern: 'pool', form: 'generic', declaration }] : [];
}

function isMade(node: ts.Node): boolean {
  if (ts.isNewExpression(node)) return !/Promise|Error/.test(node.expression.getText());
  if (ts.isCallExpression(node)) return MAKES.test(node.expression.getText());
  return !isNothing(node) && (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node));
}

function lends(take: Take, holder: ts.Node, lenders: Func[], givers: Func[], creates: boolean): boolean {
  const siblings = neighboursOf(take.node).filter((func) => holderOf(func, take.slot) === holder);
  const named = (funcs: Func[], words: RegExp) => funcs.some((func) => words.test(functionName(func)));
  const isCalledPool = /pool/i.test(nameOf(holder));
  const takesBack =
    named(givers, TAKES_BACK) ||
    givers.some((giver) => lenders.some((lender) => contains(lender, giver))) ||
    (isCalledPool && named(siblings, TAKES_BACK));
  // One that makes callers wait hands its objects over through a promise, which cannot be followed.
  if (lenders.length === 0)
    return (
      take.by === 'removal' &&
      isCalledPool &&
      takesBack &&
      (givers.length > 0 || STOCK.test(take.slot.name)) &&
      named(siblings, /^(?:acquire|borrow|connect|getConnection)/)
    );

  const isStock = isCalledPool || STOCK.test(take.slot.name);
  const speaksOfLending = named(lenders, LENDS) && (takesBack || named(siblings, TAKES_BACK));
  if (take.by === 'search')
    return speaksOfLending || (isStock && takesBack && (creates || givers.length > 0));
  if (take.by === 'cursor' && givers.length === 0) return creates && (isCalledPool || speaksOfLending);
  if (givers.length === 0) return creates && (speaksOfLending || (isCalledPool && takesBack));
  if (creates) return isStock || takesBack || (take.by === 'removal' && !named(givers, STACKS));
  return (
    (speaksOfLending && !/^_?alloc/.test(functionName(lenders[0]!))) || (isStock && takesBack && isCalledPool)
  );
}

/** A free list in a large class is a detail of that class. */
function isMainJob(holder: ts.Node): boolean {
  const owner = classOf(holder);
  return (
    !owner ||
    /pool/i.test(nameOf(holder)) ||
    membersOf(owner).filter((member) => funcOf(member)).length <= SMALL_CLASS
  );
}
