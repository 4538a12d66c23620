import type { ClassNode } from '../syntax/classes';
import { isStatic } from '../syntax/declarations';
import { accessedName, isAccess, isThis, unwrap, writeTo, type Access } from '../syntax/expressions';
import { targetAt } from '../syntax/references';
import { findAll, isOutsideFunctions } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { isFallback } from './fallbacks';
import type { Subject } from './subject';
import { constructionCode, instanceMembers, lineageOf } from './lineage';

/** Code that runs, each node with whether it runs every time. */
export type Reach = Map<ts.Node, boolean>;

interface Extent {
  /** How many arguments the functions among the roots are given. Those parameters' defaults do not run. */
  given?: number;
  /** The parameters that are known to be undefined. */
  omitted?: ts.Node[];
  /** Code that runs only after an `await` counts too. */
  pastAwait?: boolean;
}

export function reachOfConstruction(
  subject: Subject,
  also: readonly ts.Node[] = [],
  extent: Extent = {},
): Reach {
  const { classes } = lineageOf(subject.checker, subject.node);
  return reachOf(subject, [...classes.flatMap(constructionCode), ...also], extent);
}

/** What a class runs as it is defined. */
export function staticCode(node: ClassNode): ts.Node[] {
  return node.members.filter(isStatic).flatMap((member): ts.Node[] => {
    if (ts.isClassStaticBlockDeclaration(member)) return [...member.body.statements];
    const value = ts.isPropertyDeclaration(member) ? member.initializer : undefined;
    return value ? [value] : [];
  });
}

/** Follows calls, accessors and `new` into the files that are loaded. A method among the roots counts as called. */
export function reachOf(
  subject: Subject,
  roots: readonly ts.Node[],
  { given = 0, omitted = [], pastAwait }: Extent = {},
): Reach {
  const reach: Reach = new Map();
  const { classes } = lineageOf(subject.checker, subject.node);
  const pending: { code: ts.Node; certain: boolean }[] = [];

  function enter(code: ts.Node, certain: boolean, count: number): void {
    if (ts.isClassLike(code)) {
      for (const part of lineageOf(subject.checker, code).classes.flatMap(constructionCode))
        start(part, certain, count);
    } else if (ts.isFunctionLike(code) && 'body' in code && code.body) {
      const defaults = code.parameters.slice(count).flatMap(({ initializer }) => initializer ?? []);
      const isLazy = code.asteriskToken !== undefined;
      pending.push(...[...defaults, code.body].map((part) => ({ code: part, certain: certain && !isLazy })));
    }
  }

  function start(code: ts.Node, certain: boolean, count: number): void {
    if (ts.isClassElement(code)) enter(code, certain, count);
    else pending.push({ code, certain });
  }

  function visit(node: ts.Node, certain: boolean): void {
    if (!isEvaluated(node) || reach.get(node) === true || reach.get(node) === certain) return;
    reach.set(node, certain);
    for (const { code, isCertain, count } of calledBy(subject, classes, node))
      enter(code, certain && isCertain, count);
    let isReached = certain;
    ts.forEachChild(node, (child) => {
      visit(child, isReached && (!isConditional(child) || isFallback(subject, child, omitted)));
      if (!ts.isStatement(child)) return false;
      if (holds(child, ts.isReturnStatement) || holds(child, ts.isAwaitExpression)) isReached = false;
      return !pastAwait && alwaysAwaits(child);
    });
  }

  for (const root of roots) start(root, true, given);
  for (const { code, certain } of pending) {
    subject.project.checkpoint();
    visit(code, certain);
  }
  return reach;
}

interface Callee {
  code: ts.Node;
  isCertain: boolean;
  count: number;
}

/** Calls that run their callbacks only after the current module has loaded. */
const DEFERRING = new Set(
  'setTimeout setInterval setImmediate queueMicrotask requestAnimationFrame nextTick addEventListener then catch finally on once'.split(
    ' ',
  ),
);

