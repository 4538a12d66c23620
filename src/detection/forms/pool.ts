// acquire() { return this.idle.pop() ?? create(); } release(item) { this.idle.push(item); }
import { contains } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { offsetsIn, textBefore, type Sketch } from '../filter/sketch';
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
const STOCK = /pool|free|idle|available|unused|spare|recycle|reusable/i;

export const pool: Form = {
  clues(sketch) {
    const takes = offsetsIn(sketch, /\.(?:pop|shift)\( ?\)/g).filter((offset) => mayLend(sketch, offset));
    const named = [
      ...offsetsIn(sketch, /Pool(?<=\b(?:class|function|const) \w*)(?:\b|(?<=class \w*))/g),
      ...offsetsIn(sketch, LENDER),
    ];
    // The members that take back are needed too, however long they are.
    const others =
      takes.length + named.length > 0 && sketch.text.length < 200_000 ? offsetsIn(sketch, TAKER) : [];
    return [...takes, ...named, ...others];
  },
  find: (file) => takesIn(file).flatMap(sight),
};

const LENDER =
  /(?:cquire|borrow|heck[oO]ut|obtain|alloc|allocate)\w*(?:<[^()]*>)?\([^()]*\)(?:: [^;={]*)?\s*\{/g;
const TAKER =
  /\b(?:release|free|recycle|return[A-Z]|giveBack|put|check[iI]n|despawn)\w*\([^()]*\)(?:: [^;={]*)?\s*\{|(?:[pP]ool|free|idle|available|unused)\w*(?:\[.*\])?\.(?:push|add|unshift|pop|shift)\(/g;

/** The object that is taken is used, and either comes from a stock or is made when there is none. */
function mayLend(sketch: Sketch, offset: number): boolean {
  const before = textBefore(sketch, offset, 200);
  if (!/(?:=>?|return|\?|:|\|\|)\s*\(?(?:[\w$.#?!]|\[.*\])+(?:\([^()]*\)[?!]?)?$/.test(before.slice(-100)))
    return false;
  if (STOCK.test(/.*$/.exec(before)![0])) return true;
  const after = sketch.text.slice(offset, offset + 160);
  return (
    !/\b(?:while|for)\b|void 0 : \w+$|[sS]tack$/.test(before) &&
    /\breturn\b/.test(before + after) &&
    /\bnew (?!\w*Error|Promise)|create|factory|make|build|(?:\|\||\?\?|:) [[{]/i.test(after)
  );
}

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
  if (ts.isCallExpression(node))
    return /creat|factory|make|build|new|alloc|construct|generat|clone|spawn|instantiate/i.test(
      node.expression.getText(),
    );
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
    !owner || /pool/i.test(nameOf(holder)) || membersOf(owner).filter((member) => funcOf(member)).length <= 10
  );
}
