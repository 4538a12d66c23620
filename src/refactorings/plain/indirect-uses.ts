// The uses of an accessor that a constant cannot stand in for.
import { noteAt, refuseIfAny } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import { accessedName, callOf, isAccess, wrapped, type Access } from '../../syntax/expressions';
import { implicitSelvesIn } from '../../syntax/self';
import { ts } from '../../syntax/typescript';
import { importedStatics } from '../../project/uses/imported-statics';
import { usesOfKind } from '../../project/uses/use';
import type { Dismantling } from '../dismantling/dismantle';
import { isInert } from '../dismantling/leftovers';
import { isCalled } from '../../patterns/parts/accessor';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { strayUses } from '../warnings/strays';
import { isSpiedOn } from '../../analysis/tests/singleton-idioms';
import type { Subject } from '../../analysis/subject';

export function refuseIndirectUses(
  subject: Subject,
  singleton: ExistingSingleton,
  member: string,
  { accesses, storeUses }: Dismantling,
): void {
  const { name } = subject;
  const notes = (places: ts.Node[], message: string) =>
    places.map((place) => noteAt(place, 'indirect-use', message));
  const isMethod = isCalled(singleton.accessor);
  const named = [
    ...classValuesOf(subject).flatMap((value) => takenByName(value, member)),
    ...importedStatics(subject.project, subject, subject.node, (imported) => imported === member),
  ];
  refuseIfAny([
    ...notes(
      named,
      `This takes ${member} from ${name} by its name, and it will be gone. Write ${name}.${member} here first.`,
    ),
    ...strayUses(subject, member, [...accesses, ...storeUses]),
    ...notes(
      isMethod
        ? accesses.filter((access) => isSpiedOn(access, subject.project.workspace.isTest(pathOf(access))))
        : [],
      `This needs ${name}.${member} itself, as a spy does, and it will be gone. Remove this first.`,
    ),
  ]);
}

/** The whole of `X.getInstance.bind(X)`. */
export function bindingCallOf(access: Access): ts.CallExpression | undefined {
  const { parent } = wrapped(access);
  const call = isAccess(parent) && accessedName(parent) === 'bind' ? callOf(parent) : undefined;
  return call?.arguments.length === 1 && isInert(call.arguments[0]) ? call : undefined;
}

/** The class by its name, or as `this` in a static. */
function classValuesOf({ uses, node }: Subject): ts.Node[] {
  return [...usesOfKind(uses, 'value').map((use) => use.node), ...implicitSelvesIn(node)];
}

/** `const { getInstance } = X` and `spyOn(X, 'getInstance')`. */
function takenByName(value: ts.Node, member: string): ts.Node[] {
  const { parent } = wrapped(value);
  if (ts.isCallExpression(parent))
    return parent.arguments.filter((other) => ts.isStringLiteralLike(other) && other.text === member);
  if (!ts.isVariableDeclaration(parent) || !ts.isObjectBindingPattern(parent.name)) return [];
  return parent.name.elements.filter(
    (element) => (element.propertyName ?? element.name).getText() === member,
  );
}
