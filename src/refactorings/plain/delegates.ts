// A second way to ask, as in `static get instance() { return A.getInstance(); }`, goes with the first.
import { declaredName } from '../../syntax/declarations';
import { callOf, unwrap, writeTo } from '../../syntax/expressions';
import { pathOf } from '../../syntax/parse';
import { ts } from '../../syntax/typescript';
import { accessesOf } from '../../analysis/static-side';
import type { Subject } from '../../analysis/subject';
import { canBeAccessor, isCalled, parametersOf, stepsOf, type Accessor } from '../../patterns/parts/accessor';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import type { Dismantling } from '../dismantling/dismantle';
import type { Site } from './sites';

/** One stays, and gives the constant, if any use of it could be missed or is more than a request. */
export function delegatingAccessors(
  subject: Subject,
  { accessor, seam }: ExistingSingleton,
  parts: Dismantling,
): Accessor[] {
  const { node, uses, descendants, unseen, project } = subject;
  const isEscaping = uses.some(({ kind }) => kind === 'value' || kind === 'module-value');
  if (isEscaping || descendants.length > 0 || unseen.length > 0) return [];
  const requests: ts.Node[] = parts.accesses.map(
    (access) => (isCalled(accessor) && callOf(access)) || access,
  );
  const onlyAsks = (member: Accessor) => {
    const [step, ...more] = stepsOf(member);
    const value = step && ts.isReturnStatement(step) ? step.expression : step;
    return (
      value && more.length === 0 && parametersOf(member).length === 0 && requests.includes(unwrap(value))
    );
  };
  const isOnlyAsked = (member: Accessor) =>
    !seam.some((setter) => declaredName(setter) === declaredName(member)) &&
    accessesOf(subject, declaredName(member)).every(
      (access) =>
        !writeTo(access) &&
        (!isCalled(member) || callOf(access)) &&
        !project.workspace.isTest(pathOf(access)),
    );
  return node.members.filter(canBeAccessor).filter((member) => onlyAsks(member) && isOnlyAsked(member));
}

export function sitesThrough(subject: Subject, delegate: Accessor): Site[] {
  return accessesOf(subject, declaredName(delegate)).map((access) => ({
    node: isCalled(delegate) ? callOf(access)! : access,
    owner: access.expression,
  }));
}
