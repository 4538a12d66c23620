import { anchorOf, type ClassNode } from '../../syntax/classes';
import { isAssignment, isWrapper, unwrap, wrapped } from '../../syntax/expressions';
import { isReference, referencesIn, symbolAt } from '../../syntax/references';
import { isSelf } from '../../syntax/self';
import {
  contains,
  findAll,
  isOutsideFunctions,
  siblingsOf,
  statementOf,
  subtreeOf,
  tightTextOf,
} from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Note } from '../../syntax/model';
import { noteAt, Refusal, refuse } from '../../syntax/notes';
import type { Subject } from '../../analysis/subject';
import { bodyOf, parametersOf } from '../../patterns/parts/accessor';
import { withPassingCalls } from '../../patterns/parts/creation';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { writeIn } from '../../patterns/parts/store';
import { declarationOf, valuesOf } from '../../patterns/syntax/bindings';
import { calleeOf } from '../../patterns/syntax/callees';
import { functionAround, isNothing, type Func } from '../../patterns/syntax/nodes';

/** What a singleton does once, to make its instance. All else in its accessor only keeps and returns it. */
export interface Making {
  /** The `new`, with any call around it. Undefined where callers construct the class. */
  value: ts.Expression | undefined;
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
  if (starter) throw new Refusal([startedByHand(subject.name, starter)]);
  const value = creation && withAlternatives(withPassingCalls(creation), singleton);
  const { isInstance, isPlumbing } = plumbingTests(subject, singleton, value);
  // The steps around the call of a helper, and those around the creation in it.
  const call =
    helper && accessor && findAll(accessor, ts.isCallExpression).find((part) => calleeOf(part) === helper);
  const [outer, inner] = [call, value].map((code) => stepsAround(code, singleton, isPlumbing)) as [
    Steps,
    Steps,
  ];
  const before = [...outer.before, ...inner.before];
  const after = [...inner.after, ...outer.after];
  const steps = [...before, ...after];
  const plumbing = [accessor && bodyOf(accessor), helper?.body, store.declaration?.initializer];
  const work = [
    ...store.initializations.flatMap((statement) => conditionAround(subject.node, statement) ?? []),
    ...[...plumbing, ...store.initializations].flatMap((code) => strayIn(code, steps, isPlumbing)),
    ...steps.flatMap((step) => findAll(step, ts.isReturnStatement, isOutsideFunctions)),
    ...(helper?.parameters ?? []),
    ...(holder && !helper ? [holder] : []),
  ];
  if (work[0]) refuseWork(subject, work[0]);

  const isStoredFirst = inner.isStoredFirst || (inner.after.length === 0 && outer.isStoredFirst);
  const read = steps.flatMap(referencesIn).map((name) => symbolAt(subject.checker, name)?.valueDeclaration);
  const parameters = parametersOf(accessor).filter((parameter) => read.includes(parameter));
  return { value, before, after, parameters, isStoredFirst, isInstance };
}

/** All of a making, in the order in which it runs. */
export function codeOfMaking({ before, value, after }: Making): ts.Node[] {
  return [...before, ...(value ? [value] : []), ...after];
}

export function startedByHand(name: string, starter: Func): Note {
  return noteAt(
    anchorOf(starter),
    'started-by-hand',
    `${name} is made here, apart from any static method of the class that hands it out. Make such a method create it first.`,
  );
}

export function refuseWork({ name }: Subject, work: ts.Node): never {
  refuse(work, 'accessor-does-more', workMessage(name, work));
}

function workMessage(name: string, work: ts.Node): string {
  if (ts.isParameter(work))
    return `The instance of ${name} is made in a function that takes this argument. Inline that function first.`;
  const isCondition =
    ts.isIfStatement(work) || (ts.isIfStatement(work.parent) && work.parent.expression === work);
  if (isCondition || ts.isTryStatement(work))
    return `This decides whether there is an instance of ${name}, or which, and would be lost. Make the instance in one way, and always, first.`;
  return `This does more than hand out the instance of ${name}, and would be lost. Move it first: into the constructor if it sets the instance up, or else to the callers.`;
}

/** With the rest of `debug ? new A(1) : new A(2)`. */
function withAlternatives(value: ts.Expression, singleton: ExistingSingleton): ts.Expression {
  const { parent } = wrapped(value);
  const isChoice =
    ts.isConditionalExpression(parent) &&
    [parent.whenTrue, parent.whenFalse].every((branch) => subtreeOf(branch).some(ts.isNewExpression)) &&
    !subtreeOf(parent).some(singleton.store.matches);
  return isChoice ? withAlternatives(parent, singleton) : value;
}

type Steps = Pick<Making, 'before' | 'after' | 'isStoredFirst'>;

function stepsAround(
  code: ts.Node | undefined,
  singleton: ExistingSingleton,
  isPlumbing: (node: ts.Node) => boolean,
): Steps {
  const made = ts.findAncestor(
    code,
    (node) => ts.isStatement(node) || ((ts.isClassElement(node) || ts.isFunctionLike(node)) && 'quit'),
  ) as ts.Statement | undefined;
  if (!made) return { before: [], after: [], isStoredFirst: false };
  const once = runOnceWith(made, singleton);
  const steps = once.filter((statement) => statement !== made && !isPlumbing(statement));
  const after = steps.filter(({ pos }) => pos > made.pos);
  return {
    before: steps.filter(({ pos }) => pos < made.pos),
    after,
    isStoredFirst: once.some(
      (statement) => writeIn(statement, singleton.store) && statement.pos < (after[0]?.pos ?? 0),
    ),
  };
}

