import { contains, findAll } from '../../syntax/tree';
import type { FirstRun } from '../dismantling/guards';
import { indentationOf, replace, replaceSpan, type Edit } from '../../syntax/edits';
import { spanOf } from '../../syntax/parse';
import { constructorOf } from '../../syntax/classes';
import { declaredName, isStatic } from '../../syntax/declarations';
import { applyEdits } from '../../syntax/text-edits';
import { ts } from '../../syntax/typescript';
import { removeStatements } from '../dismantling/removal';
import { appendToBody } from '../writing/bodies';
import { commentsAbove, editBody, endOfLineAt, methodAnchorOf } from '../writing/class-body';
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
    const inMethods = guards.filter((guard) => !constructor || !contains(constructor, guard));
    return [
      ...editBody(subject, [{ after: methodAnchorOf(node), blocks }], removed),
      ...removeStatements(inMethods),
      ...overrides,
    ];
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

/** Adds the edits that take `if (!instance) { … }` from around a constructor's set-up. */
export function withoutTest({ test, setUp }: FirstRun, edits: Edit[]): Edit[] {
  const file = test.getSourceFile();
  const { text } = file;
  const [first, last] = [setUp[0]!, setUp.at(-1)!];
  const start = ts.getLeadingCommentRanges(text, first.pos)?.[0]?.pos ?? first.getStart();
  const end = endOfLineAt(text, last.end);
  const frame = [replaceSpan(test, test.getStart(), start, ''), replaceSpan(test, end, test.end, '')];
  const overlaps = (one: Edit, other: Edit) =>
    one.file === other.file && one.start < other.end && other.start < one.end;
  // The guards at either end of the branch go with the frame.
  const others = edits.filter((edit) => !frame.some((part) => overlaps(part, edit)));
  const excess = indentationOf(first).slice(indentationOf(test).length);
  const literals = findAll(test, ts.isTemplateLiteral);
  const dedents = [...text.slice(start, end).matchAll(/\n/g)]
    .map(({ index }) => start + index + 1)
    .filter(
      (at) =>
        text.startsWith(excess, at) &&
        !literals.some((literal) => literal.getStart() < at && at < literal.end),
    )
    .map((at) => replaceSpan(test, at, at + excess.length, ''))
    .filter((dedent) => !others.some((edit) => overlaps(dedent, edit)));
  return [...others, ...frame, ...dedents];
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
