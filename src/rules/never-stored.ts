// static get() { return A.instance ?? new A(); }
import { isAsync } from '../syntax/declarations';
import { tightTextOf } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { functionAround, stepsOf } from '../patterns/syntax/nodes';
import type { Rule } from './rule';

export const neverStored: Rule = {
  code: 'never-stored',
  severity: 'error',
  title: 'Instance is never stored',
  meaning: 'The accessor creates an instance and does not keep it',
  message: (name) =>
    `This constructs ${name} and does not keep it, so each call gets another. Store it before returning it.`,
  fix: { id: 'store-instance', title: 'Store the instance' },
  check({ pattern, unstored, slot }) {
    if (!unstored || !slot) return [];
    const accessor = functionAround(unstored)!;
    // Of several constructions, any may be the one to keep.
    const alike = stepsOf(accessor)
      .filter(ts.isNewExpression)
      .filter(({ expression }) => tightTextOf(expression) === tightTextOf(unstored.expression));
    const isFixable =
      alike.length === 1 &&
      pattern === 'singleton' &&
      !isAsync(accessor) &&
      (slot.kind === 'static' || slot.kind === 'variable');
    return [{ node: unstored, isFixable }];
  },
};
