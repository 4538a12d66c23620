import { insertAt, matchAt, replace, replaceSpan, startsLine, type Edit } from '../../syntax/edits';
import { render } from '../../syntax/style';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import { endOfLineAt, renderMembers } from './class-body';
import { commentLines } from './comments';
import { indented } from './members';

/** Gives a member's body other statements. One that is an expression stays so if they only return a value. */
export function rewriteBody(subject: Subject, body: ts.ConciseBody, lines: string[]): Edit {
  if (ts.isBlock(body)) return replace(body, `{${bodyLines(subject, lines)}}`);
  const value = /^return (.*);$/.exec(lines.join('\n'))?.[1];
  if (value) return replace(body, value);
  // The brace belongs on the arrow's line, so comments after the arrow move into the block.
  const between = body.getSourceFile().text.slice(body.pos, body.getStart()).trim();
  const comments = between ? commentLines(between) : [];
  return replaceSpan(body, body.pos, body.end, ` {${bodyLines(subject, [...comments, ...lines])}}`);
}

/** Adds statements at the end of a member's body. */
export function appendToBody(subject: Subject, body: ts.Block, lines: string[]): Edit {
  const content = body.getText().slice(0, -1).trimEnd();
  return replaceSpan(body, body.getStart() + content.length, body.end - 1, bodyLines(subject, lines));
}

/** Adds statements at the start of a member's body. The code in it is not touched, as other edits may lie there. */
export function prependToBody(subject: Subject, body: ts.ConciseBody, lines: string[]): Edit[] {
  const { style } = subject;
  const { text } = body.getSourceFile();
  const added = style.newline + renderMembers([indented(lines)], style);
  const inner = render(['\tx'], style.memberIndent, style).slice(0, -1);
  const closing = `${style.newline}${style.memberIndent}}`;
  if (!ts.isBlock(body))
    return [
      replaceSpan(body, body.getStart(), body.getStart(), `{${added}${style.newline}${inner}return `),
      replaceSpan(body, body.end, body.end, style.semi + closing),
    ];
  const [first] = body.statements;
  if (!first) return [appendToBody(subject, body, lines)];
  const opening = body.getStart() + 1;
  if (startsLine(first)) return [insertAt(body, endOfLineAt(text, opening), added)];
  return [
    replaceSpan(
      body,
      opening,
      opening + matchAt(/[ \t]*/y, text, opening).length,
      added + style.newline + inner,
    ),
    replaceSpan(body, body.getStart() + body.getText().slice(0, -1).trimEnd().length, body.end, closing),
  ];
}

function bodyLines({ style }: Subject, lines: string[]): string {
  return style.newline + renderMembers([indented(lines)], style) + style.newline + style.memberIndent;
}
