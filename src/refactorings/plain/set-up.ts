import { baseOf, constructorOf, visibilityOf } from '../../syntax/classes';
import { variablesOf, boundNames } from '../../syntax/declarations';
import { isAccess } from '../../syntax/expressions';
import { targetAt } from '../../syntax/references';
import { contains, findAll, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import type { Making } from '../dismantling/making';
import type { Subject } from '../../analysis/subject';
import { isShadowed } from './instance-name';

/**
 * Where the statements that set up a new instance go. They follow its declaration, unless they use private members:
 * then they end the constructor, if that makes no other object.
 */
export function placeOfSetUp(
  subject: Subject,
  making: Making,
  defaults: ts.Expression[],
  gone: ts.Node[],
): 'module' | 'constructor' {
  const { value, before, after, parameters } = making;
  const early = hiddenMemberIn(subject, making, [...defaults, ...before, ...(value ? [value] : [])]);
  const late = hiddenMemberIn(subject, making, after);
  const fitsConstructor =
    before.length === 0 && variablesOf(after).length === 0 && !!value && makesOnlyOne(subject, value);
  const obstacle = early ?? (fitsConstructor ? undefined : late);
  if (obstacle)
    refuse(
      obstacle,
      'accessor-does-more',
      `The instance of ${subject.name} will be made outside the class, which cannot use this. Move it into the constructor first.`,
    );
  refuseTakenVariables(subject, [...parameters, ...variablesOf([...before, ...after])], gone);
  return late ? 'constructor' : 'module';
}

function hiddenMemberIn({ checker }: Subject, { isInstance }: Making, code: ts.Node[]): ts.Node | undefined {
  return code
    .flatMap((node) => subtreeOf(node))
    .filter((part) => isAccess(part) && !isInstance(part))
    .find((access) =>
      targetAt(checker, access)?.declarations?.some((member) => visibilityOf(member) !== 'public'),
    );
}

function makesOnlyOne({ node, constructions, descendants }: Subject, value: ts.Node): boolean {
  const constructor = constructorOf(node);
  const runsToEnd = constructor
    ? findAll(constructor, ts.isReturnStatement, (part) => !ts.isFunctionLike(part)).length === 0
    : !baseOf(node);
  return runsToEnd && descendants.length === 0 && constructions.every((call) => contains(value, call));
}

/** The accessor's variables become the module's, so their names must mean nothing else there. */
function refuseTakenVariables(
  subject: Subject,
  variables: (ts.ParameterDeclaration | ts.VariableDeclaration)[],
  gone: ts.Node[],
): void {
  const { node, name } = subject;
  const clash = variables.find((variable) =>
    boundNames(variable.name).some((bound) => isShadowed(subject, node.getSourceFile(), bound, [], gone)),
  );
  if (clash)
    refuse(
      clash.name,
      'name-clash',
      `This variable has to move out of ${name}, where its name is in use. Rename it first.`,
    );
}
