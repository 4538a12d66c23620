// Spark.release(spark); spark.draw();
import { poolCallsOf } from '../analysis/dependencies/pool-calls';
import { declarationOf } from '../patterns/syntax/bindings';
import { isFunc, isStore } from '../patterns/syntax/nodes';
import { isAccess, wrapped } from '../syntax/expressions';
import { placeOf } from '../syntax/parse';
import { isReference } from '../syntax/references';
import { siblingsOf, subtreeOf } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import type { Rule } from './rule';

export const usedAfterRelease: Rule = {
  code: 'used-after-release',
  severity: 'error',
  title: 'Used after release',
  meaning: 'A pooled object is used or released again after its release',
  message: (name) =>
    `This object of ${name} was released, and may have another owner by now. Release it after its last use.`,
  review(entry, survey) {
    if (entry.pattern !== 'pool') return [];
    const { releases } = poolCallsOf(survey, entry);
    // Comparing it, or taking it off a list, does no harm.
    const isUse = (name: ts.Node) => {
      const { parent } = wrapped(name);
      return (
        (isAccess(parent) && parent.expression === wrapped(name)) ||
        ts.isReturnStatement(parent) ||
        releases.some(({ object }) => object === name)
      );
    };
    return releases.flatMap(({ call, object }) => {
      const variable = declarationOf(object);
      if (!variable || !ts.isExpressionStatement(call.parent)) return [];
      const names = codeAfter(call.parent)
        .flatMap((code) => (isFunc(code) ? [] : subtreeOf(code, (node) => !isFunc(node))))
        .filter((node) => isReference(node) && declarationOf(node) === variable);
      const next = names.find((name) => isUse(name) || isStore(name.parent));
      return next && isUse(next)
        ? { place: placeOf(next), related: [{ message: 'It is released here.', place: placeOf(call) }] }
        : [];
    });
  },
};

/** What runs after a statement, up to the end of its function or loop. Past a branch, other branches may exclude it. */
function codeAfter(statement: ts.Node, isPastBranch = false): ts.Node[] {
  const following = siblingsOf(statement).filter(({ pos }) => pos >= statement.end);
  const exit = following.findIndex(
    (next) => ts.isReturnStatement(next) || ts.isThrowStatement(next) || ts.isBreakOrContinueStatement(next),
  );
  const branch = isPastBranch
    ? following.findIndex((next) => ts.isIfStatement(next) || ts.isSwitchStatement(next))
    : -1;
  if (branch >= 0 && (exit < 0 || branch < exit)) return following.slice(0, branch);
  if (exit >= 0) return following.slice(0, exit + 1);
  const { parent } = statement;
  if (ts.isTryStatement(parent) && parent.finallyBlock && statement !== parent.finallyBlock) return [];
  const goesOn =
    (ts.isBlock(parent) && !isFunc(parent.parent)) || ts.isIfStatement(parent) || ts.isTryStatement(parent);
  return goesOn ? [...following, ...codeAfter(parent, isPastBranch || ts.isIfStatement(parent))] : following;
}
