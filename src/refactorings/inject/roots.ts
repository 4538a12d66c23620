// The places where passing the instance on ends: an entry point, a module's own code, or a test.
import { isFunc } from '../../patterns/syntax/nodes';
import { declarationOf } from '../../patterns/syntax/bindings';
import { indentationOf, insertAt, replace, replaceSpan, type Edit } from '../../syntax/edits';
import { groupBy } from '../../syntax/group-by';
import { freeName, pascalCase } from '../../syntax/names';
import { pathOf } from '../../syntax/parse';
import { contains, findAll, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { replaceValue } from '../dismantling/moved-code';
import { removeStatements } from '../dismantling/removal';
import { endOfLineAt } from '../writing/class-body';
import { constantHolding, isVariableName } from './bindings';
import { keep, type Removal, type Swap } from './removal';
import type { Survey } from './survey';
import { styleOf } from './write-receiver';

/** A file that needs the instance where no parameter gives it. */
export interface Root {
  file: ts.SourceFile;
  reads: ts.Expression[];
  calls: ts.Node[];
  swaps: Swap[];
}

export function rootsOf(reads: ts.Expression[], calls: ts.Node[], swaps: Swap[] = []): Root[] {
  const places = [...reads, ...calls, ...swaps.map(({ node }) => node)];
  return [...groupBy(places, (place) => place.getSourceFile())].map(([file, own]) => ({
    file,
    reads: reads.filter((read) => own.includes(read)),
    calls: calls.filter((call) => own.includes(call)),
    swaps: swaps.filter(({ node }) => own.includes(node)),
  }));
}

/** Whether each can make an instance of its own: the application has one, and no test loads another. */
export function areIndependent({ graph }: Survey, roots: Root[]): boolean {
  const [tests, entries] = [true, false].map((wanted) =>
    roots.filter(({ file }) => graph.index.isInTest(file) === wanted),
  );
  const loadsAnother = (test: Root) =>
    roots.some((other) => other !== test && graph.mayLoad(pathOf(test.file), pathOf(other.file)));
  return entries!.length <= 1 && !tests!.some(loadsAnother);
}

/** A name for the instance that nothing in the file hides, but for the constants that hold it already. */
export function freeNameIn({ file, reads }: Root, wish: string, going: ts.Node[]): string {
  const isRelease = (name: ts.Identifier) => {
    const declaration = declarationOf(name);
    return (
      !!declaration &&
      (going.includes(declaration) || reads.some((read) => constantHolding(read) === declaration))
    );
  };
  const names = findAll(file, isVariableName).filter((name) => !isRelease(name));
  return freeName([wish, `shared${pascalCase(wish)}`], (name) => names.some(({ text }) => text === name));
}

/** Makes a root's reads name a variable. A statement that would say nothing then goes. */
export function redirectRootReads(reads: ts.Expression[], name: string): Edit[] {
  const isIdle = (read: ts.Expression) =>
    ts.isExpressionStatement(read.parent) || constantHolding(read)?.name.getText() === name;
  return [
    ...removeStatements(reads.filter(isIdle).map((read) => ts.findAncestor(read, ts.isStatement)!)),
    ...reads
      .filter((read) => !isIdle(read) && read.getText() !== name)
      .map((read) => replaceValue(read, name)),
  ];
}

/** `const config = new Config()`, as late as it can stand, and what the root then calls it. */
export function makeInstanceIn(
  survey: Survey,
  root: Root,
  making: NonNullable<Removal['making']>,
  wish: string,
  going: ts.Node[],
): { name: string; edits: Edit[] } {
  const { file, reads, calls, swaps } = root;
  if (reads.length + calls.length === 0)
    return {
      name: wish,
      edits: swaps.flatMap(({ node }) =>
        ts.isArrowFunction(node.parent) ? [replace(node, '{}')] : removeStatements([node.parent]),
      ),
    };
  const first = firstStatementNeeding(survey, root);
  const { newline, semi } = styleOf(file);
  const margin = newline + indentationOf(first);
  const written = (lines: string[]) => lines.map((line) => line.replace(/;$/, semi));
  const isWhole = (read: ts.Expression) =>
    read.parent === first || (constantHolding(read) && statementOf(read) === first);
  const adopted = swaps.length === 0 ? reads.find(isWhole) : undefined;
  const own = adopted && constantHolding(adopted)?.name.getText();
  const name = freeNameIn(root, own ?? wish, going);
  const others = reads.filter((read) => read !== adopted);
  if (adopted && (own ?? name) === name) {
    const setUp = written(making.setUp(name))
      .map((line) => margin + line)
      .join('');
    return {
      name,
      edits: [
        replace(adopted, own ? making.creation : `const ${name} = ${making.creation}`),
        insertAt(file, endOfLineAt(file.text, first.end), setUp),
        ...redirectRootReads(others, name),
      ],
    };
  }
  const lines = written([
    `${swaps.length > 0 ? 'let' : 'const'} ${name} = ${making.creation};`,
    ...making.setUp(name),
  ]);
  const isApart = ts.isSourceFile(first.parent) && first.getText().includes('\n');
  const swapping = swaps.flatMap(({ node, fake }): Edit[] =>
    fake
      ? [
          replaceSpan(node, node.getStart(), fake.getStart(), `${name} = `),
          replaceSpan(node, fake.end, node.end, ''),
        ]
      : [
          replace(
            node,
            ts.isArrowFunction(node.parent)
              ? `{ ${name} = ${making.creation}${semi} }`
              : `${name} = ${making.creation}`,
          ),
        ],
  );
  const start = startWithComments(first);
  const idle = reads.find((read) => read.parent === first);
  if (idle) keep(idle, 'This only makes the instance, which a test then replaces.');
  return {
    name,
    edits: [
      insertAt(file, start, lines.join(margin) + (isApart ? newline : '') + margin),
      ...swapping,
      ...redirectRootReads(reads, name),
    ],
  };
}

/** The arguments of the one statement by which a root starts the singleton, before anything needs it. */
export function startArgumentsIn(survey: Survey, root: Root, starts: ts.CallExpression[]): string {
  const [start, again] = starts.filter((call) => root.reads.includes(call));
  const first = firstStatementNeeding(survey, root);
  const isFirst = start && statementOf(start) === first && (start.parent === first || constantHolding(start));
  if (!isFirst || again)
    keep(again ?? start ?? first, 'It is not started by one statement here, ahead of all that needs it.');
  return root.file.text.slice(start.arguments.pos - 1, start.end);
}

/** In the `main` that holds all the needs and runs once, or else among the file's own statements. */
function firstStatementNeeding({ graph }: Survey, { file, reads, calls, swaps }: Root): ts.Statement {
  const needs = [...reads, ...calls, ...swaps.map(({ node }) => node)];
  const isScope = (node: ts.Node): node is ts.Block =>
    ts.isBlock(node) &&
    isFunc(node.parent) &&
    needs.every((need) => contains(node, need)) &&
    graph.runsOnce(node.statements[0]!);
  const { statements } = ts.findAncestor(needs[0], isScope) ?? file;
  const triggers = [...graph.triggersOf(needs, (place) => place.getSourceFile() === file)];
  return statements.find((statement) => triggers.some((trigger) => contains(statement, trigger)))!;
}

/** The comments directly above a statement stay with it. */
function startWithComments(statement: ts.Statement): number {
  const { text } = statement.getSourceFile();
  let start = statement.getStart();
  for (const { pos, end } of (statement.pos > 0 &&
    ts.getLeadingCommentRanges(text, statement.pos)?.toReversed()) ||
    []) {
    if (/\n\s*\n/.test(text.slice(end, start))) break;
    start = pos;
  }
  return start;
}
