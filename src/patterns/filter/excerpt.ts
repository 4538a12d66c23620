import type { Place, Span } from '../../syntax/model';
import { syntaxErrorsOf } from '../../syntax/compiler-internals';
import { parse, placeOf } from '../../syntax/parse';
import { placeIn } from '../../syntax/positions';
import { firstIndexWhere } from '../../syntax/sorted';
import { ts } from '../../syntax/typescript';
import type { Kept } from './context';
import { isNameList, type Scope } from './pieces';
import type { Sketch } from './sketch';

/** A file's syntax tree, perhaps with the parts that do not matter left out. */
export interface Excerpt {
  file: ts.SourceFile;
  /** The place of a node in the whole text. */
  placeOf(node: ts.Node): Place;
}

/** Parses the kept pieces, or the whole file if they are no valid code. */
export function excerptOf(path: string, sketch: Sketch, kept: Kept): Excerpt | undefined {
  if (!sketch.root) return wholeFile(path, sketch.text);
  if (kept.size === 0) return undefined;
  let text = '';
  const parts = spansOf(sketch, sketch.root(), kept).map(({ start, end }) => {
    const at = text.length;
    text += `${sketch.text.slice(start, end)}\n`;
    return { at, start };
  });
  const file = parseCode(path, text);
  if (!file || syntaxErrorsOf(file).length > 0) return wholeFile(path, sketch.text);
  const original = (offset: number) => {
    const { at, start } = parts[firstIndexWhere(parts, (part) => part.at > offset) - 1]!;
    return start + offset - at;
  };
  return {
    file,
    placeOf: (node) =>
      placeIn(path, sketch.text, { start: original(node.getStart()), end: original(node.end) }),
  };
}

function spansOf(sketch: Sketch, { pieces, block }: Scope, kept: Kept): Span[] {
  return pieces.flatMap((piece, index) => {
    const extent = kept.get(piece);
    if (!extent) return [];
    // A piece keeps a comment with a tag, which may be `@private` or give a type.
    const gap = pieces[index - 1]?.end ?? block.start;
    let start = sketch.text.slice(gap, piece.start).includes('@') ? gap : piece.start;
    const spans: Span[][] = [];
    for (const child of piece.blocks) {
      const inner = piece.inner.find((scope) => scope.block === child);
      const isEmptied = extent === 'hollow' && !isNameList(sketch.code, child);
      if (!inner && !isEmptied) continue;
      spans.push([{ start, end: child.start }], inner ? spansOf(sketch, inner, kept) : []);
      start = child.end;
    }
    return [...spans.flat(), { start, end: piece.end }];
  });
}

export function wholeFile(path: string, text: string): Excerpt | undefined {
  const file = parseCode(path, text);
  return file && { file, placeOf };
}

function parseCode(path: string, text: string): ts.SourceFile | undefined {
  return parse(path, text, { jsDocParsingMode: ts.JSDocParsingMode.ParseNone });
}
