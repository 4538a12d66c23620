import { constructorOf, superCallsIn } from '../../../syntax/classes';
import { boundNames } from '../../../syntax/declarations';
import { isReference } from '../../../syntax/references';
import { contains, findAll, isInClosure } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { refuse } from '../../../syntax/notes';
import { lineageOf } from '../../../analysis/lineage';
import type { Subject } from '../../../analysis/subject';
import { isWriteTarget, returnOfOther, returnsIn, selfReferences } from '../instance';

/** A constructor's statements: those up to `super(…)`, which stay, and the rest, which become a method. */
export interface ConstructorParts {
  head: ts.Statement[];
  tail: ts.Statement[];
}

export function constructorPartsOf({ node, name, checker }: Subject): ConstructorParts {
  const constructor = constructorOf(node);
  if (!constructor) return { head: [], tail: [] };
  const { statements } = constructor.body!;
  const replacement = returnOfOther(lineageOf(checker, node).classes, node);
  if (replacement) {
    const message = `The constructor of ${name} may return another object, which a pool cannot reuse. Move that choice to a static method first.`;
    refuse(replacement, 'constructor-returns', message);
  }
  const [early] = constructor.parameters
    .flatMap(selfReferences)
    .filter((self) => !isInClosure(self, constructor));
  if (early) {
    const message = `This default would read ${name} before it is initialized again. Move it into the constructor's body first.`;
    refuse(early, 'default-reads-this', message);
  }

  const split = statements.findLastIndex((statement) => superCallsIn(statement).length > 0) + 1;
  const parts = { head: statements.slice(0, split), tail: statements.slice(split) };
  const mixed = parts.head.flatMap(workBesideSuper)[0];
  if (mixed) {
    const message = `The constructor of ${name} has to be split after super(), and this lies before the last such call. Call super() once, on a line of its own.`;
    refuse(mixed, 'tangled-super', message);
  }
  const shared = nameThatSpans(constructor, parts);
  if (shared) {
    const message = `The constructor of ${name} has to be split after super(), and both parts need the same ${shared.text}. Make it a constant that is declared before super().`;
    refuse(shared, 'tangled-super', message);
  }
  return parts;
}

/** What would come before the fields are set, as these are now set after the whole head. */
function workBesideSuper(statement: ts.Statement): ts.Node[] {
  const supers = superCallsIn(statement);
  const early = selfReferences(statement).filter(
    (self) => supers.length > 0 && !supers.some((call) => contains(call, self)),
  );
  return [...returnsIn(statement), ...early];
}

/** The tail gets copies of the head's variables, which will not do for one that changes, or is hoisted from the tail. */
function nameThatSpans(
  constructor: ts.ConstructorDeclaration,
  { head, tail }: ConstructorParts,
): ts.Identifier | undefined {
  const referencesIn = (statements: ts.Statement[]) =>
    statements.flatMap((statement) => findAll(statement, isReference));
  const [inHead, inTail] = [referencesIn(head), referencesIn(tail)];
  const passed = [
    ...constructor.parameters.flatMap(({ name }) => boundNames(name)),
    ...head.flatMap(namesDeclaredBy),
  ];
  const captured = inHead.filter((use) => passed.includes(use.text) && isInClosure(use, constructor));
  const isShared = ({ text }: ts.Identifier) =>
    inTail.some((use) => use.text === text) &&
    [...captured, ...inTail].some((use) => use.text === text && isWriteTarget(use));
  const late = tail.flatMap(namesDeclaredBy).filter((name) => !passed.includes(name));
  return captured.find(isShared) ?? inHead.find(({ text }) => late.includes(text));
}

export function namesDeclaredBy(statement: ts.Statement): string[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  return ts.isDeclarationStatement(statement) && statement.name ? [statement.name.text] : [];
}
