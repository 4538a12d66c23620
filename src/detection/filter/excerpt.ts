import type { Place, Span } from '../../source/model';
import { parse, placeOf } from '../../source/parse';
import { placeIn } from '../../source/positions';
import { syntaxErrorsOf } from '../../source/project/syntax-cache';
import { ts } from '../../source/typescript';
import { blocksAt, countWhile, type Block, type Outline } from './outline';
import { statementsOf, type Statement } from './statements';

/** A file's syntax tree, perhaps with the parts that do not matter left out. */
export interface Excerpt {
  file: ts.SourceFile;
  /** The place of a node in the whole text. */
  placeOf(node: ts.Node): Place;
}

/** How much of a statement around a clue is needed. */
export type Detail = 'classes' | 'statements';

/** A statement up to this long is kept whole. A longer one, unless it is a class, is itself excerpted. */
const SHORT = { classes: 6000, statements: 200 };
/** A neighbour up to this long may be a helper, and is kept whole. A longer one keeps its header. */
const SHORT_NEIGHBOUR = { classes: 1200, statements: 200 };

const WORD = /[\p{L}_$][\p{L}\p{N}_$]*/gu;
const HEADER =
  /^(?:@[^]*?\s)??(?:(?:export|default|declare|abstract|async)\s+)*(class|function|const|let|var|namespace)\b[\s*]*([\p{L}\p{N}_$]*)/u;
const LINKS = /^(?:import|export\s*(?:[{*=]|default\s+(?!class|function|abstract|async))|module\.|exports\.)/;

/** Parses the statements that hold the clues and the neighbours that they name or that name them. */
export function excerptOf(
  path: string,
  outline: Outline,
  clues: number[],
  detail: Detail,
): Excerpt | undefined {
  if (!outline.balanced) return wholeFile(path, outline.text);
  const parts = partsOf(
    outline,
    outline.root,
    [...clues].sort((a, b) => a - b),
    detail,
  );
  const starts: number[] = [];
  let text = '';
  for (const { start, end } of parts) {
    starts.push(text.length);
    text += `${outline.text.slice(start, end)}\n`;
  }
  const file = parseCode(path, text);
  if (!file || syntaxErrorsOf(file).length > 0) return wholeFile(path, outline.text);
  const original = (offset: number) => {
    const index = countWhile(starts.length, (at) => starts[at]! <= offset) - 1;
    return parts[index]!.start + offset - starts[index]!;
  };
  return {
    file,
    placeOf: (node) =>
      placeIn(path, outline.text, { start: original(node.getStart()), end: original(node.end) }),
  };
}

export function wholeFile(path: string, text: string): Excerpt | undefined {
  const file = parseCode(path, text);
  return file && { file, placeOf };
}

function parseCode(path: string, text: string): ts.SourceFile | undefined {
  return parse(path, text, { jsDocParsingMode: ts.JSDocParsingMode.ParseNone });
}

function partsOf(outline: Outline, block: Block, clues: number[], detail: Detail): Span[] {
  const { text } = outline;
  const statements = statementsOf(outline, block).map((statement) => ({
    statement,
    header: HEADER.exec(text.slice(statement.start, statement.blocks[0]?.start ?? statement.end)),
    parts: [] as Span[],
  }));
  const used = new Set<string>();
  const declared = new Set<string>();
  const wordsIn = ({ start, end }: Span) => text.slice(start, end).match(WORD) ?? [];

  for (const entry of statements) {
    const { statement, header } = entry;
    if (!holdsClue(statement, clues)) continue;
    const isWhole = lengthOf(statement) <= SHORT[detail] || (detail === 'classes' && header?.[1] === 'class');
    entry.parts = isWhole
      ? [statement]
      : thinned(statement, (child) => {
          if (!holdsClue(child, clues)) return lengthOf(child) <= 200 ? [child] : [];
          return detail === 'classes' && isClassBody(outline, child)
            ? [child]
            : partsOf(outline, child, clues, detail);
        });
    for (const part of entry.parts) for (const word of wordsIn(part)) used.add(word);
    if (header?.[2]) declared.add(header[2]);
  }

  // Twice, since a helper has helpers and a class has its `X.instance = …` lines.
  for (let round = 0; round < 2; round++) {
    for (const entry of statements) {
      if (entry.parts.length > 0) continue;
      const { statement, header } = entry;
      const isShort = lengthOf(statement) <= SHORT_NEIGHBOUR[detail];
      const isLink = LINKS.test(text.slice(statement.start, statement.start + 40));
      const isVariable = /^(?:const|let|var)$/.test(header?.[1] ?? '');
      const isNamed = used.has(header?.[2] ?? '');
      const words = isLink || (isShort && (isNamed || round === 0)) ? wordsIn(statement) : [];
      const names =
        (isLink && text[statement.start] === 'i') || (isVariable && !header?.[2]) ? used : declared;
      if (!isNamed && !words.some((word) => names.has(word) && !IMPORT_WORDS.has(word))) continue;
      entry.parts = isShort || isLink ? [statement] : thinned(statement, () => []);
      if (round === 0 && !isLink && isShort) for (const word of words) used.add(word);
    }
  }
  return statements.flatMap((entry) => entry.parts);
}

const IMPORT_WORDS = new Set(['import', 'from', 'as', 'type', 'const', 'let', 'var']);

function isClassBody(outline: Outline, block: Block): boolean {
  const before = blocksAt(outline, block.start - 1).at(-1)!.start;
  return /\bclass\b[^;{}]*\{$/.test(outline.text.slice(Math.max(before, block.start - 300), block.start));
}

/** The statement with each of its blocks reduced to what `inside` keeps. */
function thinned(statement: Statement, inside: (block: Block) => Span[]): Span[] {
  const parts: Span[] = [];
  let start = statement.start;
  for (const block of statement.blocks) {
    const kept = inside(block);
    if (kept[0] === block) continue;
    parts.push({ start, end: block.start });
    for (const part of kept) parts.push(part);
    start = block.end;
  }
  return [...parts, { start, end: statement.end }];
}

function holdsClue({ start, end }: Span, clues: number[]): boolean {
  return (clues[countWhile(clues.length, (index) => clues[index]! < start)] ?? end) < end;
}

function lengthOf({ start, end }: Span): number {
  return end - start;
}
