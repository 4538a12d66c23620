import { modifierOf } from '../../../syntax/declarations';
import { isReference } from '../../../syntax/references';
import { contains, findAll } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { namesDeclaredBy } from '../members/halves';

/** How far an object is needed. */
interface Extent {
  last: ts.Statement;
  /** Control may leave before the last use has run. */
  needsFinally: boolean;
}

/** A variable whose object provably stays in its block. */
export interface Loan extends Extent {
  variable: string;
  /** The class, as this file spells it. */
  owner: string;
  declaration: ts.Statement;
}

/**
 * Undefined if a `try` is needed and would change what names mean. An exception only costs a capped pool anything:
 * otherwise the object is simply not reused.
 */
export function extentOf(
  declaration: ts.Statement,
  statements: readonly ts.Statement[],
  uses: ts.Node[],
  isCapped: boolean,
): Extent | undefined {
  const start = statements.indexOf(declaration) + 1;
  const end = statements.findLastIndex((statement) => uses.some((use) => contains(statement, use))) + 1;
  const used = statements.slice(start, end);
  const needsFinally = used.length > 0 && (isCapped || used.some(mayLeave));
  if (!needsFinally) return { last: used.at(-1) ?? declaration, needsFinally };

  // A `try` hides the variables declared in it from what follows, so then that goes in as well.
  const wrapped = used.some(declaresName) ? statements.slice(start) : used;
  const hidden = wrapped.flatMap(namesDeclaredBy);
  const isNeededAbove = statements
    .slice(0, start)
    .some((statement) => findAll(statement, isReference).some(({ text }) => hidden.includes(text)));
  return isNeededAbove || wrapped.some(isBoundToBlock) ? undefined : { last: wrapped.at(-1)!, needsFinally };
}

function mayLeave(statement: ts.Statement): boolean {
  const isExit = (node: ts.Node) => {
    if (!ts.isBreakOrContinueStatement(node))
      return ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isYieldExpression(node);
    const target = ts.findAncestor(node, (outer) => isTargetOf(node, outer));
    return !target || !contains(statement, target);
  };
  return isExit(statement) || findAll(statement, isExit, (node) => !ts.isFunctionLike(node)).length > 0;
}

function isTargetOf(jump: ts.BreakOrContinueStatement, node: ts.Node): boolean {
  if (jump.label) return ts.isLabeledStatement(node) && node.label.text === jump.label.text;
  return ts.isIterationStatement(node, false) || (ts.isBreakStatement(jump) && ts.isSwitchStatement(node));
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
