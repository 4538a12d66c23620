// acquire() { return this.idle.pop() ?? create(); } release(item) { this.idle.push(item); }
import { contains } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { offsetsIn, textAround } from '../filter/sketch';
import type { Form, Sighting } from '../sighting';
import { functionName, isHidden } from '../syntax/class-traits';
import { classOf, funcOf, memberAround, membersOf, nameOf } from '../syntax/classes';
import { giversOf, lendersOf, takesIn, type Take } from '../syntax/lending';
import { allIn, functionAround, isFunc, isNothing, type Func } from '../syntax/nodes';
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
  clues: (sketch) => [
    ...offsetsIn(
      sketch,
      /\b(?:class|function|const|let|var)\s+[\w$]*(?:Pool|pool\b)|\b(?:try)?(?:[aA]cquire|[bB]orrow|[cC]heck[oO]ut|obtain|alloc|allocate|rent)\s*(?:<[^()]*>)?\([^()]*\)\s*[:{]/g,
    ),
    ...offsetsIn(sketch, /\.(?:pop|shift)\(\)/g).filter((offset) => {
      const line = sketch.text.slice(sketch.text.lastIndexOf('\n', offset) + 1, offset);
      const isKept = /(?:=|return|\?|:|\|\|)\s*\(?[\w$.#[\]?!]+$/.test(line.slice(-200));
      return (
        isKept &&
        (STOCK.test(line.slice(-60)) ||
          mayCreateInstead(textAround(sketch, offset), sketch.text.slice(offset, offset + 300)))
      );
    }),
  ],
  find: (file) => takesIn(file).flatMap(sight),
};

function mayCreateInstead(block: string, after: string): boolean {
  return (
    !/\b(?:while|for)\b/.test(block) &&
    /\breturn\b/.test(block + after) &&
    /\bnew (?!\w*Error)|create|factory|make|build|\|\| [[{]|\?\? [[{]/i.test(after)
  );
}

function sight(take: Take): Sighting[] {
  const { slot } = take;
  const holder = holderOf(functionAround(take.node)!, slot);
  const lenders = lendersOf(take).filter((func) => !isHidden(func));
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
  const siblings = allIn(holder.getSourceFile(), isFunc).filter(
    (func) => holderOf(func, take.slot) === holder,
  );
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
      givers.length > 0 &&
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
