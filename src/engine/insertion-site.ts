import { componentScripts } from '../syntax/component-scripts';
import type { Span } from '../syntax/model';
import { parse } from '../syntax/parse';
import { kindOf } from '../syntax/paths';
import { isDirective } from '../syntax/tree';
import { ts } from '../syntax/typescript';

/** Where new top-level declarations can go. `before`, the declarations and `after` are inserted at the offset. */
export interface InsertionSite {
  offset: number;
  before: string;
  after: string;
  /** Only a module can `export`. */
  scope: 'module' | 'commonjs' | 'component-instance';
  /** Of a component's script. */
  language?: 'typescript' | 'javascript';
}

/** The first such place at or after the cursor. Undefined in a component with no script. */
export function insertionSite(path: string, text: string, cursor: number): InsertionSite | undefined {
  if (kindOf(path) !== 'component') {
    const file = parse(path, text);
    const scope = file && isCommonJs(file) ? 'commonjs' : 'module';
    return { ...siteWithin(text, { start: 0, end: text.length }, file?.statements, cursor), scope };
  }
  const { spans, extension } = componentScripts(path, text);
  const script = spans.find(({ end }) => cursor <= end) ?? spans.at(-1);
  if (!script) return undefined;
  const statements = parse(path, text)?.statements.filter(
    (statement) => script.start <= statement.getStart() && statement.end <= script.end,
  );
  const tag = text.slice(text.lastIndexOf('<script', script.start), script.start);
  const perInstance = path.endsWith('.vue') ? /\ssetup\b/.test(tag) : !/\bmodule\b/.test(tag);
  return {
    ...siteWithin(text, script, statements, cursor < script.start ? script.end : cursor),
    scope: perInstance ? 'component-instance' : 'module',
    language: extension.startsWith('.ts') ? 'typescript' : 'javascript',
  };
}

function siteWithin(
  text: string,
  script: Span,
  statements: readonly ts.Statement[] | undefined,
  cursor: number,
) {
  const offset = statements ? freeLineEnd(text, script, statements, cursor) : script.end;
  const first = statements?.[0];
  const indent = (first && /^[ \t]*$/.exec(lineUpTo(text, first.getStart()))?.[0]) ?? '';
  const above = text.slice(script.start, offset);
  const below = text.slice(offset, script.end);
  const gapAbove = /\S/.test(above) ? 2 : script.start > 0 ? 1 : 0;
  const gapBelow = /\S/.test(below) ? 2 : 1;
  const missing = (gap: number, blank: string) =>
    '\n'.repeat(Math.max(0, gap - (blank.split('\n').length - 1)));
  const newLines = missing(gapAbove, above.slice(above.trimEnd().length));
  return {
    offset,
    before: newLines + indent.slice(newLines ? 0 : lineUpTo(text, offset).length),
    after: missing(gapBelow, /^\s*/.exec(below)![0]),
  };
}

/** The end of the first line, from the cursor on, at which no statement or comment is cut off from what it belongs to. */
function freeLineEnd(
  text: string,
  script: Span,
  statements: readonly ts.Statement[],
  cursor: number,
): number {
  const lineEnd = (from: number) => Math.min(script.end, from + text.slice(from).search(/\r?\n|$/));
  const spans = statements.map((statement, index): Span => {
    const previous = statements[index - 1];
    // A directive must stay first, and an overload next to its implementation.
    const isTied =
      isDirective(statement) || (previous && ts.isFunctionDeclaration(previous) && !previous.body);
    return { start: isTied ? statement.pos : statement.getStart(), end: statement.end };
  });
  const comments = [script.start, ...statements.map(({ end }) => end)].flatMap((from) => [
    ...(ts.getTrailingCommentRanges(text, from) ?? []).map(({ pos, end }) => ({ start: pos, end })),
    // A comment reaches to the next line, where the code that it describes may start.
    ...(ts.getLeadingCommentRanges(text, from) ?? []).map(({ pos, end }) => ({
      start: pos,
      end: Math.min(script.end, end + (/^[ \t]*\r?\n[ \t]*\S/.exec(text.slice(end))?.[0].length ?? 0)),
    })),
  ]);
  let offset = lineEnd(cursor);
  for (const { start, end } of [...spans, ...comments].sort((a, b) => a.start - b.start))
    if (start <= offset && offset < end) offset = lineEnd(end);
  return offset;
}

function lineUpTo(text: string, offset: number): string {
  return text.slice(offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1, offset);
}

function isCommonJs(file: ts.SourceFile): boolean {
  if (file.fileName.endsWith('.cjs')) return true;
  return (
    /\.jsx?$/.test(file.fileName) &&
    !ts.isExternalModule(file) &&
    /\brequire\(|\bmodule\.exports\b|\bexports\.\w+\s*=/.test(file.text)
  );
}
