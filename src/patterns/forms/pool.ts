// acquire() { return this.idle.pop() ?? create(); } release(item) { this.idle.push(item); }
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { SMALL_CLASS, functionName, isHidden } from '../syntax/class-traits';
import { classOf, funcOf, memberAround, membersOf, nameOf } from '../syntax/classes';
import { giversOf, lendersOf, linkersOf, neighboursOf, takesIn, type Take } from '../syntax/lending';
import { functionAround, isFunc, isNothing, type Func } from '../syntax/nodes';
import { originsOf, resultsOf, type Origin } from '../syntax/origins';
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
  find: (file) => takesIn(file).flatMap(sight),
};

function sight(take: Take): Sighting[] {
  const { slot } = take;
  const holder = holderOf(functionAround(take.node)!, slot);
  const lenders = lendersOf(take).filter((func) => !isHidden(func));
  if (lenders.length === 0 && !/pool/i.test(nameOf(holder))) return [];
  // A list that each call of the lender makes anew, as a component's `setup()` does, is no stock.
  if (lenders.length > 0 && lenders.every((func) => contains(func, slot.home))) return [];
  const givers = (take.by === 'link' ? linkersOf(take) : giversOf(slot)).filter(
    (func) => !lenders.includes(func),
  );
  const made = [
    ...lenders.flatMap(resultsOf),
    ...writesTo(slot)
      .filter(({ keys, isListed }) => isListed || keys.length > 0)
      .flatMap(({ value }) => originsOf(value)),
  ]
    .filter((origin) => isMadeBeside(take, origin))
    .map(({ node }) => node);
  if (!lends(take, holder, lenders, givers, made.length > 0)) return [];

  const owner = lenders.map(memberAround).find((member) => member?.isStatic)?.owner;
  const isSelf = owner && made.some((node) => ts.isNewExpression(node) && classOf(node.expression) === owner);
  const releasers = givers.filter((func) => !isHidden(func) && functionName(func) !== 'default');
  // The function that makes a pool returns its lender, and lends nothing itself.
  const inner = lenders.filter((func) => !lenders.some((other) => other !== func && contains(func, other)));
  const found = { pattern: 'pool', lenders: inner, releasers } as const;
  if (isSelf) return [{ ...found, form: 'self', declaration: owner }];
  const declaration = lenders[0] ? holderOf(lenders[0], slot) : holder;
  if (!isMainJob(declaration)) return [];
  if (!isFunc(declaration) || !inner.includes(declaration))
    return [{ ...found, form: 'generic', declaration }];
  // A pair of functions that pools one class of its own file goes by that class.
  const classes = new Set(
    made.map((node) => (ts.isNewExpression(node) ? classOf(node.expression) : undefined)),
  );
  const [only] = classes.size === 1 ? classes : [];
  return [
    { ...found, form: 'generic', declaration: only ?? declaration, handles: [...lenders, ...releasers] },
  ];
}

function isMadeBeside(take: Take, { node, access }: Origin): boolean {
  if (contains(node, take.node) || (access && !ts.isCallExpression(node))) return false;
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
  if (!isStock && (named(lenders, /^_?dequeue/) || /wait/i.test(take.slot.name))) return false;
  const speaksOfLending = named(lenders, LENDS) && (takesBack || named(siblings, TAKES_BACK));
  if (take.by === 'search' || take.by === 'link')
    return speaksOfLending || (isStock && takesBack && (creates || givers.length > 0));
  if (take.by === 'cursor' && givers.length === 0) return creates && (isCalledPool || speaksOfLending);
  if (givers.length === 0) return creates && (speaksOfLending || (isCalledPool && takesBack));
  // A queue may wrap what it is given in a new entry, but makes none for a caller who finds it empty.
  const makesOnDemand = lenders.flatMap(resultsOf).some((origin) => isMadeBeside(take, origin));
  if (creates)
    return isStock || takesBack || (take.by === 'removal' && makesOnDemand && !named(givers, STACKS));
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
