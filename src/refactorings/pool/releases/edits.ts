import {
  endOfStatement,
  indentationOf,
  insertAt,
  matchAt,
  startsLine,
  type Edit,
} from '../../../syntax/edits';
import { continuesLine } from '../../../syntax/statement-guards';
import { fileStyleOf } from '../../../syntax/style';
import type { ts } from '../../../syntax/typescript';
import { endOfLineAt } from '../../writing/class-body';
import { indentEdits } from '../layout';
import type { Loan } from './extent';

interface Bracket {
  opening: Edit[];
  closing: Edit;
}

export function releaseEdits(unordered: Loan[]): Edit[] {
  const loans = unordered.toSorted((a, b) => a.declaration.pos - b.declaration.pos);
  const brackets = loans.map((loan) =>
    hasOwnLines(loan) ? onOwnLines(loan, depthOf(loan, loans)) : inline(loan),
  );
  // Where several end at one statement, the innermost closes first.
  return [...brackets.map(({ closing }) => closing).reverse(), ...brackets.flatMap(({ opening }) => opening)];
}

function onOwnLines({ declaration, last, owner, variable, needsFinally }: Loan, depth: number): Bracket {
  const file = declaration.getSourceFile();
  const { newline, indent, semi } = fileStyleOf(file);
  const line = newline + indentationOf(declaration) + indent.repeat(depth);
  const release = `${owner}.release(${variable})`;
  const [start, end] = [declaration, last].map((statement) =>
    endOfLineAt(file.text, endOfStatement(statement)),
  ) as [number, number];
  if (!needsFinally) {
    const following = matchAt(/\s*.*/y, file.text, end).trimStart();
    return {
      opening: [],
      closing: insertAt(file, end, line + release + (continuesLine(following) ? ';' : semi)),
    };
  }
  return {
    opening: [
      insertAt(file, start, `${line}try {`),
      ...indentEdits(declaration.parent, { start, end }, indent),
    ],
    closing: insertAt(file, end, `${line}} finally {${line}${indent}${release}${semi}${line}}`),
  };
}

function inline({ declaration, last, owner, variable, needsFinally }: Loan): Bracket {
  const release = `${owner}.release(${variable});`;
  const after = (statement: ts.Statement, text: string) =>
    insertAt(statement, statement.end, `${statement.getText().endsWith(';') ? '' : ';'} ${text}`);
  if (!needsFinally) return { opening: [], closing: after(last, release) };
  return {
    opening: [after(declaration, 'try {')],
    closing: insertAt(last, last.end, ` } finally { ${release} }`),
  };
}

function hasOwnLines({ declaration, last }: Loan): boolean {
  const { text } = last.getSourceFile();
  const endsLine = (statement: ts.Statement) =>
    matchAt(/[ \t]*[^\s]?/y, text, endOfLineAt(text, endOfStatement(statement))).trim() === '';
  return startsLine(declaration) && endsLine(declaration) && endsLine(last);
}

/** How many of the other new `try` blocks a release lies in. */
function depthOf(loan: Loan, loans: Loan[]): number {
  const { last } = loan;
  const surrounds = (outer: Loan, index: number) =>
    outer.last.getSourceFile() === last.getSourceFile() &&
    outer.declaration.end <= last.pos &&
    (last.end < outer.last.end || (last.end === outer.last.end && index < loans.indexOf(loan)));
  return loans.filter((outer, index) => outer.needsFinally && hasOwnLines(outer) && surrounds(outer, index))
    .length;
}
