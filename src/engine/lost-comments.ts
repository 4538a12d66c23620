import { indentationOf, insertAt, matchAt, startsLine, type Edit } from '../syntax/edits';
import { groupBy } from '../syntax/group-by';
import { fileStyleOf } from '../syntax/style';
import { nodeAt } from '../syntax/tree';
import { ts } from '../syntax/typescript';

/**
 * Puts back the comments that stood within a replaced expression, as in `Mast /* why *\/ .getInstance()`. Those of a
 * statement or a member that goes are the business of whatever removes it.
 */
export function withLostComments(edits: Edit[]): Edit[] {
  return [...groupBy(edits, (edit) => edit.file)].flatMap(([, ofFile]) =>
    ofFile.flatMap((edit) => {
      // Code that moves is indented anew, so a comment is known by its first line.
      const isLost = (comment: string) => !ofFile.some(({ text }) => text.includes(firstLineOf(comment)));
      const lost = commentsWithin(edit).filter(isLost);
      return lost.length > 0 ? restored(edit, lost, ofFile) : [edit];
    }),
  );
}

function firstLineOf(comment: string): string {
  return /[^\s/*][^\r\n]*/.exec(comment)?.[0].trimEnd() ?? comment;
}

function commentsWithin({ file, start, end }: Edit): string[] {
  const comments: string[] = [];
  for (const { index } of file.text.slice(start, end).matchAll(/\/[/*]/g)) {
    const comment = commentAt(file, start + index);
    if (!comment || comment.end > end) continue;
    const holder = ts.findAncestor(nodeAt(file, comment.end), isStatementOrMember);
    const isInterior =
      holder && holder.getStart() < comment.pos && (holder.getStart() < start || end < holder.end);
    const text = file.text.slice(comment.pos, comment.end);
    // A JSDoc cast is code, and goes with its expression.
    if (
      isInterior &&
      !ts.isClassLike(holder) &&
      !isBetweenStatements(file, comment) &&
      !/^\/\*\*\s*@/.test(text)
    )
      comments.push(text);
  }
  return comments;
}

function commentAt(file: ts.SourceFile, offset: number): ts.CommentRange | undefined {
  const around = nodeAt(file, offset);
  const next = around.getChildren().find(({ end }) => end > offset) ?? around;
  return [ts.getTrailingCommentRanges, ts.getLeadingCommentRanges]
    .flatMap((rangesAt) => rangesAt(file.text, next.pos) ?? [])
    .find(({ pos }) => pos === offset);
}

function isBetweenStatements(file: ts.SourceFile, { pos }: ts.CommentRange): boolean {
  const around = nodeAt(file, pos);
  return ts.isBlock(around) && around.getStart() < pos;
}

function isStatementOrMember(node: ts.Node): boolean {
  return (ts.isStatement(node) && !ts.isBlock(node)) || ts.isClassElement(node);
}

/** In place where a line may break there, and otherwise above the statement. */
function restored(edit: Edit, comments: string[], others: Edit[]): Edit[] {
  const { file, text, start, end } = edit;
  if (comments.every((comment) => /^\/\*.*$/.test(comment)))
    return [{ ...edit, text: `${text} ${comments.join(' ')}` }];
  const { newline, indent } = fileStyleOf(file);
  const holder = ts.findAncestor(nodeAt(file, start), isStatementOrMember)!;
  const lineBreak = matchAt(/[ \t]*(?:\r\n?|\n)[ \t]*/y, file.text, end);
  const outer = ts.findAncestor(holder, (node) => isStatementOrMember(node) && startsLine(node)) ?? holder;
  const at = outer.getStart();
  const isTaken = others.some((other) => other.start < at && at < other.end);
  if (!/^\s*\??\./.test(file.text.slice(end, end + lineBreak.length + 2)) && !isTaken) {
    const above = comments.map((comment) => comment + newline + indentationOf(outer));
    return [insertAt(file, at, above.join('')), edit];
  }
  const margin = lineBreak.replace(/^[ \t]*/, '') || newline + indentationOf(nodeAt(file, start)) + indent;
  const below = comments.map((comment) => margin + comment).join('');
  return [{ ...edit, text: text + below + (lineBreak ? '' : margin) }];
}