/** The statements that run only when the instance is made. */
function runOnceWith(made: ts.Statement, { accessor, helper }: ExistingSingleton): readonly ts.Statement[] {
  const statements = siblingsOf(made);
  const owner = made.parent.parent as ts.Node | undefined;
  if (!owner) return [];
  if (owner === helper || ts.isIfStatement(owner)) return statements;
  // What a static block does first is no part of the singleton, and stays where it is.
  if (ts.isClassStaticBlockDeclaration(owner)) return statements.slice(statements.indexOf(made));
  if (!accessor || !contains(accessor, made)) return [];
  const earlyReturn = statements.findLastIndex(
    (statement) => statement.pos < made.pos && findAll(statement, ts.isReturnStatement).length > 0,
  );
  return earlyReturn === -1 ? [] : statements.slice(earlyReturn + 1);
}

/** The `if` or `try` that decides, as the class is defined, whether a statement runs. */
function conditionAround(node: ClassNode, statement: ts.Statement): ts.Node | undefined {
  const { parent } = statement;
  const isPlain = parent === statementOf(node).parent || parent.parent?.parent === node;
  if (isPlain || functionAround(statement) !== functionAround(node)) return undefined;
  return ts.isBlock(parent) ? parent.parent : parent;
}

/** The conditions and statements that are neither plumbing nor among the steps. */
function strayIn(
  node: ts.Node | undefined,
  steps: ts.Node[],
  isPlumbing: (node: ts.Node) => boolean,
): ts.Node[] {
  if (!node || steps.includes(node) || isPlumbing(node)) return [];
  if (ts.isBlock(node)) return node.statements.flatMap((inner) => strayIn(inner, steps, isPlumbing));
  if (!ts.isIfStatement(node)) return [node];
  const parts = [node.expression, node.thenStatement, node.elseStatement];
  return parts.flatMap((part) => strayIn(part, steps, isPlumbing));
}

/** Plumbing is code that does nothing but test, keep and return the instance, directly or through local variables. */
function plumbingTests(
  { node: own }: Subject,
  { accessor, store, helper, holder, form }: ExistingSingleton,
  value: ts.Expression | undefined,
): Record<'isInstance' | 'isPlumbing', (node: ts.Node) => boolean> {
  const aliases = new Set<ts.Node | undefined>();
  const isInstance = (node: ts.Node) =>
    store.matches(node) || (isReference(node) && aliases.has(declarationOf(node)));
  // Several methods may each make it on demand, in the same words.
  const isMade = (node: ts.Node) =>
    (node.kind === value?.kind && tightTextOf(node) === tightTextOf(value)) ||
    (ts.isCallExpression(node) && helper !== undefined && calleeOf(node) === helper);
  const isHeld = (node: ts.Node) =>
    holder !== undefined && (node === holder || (ts.isExpression(node) && store.matches(holderReadBy(node))));
  // An accessor that does not make the instance may complain that there is none, and soon there always is one.
  const mayComplain = form === 'eager' || !value;

  function isPlumbing(node: ts.Node | undefined): boolean {
    if (!node || isMade(node) || isInstance(node) || isHeld(node)) return true;
    if (ts.isBlock(node)) return node.statements.every(isPlumbing);
    if (ts.isIfStatement(node))
      return [node.expression, node.thenStatement, node.elseStatement].every(isPlumbing);
    if (ts.isThrowStatement(node)) return mayComplain && accessor !== undefined && contains(accessor, node);
    if (ts.isVariableStatement(node)) return node.declarationList.declarations.every(isPlumbing);
    if (ts.isVariableDeclaration(node)) return store.locals.includes(node) || aliases.has(node);
    if (ts.isReturnStatement(node) || ts.isExpressionStatement(node)) return isPlumbing(node.expression);
    if (isWrapper(node) || ts.isTypeOfExpression(node)) return isPlumbing(node.expression);
    if (ts.isPrefixUnaryExpression(node)) return isPlumbing(node.operand);
    if (ts.isConditionalExpression(node))
      return [node.condition, node.whenTrue, node.whenFalse].every(isPlumbing);
    if (isAssignment(node)) return isInstance(unwrap(node.left)) && isPlumbing(node.right);
    if (ts.isBinaryExpression(node))
      return isPlumbing(node.left) && (isPlumbing(node.right) || isSelf(own, node.right));
    return ts.isEmptyStatement(node) || ts.isStringLiteral(node) || isNothing(node);
  }

  const block = ts.findAncestor(value, ts.isClassStaticBlockDeclaration);
  const scopes = [accessor, helper, block, ...store.initializations];
  for (const variable of scopes.flatMap((scope) => (scope ? findAll(scope, ts.isVariableDeclaration) : []))) {
    const holdsInstance = (given: ts.Node) =>
      subtreeOf(given).some((part) => isMade(part) || isInstance(part)) && isPlumbing(given);
    if (valuesOf(variable).some(holdsInstance)) aliases.add(variable);
  }
  return { isInstance, isPlumbing };
}

/** The `holder` of `holder()`, `holder.value` and `holder.get()`. */
function holderReadBy(read: ts.Expression): ts.Node {
  if (!ts.isCallExpression(read)) return ts.isPropertyAccessExpression(read) ? read.expression : read;
  const callee = read.expression;
  return ts.isPropertyAccessExpression(callee) && /^get(?:Value)?$|^value$/.test(callee.name.text)
    ? callee.expression
    : callee;
}
