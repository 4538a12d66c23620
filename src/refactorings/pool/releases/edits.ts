import {
  endOfStatement,
  indentationOf,
  insertAt,
  matchAt,
  replaceSpan,
  startsLine,
  type Edit,
} from '../../../syntax/edits';
import { groupBy } from '../../../syntax/group-by';
import { freeName, hasWord } from '../../../syntax/names';
import { continuesLine } from '../../../syntax/statement-guards';
import { fileStyleOf } from '../../../syntax/style';
import { ts } from '../../../syntax/typescript';
import { endOfLineAt } from '../../writing/class-body';
import { indentEdits } from '../layout';
import type { ReleasePoint } from './lifetime';

export type Release = ReleasePoint & {
  /** `Spark.release(spark)`. */
  call: string;
  /** Of the variable. */
  declaration: ts.Statement;
};

export function releaseEdits(unordered: Release[]): Edit[] {
  const releases = unordered.toSorted((a, b) => a.declaration.pos - b.declaration.pos);
  const returns = groupBy(
    releases.filter((release) => release.kind === 'return'),
    ({ last }) => last,
  );
  return [
    ...[...returns.values()].flatMap((alike) => returnAfterReleases(alike, layoutOf(alike[0]!, releases))),
    // Where several end at one statement, the innermost closes first.
    ...releases.flatMap((release) => closing(release, layoutOf(release, releases), releases)).reverse(),
    ...releases.flatMap((release) => opening(release, layoutOf(release, releases))),
  ];
}

/** How statements are added around a release: on lines of their own, or on the line that is there. */
interface Layout {
  /** What stands before a statement. */
  line: string;
  /** One level. */
  indent: string;
  semi: string;
  /** Where new statements go after an old one, and the semicolon that it may need first. */
  after: (statement: ts.Statement) => { offset: number; lead: string };
}

function layoutOf(release: Release, releases: Release[]): Layout {
  const file = release.last.getSourceFile();
  if (!hasOwnLines(release)) {
    const after = (statement: ts.Statement) => ({
      offset: statement.end,
      lead: statement.getText().endsWith(';') ? '' : ';',
    });
    return { line: ' ', indent: '', semi: ';', after };
  }
  const { newline, indent, semi } = fileStyleOf(file);
  return {
    line: newline + indentationOf(firstOf(release)) + indent.repeat(depthOf(release, releases)),
    indent,
    semi,
    after: (statement) => ({ offset: endOfLineAt(file.text, endOfStatement(statement)), lead: '' }),
  };
}

function returnAfterReleases(
  releases: (Release & { kind: 'return' })[],
  { line, semi, after }: Layout,
): Edit[] {
  const { last, annotation } = releases[0]!;
  const code = ts.findAncestor(last, ts.isFunctionLike)!.getText();
  const result = freeName(['result', 'returned'], (name) => hasWord(code, name));
  const statements = [...releases.map(({ call }) => call).reverse(), `return ${result}`];
  const { offset, lead } = after(last);
  const space = matchAt(/\s/y, last.getSourceFile().text, last.getStart() + 'return'.length) ? '' : ' ';
  return [
    replaceSpan(
      last,
      last.getStart(),
      last.getStart() + 'return'.length,
      `const ${result}${annotation} =${space}`,
    ),
    insertAt(last, offset, lead + statements.map((statement) => line + statement + semi).join('')),
  ];
}

function opening(release: Release, { line, indent, after }: Layout): Edit[] {
  if (release.kind !== 'finally') return [];
  const { before, last } = release;
  const { offset, lead } = after(before);
  // Blank lines stay above the `try`.
  const start =
    offset + (indent ? matchAt(/(?:\r?\n[ \t]*(?=\r?\n))*/y, last.getSourceFile().text, offset).length : 0);
  return [
    insertAt(last, start, `${lead}${line}try {`),
    ...(indent ? indentEdits(last.parent, { start, end: after(last).offset }, indent) : []),
  ];
}

function closing(release: Release, { line, indent, semi, after }: Layout, releases: Release[]): Edit[] {
  const { kind, last, call } = release;
  if (kind === 'return') return [];
  const { offset, lead } = after(last);
  if (kind === 'finally')
    return [insertAt(last, offset, `${line}} finally {${line}${indent}${call}${semi}${line}}`)];
  const { text } = last.getSourceFile();
  const following = matchAt(/\s*.*/y, text, offset).trimStart();
  // A block that a blank line sets off from what follows stays set off.
  const isFirst = releases.findLast((other) => other.last === last) === release;
  const gap = isFirst && last.getText().endsWith('}') ? matchAt(/\r?\n(?=[ \t]*\r?\n)/y, text, offset) : '';
  return [
    insertAt(last, offset, lead + (indent && gap) + line + call + (continuesLine(following) ? ';' : semi)),
  ];
}

function firstOf(release: Release): ts.Statement {
  return release.kind === 'finally' ? release.before : release.last;
}

function hasOwnLines(release: Release): boolean {
  const { text } = release.last.getSourceFile();
  const endsLine = (statement: ts.Statement) =>
    matchAt(/[ \t]*[^\s]?/y, text, endOfLineAt(text, endOfStatement(statement))).trim() === '';
  const first = firstOf(release);
  // Without semicolons, a guard may stand before it.
  const opensLine = startsLine(first) || text[first.getStart() - 1] === ';';
  return opensLine && endsLine(first) && endsLine(release.last);
}

/** How many of the other new `try` blocks a release lies in. */
function depthOf(release: Release, releases: Release[]): number {
  const { last } = release;
  const surrounds = (outer: Release, index: number) =>
    outer.kind === 'finally' &&
    outer.last.getSourceFile() === last.getSourceFile() &&
    outer.before.end <= last.pos &&
    (last.end < outer.last.end || (last.end === outer.last.end && index < releases.indexOf(release)));
  return releases.filter((outer, index) => surrounds(outer, index) && hasOwnLines(outer)).length;
}
