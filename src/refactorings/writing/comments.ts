import { ts } from '../../syntax/typescript';
import type { Store } from '../../patterns/parts/store';
import { commentsAbove } from './class-body';

/** The comments that go with what declares the store, as lines with no margin. */
export function commentsOn({ declaration, initializations }: Store): string[] {
  const node =
    declaration && ts.isVariableDeclaration(declaration)
      ? declaration.parent.parent
      : (declaration ?? initializations[0]);
  if (!node) return [];
  const start = ts.isClassElement(node) ? node.getStart() - commentsAbove(node).length : docsStartOf(node);
  const comments = node.getSourceFile().text.slice(start, node.getStart()).trim();
  return comments ? commentLines(comments) : [];
}

/** Where a statement's JSDoc starts. One that opens the file, or that a blank line sets apart, is not its own. */
export function docsStartOf(statement: ts.Node): number {
  const { text } = statement.getSourceFile();
  const last = ts.getLeadingCommentRanges(text, statement.pos)?.at(-1);
  const isAboutFile = last?.pos === 0 && !text.slice(0, last.end).includes('@type');
  const isAttached = last && !isAboutFile && !/\n\s*\n/.test(text.slice(last.end, statement.getStart()));
  return isAttached && text.startsWith('/**', last.pos) ? last.pos : statement.getStart();
}

/** A comment as lines with no margin. */
export function commentLines(comment: string): string[] {
  return comment.split(/\r\n?|\n/).map((line) => line.trim().replace(/^\*/, ' *'));
}
