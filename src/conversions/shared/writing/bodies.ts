import { replace, replaceSpan, type Edit } from '../../../source/edits';
import type { ts } from '../../../source/typescript';
import type { Subject } from '../../subject';
import { renderMembers } from './class-body';
import { indented } from './members';

/** Gives a member's body other statements. */
export function rewriteBody(subject: Subject, body: ts.Block, lines: string[]): Edit {
  return replace(body, `{${bodyLines(subject, lines)}}`);
}

/** Adds statements at the end of a member's body. */
export function appendToBody(subject: Subject, body: ts.Block, lines: string[]): Edit {
  const content = body.getText().slice(0, -1).trimEnd();
  return replaceSpan(body, body.getStart() + content.length, body.end - 1, bodyLines(subject, lines));
}

function bodyLines({ style }: Subject, lines: string[]): string {
  return style.newline + renderMembers([indented(lines)], style) + style.newline + style.memberIndent;
}
