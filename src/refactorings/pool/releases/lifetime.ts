import { modifierOf } from '../../../syntax/declarations';
import { isReference } from '../../../syntax/references';
import { contains, findAll } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { namesDeclaredBy } from '../members/constructor-parts';
import { resultTypeOf } from './result';

/** Where on one path an object is released. */
export type ReleasePoint =
  | { kind: 'after'; last: ts.Statement }
  /** The value goes into a constant, which is returned after the release. `annotation` is its `: Type`, if it needs one. */
  | { kind: 'return'; last: ts.ReturnStatement; annotation: string }
  /** A `try` holds the statements that follow `before`. */
  | { kind: 'finally'; before: ts.Statement; last: ts.Statement };

/**
 * For a pool with no cap. A path that leaves early gets no release: the collector takes that object, as it did before
 * there was a pool.
 */
export function pointsAfterLastUse(
  checker: ts.TypeChecker,
  statements: readonly ts.Statement[],
  uses: ts.Node[],
): ReleasePoint[] {
  const index = statements.findLastIndex((statement) => uses.some((use) => contains(statement, use)));
  const [before, last] = [statements[index - 1], statements[index]];
  if (!last) return [];
  if (mayComplete(checker, last)) return [{ kind: 'after', last }];
  if (!ts.isReturnStatement(last))
    return branchesOf(last).flatMap((branch) => pointsAfterLastUse(checker, branch.statements, uses));
  const annotation = resultTypeOf(checker, last.expression!);
  if (annotation !== undefined) return [{ kind: 'return', last, annotation }];
  return before ? [{ kind: 'finally', before, last }] : [];
}

function branchesOf(statement: ts.Statement | undefined): ts.Block[] {
  if (statement && ts.isIfStatement(statement))
    return [statement.thenStatement, statement.elseStatement].flatMap(branchesOf);
  return statement && ts.isBlock(statement) ? [statement] : [];
}

/** Whether control can reach the statement after this one. A doubt counts as no, as that only costs a release. */
function mayComplete(checker: ts.TypeChecker, statement: ts.Statement): boolean {
  const completes = (inner: ts.Statement) => mayComplete(checker, inner);
  const breaks = () => findAll(statement, ts.isBreakStatement).some((jump) => targetOf(jump) === statement);
  if (ts.isReturnStatement(statement) || ts.isThrowStatement(statement)) return false;
  if (ts.isBreakOrContinueStatement(statement)) return false;
  if (ts.isExpressionStatement(statement))
    return (
      !ts.isCallExpression(statement.expression) ||
      !(checker.getTypeAtLocation(statement.expression).flags & ts.TypeFlags.Never)
    );
  if (ts.isBlock(statement)) return statement.statements.every(completes);
  if (ts.isIfStatement(statement))
    return [statement.thenStatement, statement.elseStatement].some((branch) => !branch || completes(branch));
  if (ts.isTryStatement(statement)) {
    const { tryBlock, catchClause, finallyBlock } = statement;
    return (
      (completes(tryBlock) || (!!catchClause && completes(catchClause.block))) &&
      (!finallyBlock || completes(finallyBlock))
    );
  }
  if (ts.isSwitchStatement(statement))
    return breaks() || (statement.caseBlock.clauses.at(-1)?.statements ?? []).every(completes);
  return !isEndless(statement) || breaks();
}

function isEndless(statement: ts.Statement): boolean {
  if (ts.isForStatement(statement)) return !statement.condition;
  return (
    (ts.isWhileStatement(statement) || ts.isDoStatement(statement)) &&
    statement.expression.kind === ts.SyntaxKind.TrueKeyword
  );
}

function targetOf(jump: ts.BreakStatement): ts.Node | undefined {
  const isTarget = (node: ts.Node) => ts.isIterationStatement(node, false) || ts.isSwitchStatement(node);
  return jump.label ? undefined : ts.findAncestor(jump, isTarget);
}

/**
 * For a pool with a cap, to which every object has to come back, even after an exception. There is none if a `try`
 * would change what names mean.
 */
export function pointsOnEveryPath(
  declaration: ts.Statement,
  statements: readonly ts.Statement[],
  uses: ts.Node[],
): ReleasePoint[] {
  const start = statements.indexOf(declaration) + 1;
  const end = statements.findLastIndex((statement) => uses.some((use) => contains(statement, use))) + 1;
  const used = statements.slice(start, end);
  if (used.length === 0) return [{ kind: 'after', last: declaration }];

  // A `try` hides the variables declared in it from what follows, so then that goes in as well.
  const wrapped = used.some(declaresName) ? statements.slice(start) : used;
  const hidden = wrapped.flatMap(namesDeclaredBy);
  const isNeededAbove = statements
    .slice(0, start)
    .some((statement) => findAll(statement, isReference).some(({ text }) => hidden.includes(text)));
  if (isNeededAbove || wrapped.some(isBoundToBlock)) return [];
  return [{ kind: 'finally', before: declaration, last: wrapped.at(-1)! }];
}

function declaresName(statement: ts.Statement): boolean {
  return namesDeclaredBy(statement).length > 0;
}

/** What cannot stand in a `try`, or would no longer be hoisted out of one. */
function isBoundToBlock(statement: ts.Statement): boolean {
  return (
    ts.isDeclarationStatement(statement) || modifierOf(statement, ts.SyntaxKind.ExportKeyword) !== undefined
  );
}