/** The functions and classes that one node runs, or that it hands to a call which may run them. */
export function calledBy(subject: Subject, classes: ClassNode[], node: ts.Node): Callee[] {
  const definitions = (expression: ts.Expression) => definitionsOf(subject, classes, unwrap(expression));
  const certainly = (codes: ts.Node[], count: number) =>
    codes.map((code) => ({ code, isCertain: true, count }));
  if (isAccess(node))
    return certainly(definitions(node).filter(writeTo(node) ? ts.isSetAccessor : ts.isGetAccessor), 1);
  if (ts.isTaggedTemplateExpression(node)) return certainly(definitions(node.tag), Infinity);
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return [];
  if (node.expression.kind === ts.SyntaxKind.SuperKeyword) return [];

  const callee = unwrap(node.expression);
  const name = (isAccess(callee) ? accessedName(callee) : callee.getText()) ?? '';
  const target = ['call', 'apply'].includes(name) && isAccess(callee) ? callee.expression : callee;
  const passed = [...(node.arguments ?? [])];
  const callbacks = DEFERRING.has(name) ? [] : passed.flatMap(definitions).filter(ts.isFunctionLike);
  return [
    ...certainly(definitions(target), passed.length),
    ...callbacks.map((code) => ({ code, isCertain: false, count: 0 })),
  ];
}

/** `this.method` means the subject's own override, wherever in its lineage it is written. */
export function definitionsOf(
  { checker }: Subject,
  classes: ClassNode[],
  expression: ts.Expression,
): ts.Node[] {
  if (ts.isFunctionLike(expression)) return [expression];
  const overriding =
    isAccess(expression) && isOnInstance(classes, expression)
      ? instanceMembers(classes, accessedName(expression))
      : [];
  const declarations =
    overriding.length > 0 ? overriding : (targetAt(checker, expression)?.declarations ?? []);
  return declarations.map((declaration) => {
    const { initializer } = declaration as { initializer?: ts.Expression };
    return initializer ? unwrap(initializer) : declaration;
  });
}

function isOnInstance(classes: ClassNode[], access: Access): boolean {
  const member = isThis(access.expression) && ts.findAncestor(access, ts.isClassElement);
  return !!member && !isStatic(member) && classes.includes(member.parent as ClassNode);
}

export function isEvaluated(node: ts.Node): boolean {
  return !(ts.isTypeNode(node) || ts.isDecorator(node) || ts.isFunctionLike(node) || ts.isClassLike(node));
}

export function holds(statement: ts.Node, test: (node: ts.Node) => boolean): boolean {
  return (
    isEvaluated(statement) && (test(statement) || findAll(statement, test, isOutsideFunctions).length > 0)
  );
}

function alwaysAwaits(statement: ts.Statement): boolean {
  const isSimple = ts.isExpressionStatement(statement) || ts.isVariableStatement(statement);
  const isPlain = (node: ts.Node) => isOutsideFunctions(node) && !isConditional(node);
  return isSimple && findAll(statement, ts.isAwaitExpression, isPlain).some((node) => !isConditional(node));
}

const SHORT_CIRCUITS = [
  ts.SyntaxKind.AmpersandAmpersandToken,
  ts.SyntaxKind.BarBarToken,
  ts.SyntaxKind.QuestionQuestionToken,
  ts.SyntaxKind.AmpersandAmpersandEqualsToken,
  ts.SyntaxKind.BarBarEqualsToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
];

/** Whether a node may be skipped, or its failure caught, when its parent runs. */
export function isConditional(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent)) return parent.expression !== node;
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (ts.isBinaryExpression(parent))
    return parent.right === node && SHORT_CIRCUITS.includes(parent.operatorToken.kind);
  if (ts.isIterationStatement(parent, false)) return parent.statement === node;
  if (ts.isTryStatement(parent)) return parent.catchClause !== undefined && parent.finallyBlock !== node;
  if (ts.isBindingElement(parent)) return parent.initializer === node;
  if (ts.isCallChain(parent)) return parent.expression !== node;
  return ts.isCaseBlock(node);
}
