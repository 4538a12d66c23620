import { replace, type Edit } from '../../syntax/edits';
import { spanOf } from '../../syntax/parse';
import { constructorOf } from '../../syntax/classes';
import { declaredName, isStatic } from '../../syntax/declarations';
import { applyEdits } from '../../syntax/text-edits';
import { ts } from '../../syntax/typescript';
import { removeStatements } from '../dismantling/removal';
import { appendToBody } from '../writing/bodies';
import { commentsAbove, editBody, methodAnchorOf } from '../writing/class-body';
import { removeModifier } from '../writing/declarations';
import { inheritedStatic } from '../writing/member-names';
import { indented } from '../writing/members';
import { setVisibility } from '../writing/visibility';
import type { Subject } from '../../analysis/subject';

/** Takes the plumbing out of the class and opens its constructor, which gains the `setUp` statements. */
export function openClass(
  subject: Subject,
  members: ts.ClassElement[],
  guards: ts.Statement[],
  setUp: string[],
): Edit[] {
  const { node, style } = subject;
  const constructor = constructorOf(node);
  const overrides = unmarkOverrides(subject, members);
  if (!constructor || saysNothing(constructor, guards)) {
    const blocks = setUp.length > 0 ? [['constructor() {', ...indented(setUp), '}']] : [];
    const removed = constructor ? [...members, constructor] : members;
    return [...editBody(subject, [{ after: methodAnchorOf(node), blocks }], removed), ...overrides];
  }
  return [
    ...editBody(subject, [], members),
    ...node.members
      .filter(ts.isConstructorDeclaration)
      .flatMap((overload) => setVisibility(overload, 'public', style)),
    ...removeStatements(guards),
    ...(setUp.length > 0 ? [appendToBody(subject, constructor.body!, setUp)] : []),
    ...overrides,
  ];
}

/** No parameter, no statement but the guards, and no comment but its visibility. */
function saysNothing(constructor: ts.ConstructorDeclaration, guards: ts.Statement[]): boolean {
  const withoutGuards = guards.map((guard) => replace(guard, ''));
  const body = applyEdits(constructor.getSourceFile().text, withoutGuards, spanOf(constructor.body!));
  const comments = commentsAbove(constructor).replace(/@(?:private|protected)\b/, '');
  return constructor.parameters.length === 0 && /^\{\s*\}$/.test(body) && /^[\s/*]*$/.test(comments);
}

/** A subclass's own accessor no longer overrides anything. */
function unmarkOverrides(subject: Subject, members: ts.ClassElement[]): Edit[] {
  const names = members
    .flatMap((member) => declaredName(member) ?? [])
    .filter((name) => !inheritedStatic(subject, name));
  return subject.descendants
    .flatMap(({ node }) => node.members)
    .filter((member) => isStatic(member) && names.includes(declaredName(member) ?? ''))
    .flatMap((member) => removeModifier(member, ts.SyntaxKind.OverrideKeyword));
}
