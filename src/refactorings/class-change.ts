import { classesIn, namesOf, visibilityOf, type ClassNode } from '../syntax/classes';
import { declaredName, isStatic, variablesOf } from '../syntax/declarations';
import type { Edit } from '../syntax/edits';
import { parse } from '../syntax/parse';
import { applyEdits } from '../syntax/text-edits';
import type { ts } from '../syntax/typescript';

/** How a draft changes the ways to a class's instances, whichever refactoring wrote it. */
export interface ClassChange {
  /** The new public statics, as members of the converted class. */
  gained: ts.ClassElement[];
  /** The names of the statics that go. */
  lost: string[];
  /** The names of the statics that become members of the instance. */
  moved: string[];
  /** A new variable beside the class. */
  variable: string | undefined;
}

export function classChangeOf(node: ClassNode, edits: Edit[]): ClassChange {
  const before = node.getSourceFile();
  const own = edits.filter(({ file }) => file === before);
  const after = parse(before.fileName, applyEdits(before.text, own)) ?? before;
  // An anonymous class may be given a name, and still answers to the one that it had.
  const isNamesake = (other: ClassNode) => namesOf(other).some((name) => namesOf(node).includes(name));
  const index = classesIn(before).filter(isNamesake).indexOf(node);
  const { members } = classesIn(after).filter(isNamesake)[index] ?? node;

  const statics = namesIn(node.members.filter(isStatic));
  const gone = statics.filter((name) => !namesIn(members.filter(isStatic)).includes(name));
  const variables = namesIn(variablesOf(before.statements));
  return {
    gained: members.filter(
      (member) =>
        isStatic(member) &&
        visibilityOf(member) === 'public' &&
        namesIn([member]).some((name) => !statics.includes(name)),
    ),
    lost: gone.filter((name) => !namesIn(members).includes(name)),
    moved: gone.filter((name) => namesIn(members).includes(name)),
    variable: namesIn(variablesOf(after.statements)).find((name) => !variables.includes(name)),
  };
}

function namesIn(declarations: readonly ts.NamedDeclaration[]): string[] {
  return declarations.flatMap((declaration) => declaredName(declaration) ?? []);
}
