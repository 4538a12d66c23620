import { insertAt, type Edit } from '../../syntax/edits';
import type { Span } from '../../syntax/model';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';

/** Indents the lines that start inside a span, other than blank ones and those that are part of a string. */
export function indentEdits(container: ts.Node, { start, end }: Span, indent: string): Edit[] {
  const isText = (node: ts.Node) => ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node);
  const texts = [container, ...findAll(container, isText)].filter(isText);
  const spanned = container.getSourceFile().text.slice(start, end);
  return [...spanned.matchAll(/\n(?![ \t]*\r?\n)/g)]
    .map(({ index }) => start + index + 1)
    .filter((offset) => !texts.some((text) => text.getStart() < offset && offset < text.end))
    .map((offset) => insertAt(container, offset, indent));
}
