import type { Place } from '../../source/model';
import { parse, placeOf } from '../../source/parse';
import { placeIn } from '../../source/positions';
import { syntaxErrorsOf } from '../../source/project/syntax-cache';
import { ts } from '../../source/typescript';
import { countWhile, literalAt } from './outline';
import { partsAround, type Detail } from './parts';
import type { Sketch } from './sketch';

/** A file's syntax tree, perhaps with the parts that do not matter left out. */
export interface Excerpt {
  file: ts.SourceFile;
  /** The place of a node in the whole text. */
  placeOf(node: ts.Node): Place;
}

/** Parses what is needed to judge the clues. Undefined when none of them is in code. */
export function excerptOf(
  path: string,
  sketch: Sketch,
  clues: number[],
  detail: Detail,
): Excerpt | undefined {
  if (clues.length === 0) return undefined;
  const outline = sketch.outline();
  if (!outline.balanced) return wholeFile(path, sketch.text);
  const inCode = clues.filter((offset) => !literalAt(outline, offset)).sort((a, b) => a - b);
  if (inCode.length === 0) return undefined;

  const parts = partsAround(sketch, inCode, detail);
  const starts: number[] = [];
  let text = '';
  for (const { start, end } of parts) {
    starts.push(text.length);
    text += `${sketch.text.slice(start, end)}\n`;
  }
  const file = parseCode(path, text);
  if (!file || syntaxErrorsOf(file).length > 0) return wholeFile(path, sketch.text);
  const original = (offset: number) => {
    const index = countWhile(starts.length, (at) => starts[at]! <= offset) - 1;
    return parts[index]!.start + offset - starts[index]!;
  };
  return {
    file,
    placeOf: (node) =>
      placeIn(path, sketch.text, { start: original(node.getStart()), end: original(node.end) }),
  };
}

export function wholeFile(path: string, text: string): Excerpt | undefined {
  const file = parseCode(path, text);
  return file && { file, placeOf };
}

function parseCode(path: string, text: string): ts.SourceFile | undefined {
  return parse(path, text, { jsDocParsingMode: ts.JSDocParsingMode.ParseNone });
}
