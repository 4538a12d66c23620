import { anchorOf } from '../../syntax/classes';
import { isAssignment, isNullish, isWrapper, unwrap } from '../../syntax/expressions';
import { isReference, referencesIn, symbolAt } from '../../syntax/references';
import { isSelf, staticNameOf } from '../../syntax/self';
import { findAll, isOutsideFunctions, subtreeOf, siblingsOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import type { Subject } from '../../analysis/subject';
import { bodyOf, parametersOf, stepsOf } from '../../patterns/parts/accessor';
import { localValuesIn, withPassingCalls } from '../../patterns/parts/creation';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { writeIn } from '../../patterns/parts/store';

/** What a singleton does once, to make its instance. All else in its accessor only keeps and returns it. */
export interface Making {
  /** The `new`, with any call around it. */
  value: ts.Expression;
  before: ts.Statement[];
  after: ts.Statement[];
  /** The accessor's parameters that `before` and `after` read. */
  parameters: ts.ParameterDeclaration[];
  /** The instance is kept before `after` runs, so that this can ask for it. */
  isStoredFirst: boolean;
  /** Whether a node of `after` stands for the instance. */
  isInstance: (node: ts.Node) => boolean;
}

/** Refuses an accessor that does any other work, which would be lost with it. Not for the async form. */
export function makingOf(subject: Subject, singleton: ExistingSingleton): Making {
  const { accessor, helper, holder, starter, creation, store } = singleton;
  if (starter)
    refuse(
      anchorOf(starter),
      'started-by-hand',
      `Callers decide here when ${subject.name} is made, and with what. Make its accessor create it first.`,
    );
  const value = withPassingCalls(creation);
  const members = [accessor, helper].filter((member) => member !== undefined);
  const { isInstance, isPlumbing } = plumbingTests(subject, singleton, value, members.map(bodyOf));

  const made = holder
    ? undefined
    : ts.findAncestor(value, (node) => ts.isStatement(node) || ts.isClassElement(node));
  const once = made && ts.isStatement(made) ? runOnceWith(made, singleton) : [];
  const steps = once.filter((statement) => statement !== made && !isPlumbing(statement));
  const kept = [...(holder ? [] : members.flatMap(stepsOf)), ...store.initializations];
  const work = [
    ...kept.flatMap((statement) => strayIn(statement, steps, isPlumbing)),
    ...steps.flatMap((step) => findAll(step, ts.isReturnStatement, isOutsideFunctions)),
    ...store.initializations.filter(isConditionalInitialization).map(({ parent }) => parent.parent),
    ...(helper?.parameters ?? []),
    ...(holder ? stepsOf(accessor!).slice(0, -1) : []),
  ];
  if (work[0]) refuseWork(subject, work[0]);

  const before = steps.filter(({ pos }) => pos < value.pos);
  const after = steps.filter(({ pos }) => pos > value.pos);
  const isStoredFirst = once.some(
    (statement) => writeIn(statement, store) && statement.pos < (after[0]?.pos ?? 0),
  );
  const read = steps.flatMap(referencesIn).map((name) => symbolAt(subject.checker, name)?.valueDeclaration);
  const parameters = parametersOf(accessor).filter((parameter) => read.includes(parameter));
  return { value, before, after, parameters, isStoredFirst, isInstance };
}

export function refuseWork({ name }: Subject, work: ts.Node): never {
  refuse(
    work,
    'accessor-does-more',
    `This does more than hand out the instance of ${name}, and would be lost. Move it into the constructor first.`,
  );
}

/** The statements that run only when the instance is made. */
function runOnceWith(made: ts.Statement, { helper }: ExistingSingleton): readonly ts.Statement[] {
  const statements = siblingsOf(made);
  const owner = made.parent.parent as ts.Node | undefined;
  if (!owner) return [];
  if (owner === helper || ts.isIfStatement(owner)) return statements;
  // What a static block does first is no part of the singleton, and stays where it is.
  if (ts.isClassStaticBlockDeclaration(owner)) return statements.slice(statements.indexOf(made));
  const earlyReturn = statements.findLastIndex(
    (statement) => statement.pos < made.pos && findAll(statement, ts.isReturnStatement).length > 0,
  );
  return earlyReturn === -1 ? [] : statements.slice(earlyReturn + 1);
}

function isConditionalInitialization({ parent }: ts.Statement): boolean {
  return (
    ts.findAncestor(parent, ts.isClassStaticBlockDeclaration) !== undefined &&
    !ts.isClassElement(parent.parent)
  );
}

/** The conditions and statements that are neither plumbing nor among the steps. */
function strayIn(node: ts.Node, steps: ts.Node[], isPlumbing: (node: ts.Node) => boolean): ts.Node[] {
  if (steps.includes(node) || isPlumbing(node)) return [];
  if (ts.isBlock(node)) return node.statements.flatMap((inner) => strayIn(inner, steps, isPlumbing));
  if (!ts.isIfStatement(node)) return [node];
  const parts = [node.expression, node.thenStatement, node.elseStatement ?? []].flat();
  return parts.flatMap((part) => strayIn(part, steps, isPlumbing));
}

/** Plumbing is code that does nothing but test, keep and return the instance, directly or through local variables. */
function plumbingTests(
  { node: own }: Subject,
  { store, helper }: ExistingSingleton,
  value: ts.Expression,
  bodies: ts.Node[],
): Record<'isInstance' | 'isPlumbing', (node: ts.Node) => boolean> {
  const scope = ts.findAncestor(value, ts.isClassStaticBlockDeclaration);
  const aliases = new Set<string>();
  const isInstance = (node: ts.Node) => store.matches(node) || (isReference(node) && aliases.has(node.text));
  const isHelperCall = (node: ts.Node) =>
    ts.isCallExpression(node) &&
    helper !== undefined &&
    staticNameOf(own, node.expression) === helper.name.getText();

  function isPlumbing(node: ts.Node | undefined): boolean {
    if (!node || node === value || isInstance(node) || isHelperCall(node)) return true;
    if (ts.isBlock(node)) return node.statements.every(isPlumbing);
    if (ts.isIfStatement(node))
      return [node.expression, node.thenStatement, node.elseStatement].every(isPlumbing);
    if (ts.isVariableStatement(node)) return node.declarationList.declarations.every(isPlumbing);
    if (ts.isVariableDeclaration(node))
      return store.locals.includes(node) || aliases.has(node.name.getText());
    if (ts.isReturnStatement(node) || ts.isExpressionStatement(node)) return isPlumbing(node.expression);
    if (isWrapper(node) || ts.isTypeOfExpression(node)) return isPlumbing(node.expression);
    if (ts.isPrefixUnaryExpression(node)) return isPlumbing(node.operand);
    if (ts.isConditionalExpression(node))
      return [node.condition, node.whenTrue, node.whenFalse].every(isPlumbing);
    if (isAssignment(node)) return isInstance(unwrap(node.left)) && isPlumbing(node.right);
    if (ts.isBinaryExpression(node))
      return isPlumbing(node.left) && (isPlumbing(node.right) || isSelf(own, node.right));
    return (
      ts.isEmptyStatement(node) || ts.isStringLiteral(node) || (ts.isExpression(node) && isNullish(node))
    );
  }

  for (const local of [...bodies, ...(scope ? [scope] : [])].flatMap(localValuesIn)) {
    const holdsInstance = subtreeOf(local.value).some(
      (part) => part === value || isInstance(part) || isHelperCall(part),
    );
    if (holdsInstance && isPlumbing(local.value)) aliases.add(local.name);
  }
  return { isInstance, isPlumbing };
}
