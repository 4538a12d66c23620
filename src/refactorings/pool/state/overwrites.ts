import { constructorOf, type ClassNode } from '../../../syntax/classes';
import {
  accessedName,
  asThisAccess,
  callOf,
  isAccess,
  isPlainAssignment,
  isThis,
  unwrap,
  wrapped,
  type Access,
} from '../../../syntax/expressions';
import { ts } from '../../../syntax/typescript';
import {
  accessOn,
  codeRunBy,
  fieldsOf,
  isDeferred,
  isDefinition,
  isWriteTarget,
  keyOf,
  keysChangedBy,
  objectCallOn,
  returnsIn,
  selfReferences,
  selvesOf,
} from '../instance';
import type { Property } from './properties';
import { isMadeObservable } from '../reactive/mobx-calls';

/** What running one class's share of the construction a second time does to an object. */
export interface Overwrites {
  /** The properties that are certain to be set before anything reads them, and so need no clearing. */
  names: Set<string>;
  /** Which keys it adds, or in what order, depends on how it goes. */
  isIrregular: boolean;
  /** The constructor itself hands the object to code that is not followed, such as a mixin. */
  handsOut: boolean;
}

interface Run extends Overwrites {
  classes: ClassNode[];
  named: Map<string, Property>;
  readFirst: Set<string>;
  entered: Set<ts.Node>;
  /** From here on, anything may have been read or skipped. */
  isLost: boolean;
}

/** `inherited` are the names that the bases have overwritten by then. When in doubt, a property is left out. */
export function overwritesOf(
  node: ClassNode,
  classes: ClassNode[],
  named: Map<string, Property>,
  inherited: Iterable<string>,
): Overwrites {
  const flags = { isIrregular: false, handsOut: false, isLost: false };
  const run: Run = {
    classes,
    named,
    names: new Set(inherited),
    readFirst: new Set(),
    entered: new Set(),
    ...flags,
  };
  for (const field of fieldsOf(node)) {
    if (ts.isParameter(field)) overwrite(run, keyOf(field));
    else if (field.initializer) assign(run, keyOf(field), field.initializer);
  }
  execute(run, constructorOf(node)?.body?.statements ?? []);
  return run;
}

function overwrite(run: Run, name: string | undefined): void {
  if (name !== undefined && run.names.has(name)) return;
  const addsKey = !run.named.get(name ?? '')?.present;
  // A key that is cleared comes back last, so all keys after it have to be cleared as well.
  const isCertain =
    name !== undefined && !run.isLost && !run.readFirst.has(name) && !(addsKey && run.isIrregular);
  if (isCertain) run.names.add(name);
  else run.isIrregular ||= addsKey;
}

function assign(run: Run, name: string, value: ts.Expression): void {
  if (!ts.isFunctionLike(unwrap(value))) evaluate(run, value);
  overwrite(run, name);
}

/** Statements that are certain to be reached. */
function execute(run: Run, statements: readonly ts.Statement[]): void {
  for (const statement of statements) {
    if (ts.isExpressionStatement(statement)) evaluate(run, statement.expression);
    else if (ts.isBlock(statement)) execute(run, statement.statements);
    else if (!ts.isIfStatement(statement) || !branchAlike(run, statement))
      touch(run, selfReferences(statement));
    run.isLost ||= returnsIn(statement).length > 0;
  }
}

/** Takes an `if` whose branches both set the same properties in the same order for certain. */
function branchAlike(run: Run, { expression, thenStatement, elseStatement }: ts.IfStatement): boolean {
  if (!elseStatement) return false;
  touch(run, selfReferences(expression));
  const [first, second] = [thenStatement, elseStatement].map((branch) => {
    const fork = {
      ...run,
      names: new Set(run.names),
      readFirst: new Set(run.readFirst),
      entered: new Set(run.entered),
    };
    execute(fork, [branch]);
    return fork;
  }) as [Run, Run];
  const outcome = ({ names, isIrregular, handsOut, isLost }: Run) =>
    JSON.stringify([[...names], isIrregular, handsOut, isLost]);
  if (outcome(first) !== outcome(second)) return false;
  Object.assign(run, first);
  for (const name of second.readFirst) run.readFirst.add(name);
  return true;
}

/** An expression that is certain to be reached. */
function evaluate(run: Run, expression: ts.Expression): void {
  const node = unwrap(expression);
  if (isPlainAssignment(node)) {
    const target = asThisAccess(node.left);
    if (target && run.named.has(keyOf(target))) return assign(run, keyOf(target), node.right);
    const setter = target && codeRunBy(run.classes, target).find(ts.isSetAccessor);
    if (setter && enter(run, setter, [node.right])) return;
  } else if (ts.isCallExpression(node)) {
    const [first, ...others] = node.arguments;
    const change = first && isThis(first) ? objectCallOn(first) : undefined;
    if (change && isDefinition(change)) {
      touch(run, others.flatMap(selfReferences));
      return keysChangedBy(change).forEach((name) => overwrite(run, name));
    }
    const callee = node.questionDotToken ? undefined : asThisAccess(node.expression);
    const method =
      callee && !run.named.has(keyOf(callee)) && codeRunBy(run.classes, callee).find(ts.isMethodDeclaration);
    if (method && enter(run, method, node.arguments)) return;
  }
  touch(run, selfReferences(node));
}

/** Follows a call, if the method is certain to run to its end. */
function enter(
  run: Run,
  method: ts.MethodDeclaration | ts.SetAccessorDeclaration,
  args: readonly ts.Node[],
): boolean {
  const statements = [...method.body!.statements];
  const last = statements.at(-1);
  if (last && ts.isReturnStatement(last) && last.expression && isThis(last.expression)) statements.pop();
  if (run.entered.has(method) || isDeferred(method) || statements.flatMap(returnsIn).length > 0) return false;
  touch(run, [...args, ...method.parameters].flatMap(selfReferences));
  run.entered.add(method);
  execute(run, statements);
  return true;
}

/** Uses of the instance that may or may not happen. */
function touch(run: Run, selves: ts.Node[]): void {
  for (const self of selves) {
    const access = accessOn(self);
    if (access) {
      touchMember(run, access);
    } else if (!isOnlyBound(self) && !isMadeObservable(self)) {
      run.isLost = run.isIrregular = true;
      run.handsOut ||= !objectCallOn(self) && !ts.findAncestor(self, ts.isMethodDeclaration);
    }
  }
}

function touchMember(run: Run, access: Access): void {
  const name = keyOf(access);
  if (!run.names.has(name)) {
    run.readFirst.add(name);
    run.isIrregular ||= isWriteTarget(access) && run.named.get(name)?.present === false;
  }
  const code = codeRunBy(run.classes, access);
  const isUnknown = accessedName(access) === undefined || (code.length === 0 && callOf(access) !== undefined);
  if (isUnknown) run.isLost = run.isIrregular = true;
  if (isBind(accessOn(access))) return;
  for (const part of code.filter((candidate) => !run.entered.has(candidate))) {
    run.entered.add(part);
    touch(run, selvesOf(part));
  }
}

/** The `this` of `this.method.bind(this)`. */
function isOnlyBound(self: ts.Node): boolean {
  const { parent } = wrapped(self);
  return ts.isCallExpression(parent) && isBind(parent.expression);
}

function isBind(node: ts.Node | undefined): boolean {
  return node !== undefined && isAccess(node) && accessedName(node) === 'bind';
}
