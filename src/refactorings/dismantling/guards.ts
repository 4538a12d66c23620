// A constructor's part in keeping the instance: `if (instance) return instance; instance = this;`.
import { constructorOf, type ClassNode } from '../../syntax/classes';
import { isReference } from '../../syntax/references';
import { declarationOf } from '../../patterns/syntax/bindings';
import { isConstDeclaration, isStatic, variablesOf } from '../../syntax/declarations';
import { isThis, unwrap } from '../../syntax/expressions';
import { contains, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { writeIn, type Store } from '../../patterns/parts/store';
import { isNothing } from '../../patterns/syntax/nodes';

/** Where callers construct the class, a method that a framework calls may record `this` in the constructor's stead. */
export function guardsOf(node: ClassNode, { store, creation }: ExistingSingleton): ts.Statement[] {
  const recorder = node.members
    .filter(ts.isMethodDeclaration)
    .find((method) => !creation && !isStatic(method) && store.target && contains(method, store.target));
  return [constructorOf(node), recorder]
    .flatMap((member) => member?.body?.statements ?? [])
    .filter((statement) => isGuard(statement, store));
}

/** The store, or a constant of the constructor that was given it. */
function namesStore(node: ts.Node, store: Store): boolean {
  const variable = isReference(node) ? declarationOf(node) : undefined;
  const isLocal =
    variable && isConstDeclaration(variable) && ts.findAncestor(variable, ts.isConstructorDeclaration);
  return store.matches(isLocal && variable.initializer ? unwrap(variable.initializer) : node);
}

function isGuard(statement: ts.Statement, store: Store): boolean {
  const mentionsStore = (code: ts.Node) => subtreeOf(code).some((part) => namesStore(part, store));
  if (ts.isVariableStatement(statement))
    return variablesOf([statement]).every(
      ({ initializer }) => initializer && store.matches(unwrap(initializer)),
    );
  if (ts.isReturnStatement(statement) || ts.isExpressionStatement(statement)) {
    const parts = statement.expression ? subtreeOf(statement.expression) : [];
    const isRecording = ts.isReturnStatement(statement) || parts.some(isThis);
    return mentionsStore(statement) && isRecording && isOnlyAboutStore(statement.expression!, store);
  }
  if (!ts.isIfStatement(statement) || !mentionsStore(statement.expression)) return false;
  return [statement.thenStatement, statement.elseStatement].every((branch) => onlyGuards(branch, store));
}

function onlyGuards(branch: ts.Statement | undefined, store: Store): boolean {
  if (!branch || ts.isThrowStatement(branch) || ts.isReturnStatement(branch)) return true;
  return ts.isBlock(branch)
    ? branch.statements.every((part) => onlyGuards(part, store))
    : isGuard(branch, store);
}

function isOnlyAboutStore(expression: ts.Expression, store: Store): boolean {
  const node = unwrap(expression);
  if (namesStore(node, store) || isThis(node) || isNothing(node) || ts.isStringLiteral(node)) return true;
  if (ts.isPrefixUnaryExpression(node)) return isOnlyAboutStore(node.operand, store);
  if (ts.isTypeOfExpression(node)) return isOnlyAboutStore(node.expression, store);
  return (
    ts.isBinaryExpression(node) && [node.left, node.right].every((side) => isOnlyAboutStore(side, store))
  );
}

/** `if (!instance) { …set up…; instance = this; }`. */
export interface FirstRun {
  test: ts.IfStatement;
  /** What is left of the branch that only the first construction takes. */
  setUp: ts.Statement[];
  /** The rest of it. */
  guards: ts.Statement[];
  /** The condition, and the branch that later constructions take. */
  dropped: ts.Node[];
}

export function firstRunOf(node: ClassNode, store: Store): FirstRun | undefined {
  for (const test of constructorOf(node)?.body?.statements.filter(ts.isIfStatement) ?? []) {
    const branches = [test.thenStatement, test.elseStatement];
    const taken = branches
      .filter((branch) => branch !== undefined && ts.isBlock(branch))
      .find(({ statements }) => statements.some((statement) => writeIn(statement, store)));
    const isOnlyWork = branches.every((branch) => branch === taken || onlyGuards(branch, store));
    if (!taken || !isOnlyWork || isGuard(test, store) || !isOnlyAboutStore(test.expression, store)) continue;
    const guards = taken.statements.filter((statement) => isGuard(statement, store));
    const dropped = [
      test.expression,
      ...branches.flatMap((branch) => (branch && branch !== taken ? branch : [])),
    ];
    return {
      test,
      guards,
      dropped,
      setUp: taken.statements.filter((statement) => !guards.includes(statement)),
    };
  }
  return undefined;
}
