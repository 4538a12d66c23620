// Code that is likely to reach the class by a way that cannot be followed, and so is not rewritten.
import type { Note } from '../../syntax/model';
import { noteAt } from '../../syntax/notes';
import { accessedName, isAccess, wrapped, type Access } from '../../syntax/expressions';
import { isSelf } from '../../syntax/self';
import { contains, findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { strayReferences } from '../../project/uses/strays';
import { usesOfKind } from '../../project/uses/use';
import { isLeftToTests, type Subject } from '../../analysis/subject';
import { pathOf } from '../../syntax/parse';

/** Such a `new` still runs, since a class that escapes keeps its constructor open. */
export function strayWarnings(subject: Subject, replacement: string): Note[] {
  const message = `This may construct ${subject.name} by a way that cannot be followed. If so, change it to ${replacement} by hand.`;
  return straysOf(subject).flatMap((value) =>
    ts.isNewExpression(value.parent) &&
    value.parent.expression === value &&
    !isLeftToTests(subject, pathOf(value))
      ? noteAt(value.parent, 'unfollowed-caller', message)
      : [],
  );
}

/** Reasons to refuse where a static goes or changes: such a use of it would fail. */
export function strayUses(subject: Subject, member: string, followed: ts.Node[]): Note[] {
  const { name, node } = subject;
  const isAffected = (access: Access) =>
    accessedName(access) === member &&
    !followed.includes(access) &&
    !contains(node, access) &&
    !isLeftToTests(subject, pathOf(access));
  const accesses = [
    ...straysOf(subject)
      .map(({ parent }) => parent)
      .filter(isAccess)
      .filter(isAffected),
    ...accessesAfterEscape(subject).filter((access) => isAffected(access) && isOwnMember(subject, access)),
  ];
  return [...new Set(accesses)].map((access) =>
    noteAt(
      access,
      'indirect-use',
      `This reaches ${member} through a variable or an object that can change, so it cannot be rewritten. Use it on an import of ${name} first.`,
    ),
  );
}

function accessesAfterEscape({ uses, traced }: Subject): Access[] {
  const files = usesOfKind(uses, 'value').length > 0 ? [...traced.mentions.keys()] : [];
  return files.flatMap((file) => findAll(file, isAccess));
}

/** By its type, as in `holder.X.getInstance()`. */
function isOwnMember({ checker, node }: Subject, access: Access): boolean {
  const declarations = checker.getSymbolAtLocation(access)?.declarations ?? [];
  return declarations.some(
    (declaration) =>
      declaration.parent === node || (isAccess(declaration) && isSelf(node, declaration.expression)),
  );
}

function straysOf(subject: Subject): ts.Node[] {
  return strayReferences(subject.project, subject, subject.name).map(wrapped);
}
