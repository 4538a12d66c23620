import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import type { Making } from '../dismantling/making';
import { parametersOf } from '../../patterns/parts/accessor';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { classOf } from '../../patterns/syntax/classes';
import { omittedParameters } from '../../analysis/fallbacks';
import { reachOfConstruction, type Reach } from '../../analysis/reach';

/**
 * What runs when an existing singleton makes its instance and its accessor is given so many arguments. The guards go,
 * and the store stands for the new instance, so neither is in it.
 */
export function reachOfMaking(
  subject: Subject,
  singleton: ExistingSingleton,
  making: Making,
  guards: ts.Node[],
  passed: number,
): Reach {
  const { accessor, creation } = singleton;
  const { before, value, after, isInstance } = making;
  const given = creation && parametersOf(accessor).length === 0 ? creation.arguments?.length : passed;
  const isOwn = creation && classOf(creation.expression) === subject.node;
  const around = value === creation && isOwn ? (creation.arguments ?? []) : value ? [value] : [];
  const defaults = defaultsOf(singleton, passed);
  const written = isOwn ? (creation.arguments ?? []) : undefined;
  const omitted =
    written && !written.some(ts.isSpreadElement) ? omittedParameters(subject, written.length) : [];
  const reach = reachOfConstruction(subject, [...defaults, ...before, ...around, ...after], {
    given,
    omitted,
  });
  const isPlumbing = (node: ts.Node) =>
    (isOwn && node === creation.expression) ||
    guards.some((guard) => contains(guard, node)) ||
    (isInstance(node) && after.some((step) => contains(step, node)));
  return new Map([...reach].filter(([node]) => !isPlumbing(node)));
}

/** The defaults that an accessor falls back on when it is given so many arguments. */
export function defaultsOf({ accessor }: ExistingSingleton, passed: number): ts.Expression[] {
  return parametersOf(accessor)
    .slice(passed)
    .flatMap(({ initializer }) => initializer ?? []);
}
