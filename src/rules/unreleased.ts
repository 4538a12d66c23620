// const spark = Spark.acquire(); spark.draw();  with no  Spark.release(spark)
import { poolCallsOf, type PoolCalls } from '../analysis/dependencies/pool-calls';
import { declarationOf, runnerOf, valuesOf } from '../patterns/syntax/bindings';
import { isFunc, callTaking, isStore, isThisValue, lastName, methodCallOf } from '../patterns/syntax/nodes';
import { callOf, chainRootOf, isAccess, isComparison, wrapped } from '../syntax/expressions';
import { placeOf } from '../syntax/parse';
import { referencesIn } from '../syntax/references';
import { contains } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import type { Rule } from './rule';

const ENDS_LOAN = /release|dispose|free|recycle|destroy|close|return/i;

export const unreleased: Rule = {
  code: 'unreleased',
  severity: 'warning',
  title: 'Never released',
  meaning: 'A pooled object is acquired and no release is seen for it',
  message: (name) =>
    `No release is seen for this object of ${name}, so it never goes back to the pool. Release it when it is done.`,
  review(entry, survey) {
    // A pool with no member that takes one object back takes them all back at once.
    if (entry.pattern !== 'pool' || entry.sightings[0].releasers.length === 0) return [];
    const calls = poolCallsOf(survey, entry);
    // An object that arranges its own release as it is made needs none from a caller.
    if (calls.releasingMethods.has('') || calls.releasingMethods.has('()')) return [];
    const isOwnLoan = (object: ts.Node) => {
      const variable = declarationOf(object);
      return (
        !!variable &&
        !!runnerOf(variable) &&
        valuesOf(variable).some((value) => calls.acquisitions.some((call) => contains(value, call)))
      );
    };
    const ofOthers = calls.releases.filter(({ object }) => !isOwnLoan(object));
    return calls.acquisitions
      .filter((call) => {
        const fates = runnerOf(call) ? fatesOf(call, calls) : ['released'];
        if (fates.includes('released')) return false;
        if (fates.includes('passed on')) return entry.form === 'self' && ofOthers.length === 0;
        return (
          !fates.includes('kept') ||
          !ofOthers.some(
            (release) => entry.form !== 'self' || release.call.getSourceFile() === call.getSourceFile(),
          )
        );
      })
      .map((call) => ({ place: placeOf(call) }));
  },
};

/** `kept` is in a field of the acquiring object, whose class should then release it. */
type Fate = 'released' | 'kept' | 'passed on';

/** What becomes of an object. Nothing, if it is only looked into. */
function fatesOf(expression: ts.Node, calls: PoolCalls): Fate[] {
  const node = wrapped(expression);
  const { parent } = node;
  if (calls.releases.some(({ object }) => object === expression)) return ['released'];
  if (ts.isAwaitExpression(parent)) return fatesOf(parent, calls);
  if (isAccess(parent) && parent.expression === node) {
    const call = callOf(parent);
    if (ENDS_LOAN.test(lastName(parent)) || calls.releasingMethods.has(lastName(parent))) return ['released'];
    // An object that is given a callback has work ahead, at whose end something else may release it.
    if (call && takesCallback(call)) return ['passed on'];
    // `acquire().set(1, 2)` is likely that object again.
    return call && !ts.isIdentifier(expression) ? fatesOf(call, calls) : [];
  }
  if (ts.isExpressionStatement(parent) || ts.isPrefixUnaryExpression(parent) || ts.isIfStatement(parent))
    return [];
  if (ts.isBinaryExpression(parent) && (isComparison(parent) || (isStore(parent) && parent.left === node)))
    return [];
  const variable = ts.isVariableDeclaration(parent)
    ? parent
    : isStore(parent)
      ? declarationOf(parent.left)
      : undefined;
  const runner = variable?.name && ts.isIdentifier(variable.name) && runnerOf(variable);
  if (runner && !ts.isIdentifier(expression)) {
    if (variable.parent.flags & ts.NodeFlags.Using) return ['released'];
    return referencesIn(runner)
      .filter((name) => declarationOf(name) === variable)
      .flatMap((name) => fatesOf(name, calls));
  }
  const taker = callTaking(node);
  const stores =
    taker && /^(?:push|unshift|add|set)$/.test(lastName(taker.expression)) && methodCallOf(taker)?.receiver;
  const holder = isStore(parent) ? parent.left : stores;
  const isKept =
    ts.isPropertyDeclaration(parent) || (holder && isAccess(holder) && isThisValue(chainRootOf(holder)));
  return [isKept ? 'kept' : 'passed on'];
}

function takesCallback(call: ts.CallExpression): boolean {
  const next = isAccess(call.parent) ? callOf(call.parent) : undefined;
  return call.arguments.some(isFunc) || (next !== undefined && takesCallback(next));
}
