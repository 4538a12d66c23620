import { contains, isOutsideFunctions, siblingsOf, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import { earlyReads } from '../../analysis/early-reads';
import { reachOf, staticCode, type Reach } from '../../analysis/reach';
import type { Subject } from '../../analysis/subject';

/**
 * The statement after which the instance can be made: the class, whatever below it the construction reads, and
 * whatever ran before an eager instance was made there. `gone` is what is removed from the file.
 */
export function lastNeededStatement(
  subject: Subject,
  constructing: Reach,
  creation: ts.Node,
  gone: ts.Node[],
): ts.Statement {
  const { node, name } = subject;
  const staying = siblingsOf(statementOf(node)).filter(
    (statement) => !gone.some((part) => isWhole(part, statement)),
  );
  const reads = earlyReads(subject, constructing).filter(
    ({ statement }) => !gone.some((part) => isWhole(part, statement)),
  );
  const beyond = reads.find(({ statement }) => statement.parent !== statementOf(node).parent);
  if (beyond)
    refuse(
      beyond.node,
      'not-yet-initialized',
      `The instance of ${name} would read this before it is initialized. Move its declaration above the class first.`,
    );
  const end = Math.max(node.end, creation.pos, ...reads.map(({ statement }) => statement.end));
  return staying.findLast((statement) => statement.getStart() < end)!;
}

function isWhole(part: ts.Node, statement: ts.Statement): boolean {
  if (part === statement) return true;
  return (
    ts.isVariableStatement(statement) &&
    statement.declarationList.declarations.every((variable) => variable === part)
  );
}

/** What runs from the definition of the class up to and including a statement. */
export function reachUpTo(subject: Subject, last: ts.Statement, gone: ts.Node[]): Reach {
  const own = statementOf(subject.node);
  const between = siblingsOf(own).filter(({ pos }) => pos > own.pos && pos <= last.pos);
  const code = [
    ...staticCode(subject.node),
    ...between
      .filter(isOutsideFunctions)
      .flatMap((statement) => (ts.isClassLike(statement) ? staticCode(statement) : [statement])),
  ];
  return reachOf(
    subject,
    code.filter((part) => !gone.some((other) => contains(other, part))),
  );
}
