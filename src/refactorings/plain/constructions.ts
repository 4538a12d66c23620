// The `new` expressions that give a singleton's instance, where its constructor keeps it.
import { noteAt, refuse, refuseIfAny } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import { constructorOf } from '../../syntax/classes';
import { asThisAccess, isAssignment } from '../../syntax/expressions';
import { contains, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { usesOfKind } from '../../project/uses/use';
import type { Subject } from '../../analysis/subject';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import type { Dismantling } from '../dismantling/dismantle';
import type { FirstRun } from '../dismantling/guards';
import { outsideConstructions } from '../warnings/sharing';

export function sharingConstructions(
  subject: Subject,
  { creation }: ExistingSingleton,
  { guards }: Dismantling,
  firstRun: FirstRun | undefined,
): ts.NewExpression[] {
  const returning = [...guards, ...(firstRun ? [firstRun.test] : [])].filter((guard) =>
    subtreeOf(guard).some(ts.isReturnStatement),
  );
  if (!creation) refuseOtherMakers(subject);
  if (returning.length === 0) return creation ? [] : soleConstruction(subject);
  refuseRepeatedWork(subject, Math.min(...returning.map(({ pos }) => pos)), [
    ...guards,
    ...(firstRun ? [firstRun.test] : []),
  ]);
  const inside = creation ? [] : subject.constructions.filter((call) => contains(subject.node, call));
  return [...outsideConstructions(subject), ...inside].filter((call) => call !== creation);
}

/** An instance that the module made would not be the one that a framework or a subclass makes. */
function refuseOtherMakers({ name, node, uses, constructions }: Subject): void {
  const [subclass] = usesOfKind(uses, 'subclass');
  if (subclass)
    refuse(
      subclass.node,
      'made-elsewhere',
      `An object of this subclass can become the instance of ${name}, so the module cannot make that itself. Stop recording it in the constructor first.`,
    );
  const handedOver =
    ts.getDecorators(node)?.[0] ?? uses.find(({ kind }) => kind === 'value' || kind === 'jsx')?.node;
  if (handedOver && constructions.length === 0)
    refuse(
      handedOver,
      'made-elsewhere',
      `${name} is handed over here to code that constructs it, so the module cannot make the instance itself. Get it from that code instead.`,
    );
}

/** A constructor that only records `this` makes a new instance each time. A test keeps making its own. */
function soleConstruction({ name, constructions, project }: Subject): ts.NewExpression[] {
  const [first, ...others] = constructions.filter((call) => !project.workspace.isTest(pathOf(call)));
  const message = `This makes another ${name} its instance, which will be a constant. Construct it in one place first.`;
  refuseIfAny(others.map((call) => noteAt(call, 'instance-replaced', message)));
  return first ? [first] : [];
}

/** What a constructor does before it returns the stored instance, it does for every caller. */
function refuseRepeatedWork({ name, node }: Subject, returnAt: number, guards: ts.Node[]): void {
  const isOwnSetUp = (statement: ts.Statement) => {
    if (!ts.isExpressionStatement(statement)) return ts.isVariableStatement(statement);
    const { expression } = statement;
    if (isAssignment(expression)) return asThisAccess(expression.left) !== undefined;
    return ts.isCallExpression(expression) && expression.expression.kind === ts.SyntaxKind.SuperKeyword;
  };
  const work = constructorOf(node)?.body?.statements.find(
    (statement) => statement.pos < returnAt && !guards.includes(statement) && !isOwnSetUp(statement),
  );
  if (work)
    refuse(
      work,
      'accessor-does-more',
      `This runs at every new ${name}, and would run only once. Move it to the callers, or below the test for the instance, first.`,
    );
}
