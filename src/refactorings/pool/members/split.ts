import { endOfStatement, insertAt, matchAt, replaceSpan, startsLine, type Edit } from '../../../syntax/edits';
import { continuesLine } from '../../../syntax/statement-guards';
import { constructorOf } from '../../../syntax/classes';
import { endOfLineAt, renderMembers, type Block } from '../../writing/class-body';
import { indented } from '../../writing/members';
import type { Subject } from '../../../analysis/subject';
import type { ConstructorParts } from './constructor-parts';

export interface Split {
  /** The constructor's new last statements. */
  closing: string[];
  /** The members that follow it. */
  between: Block[];
  /** The method that the tail ends up in, less the tail and the closing brace. */
  opening: Block;
}

/** Ends the constructor after its head and opens a method before its tail, so that the tail's lines stay put. */
export function splitConstructor(subject: Subject, { head, tail }: ConstructorParts, split: Split): Edit[] {
  const { node, style } = subject;
  const { newline, memberIndent, indent } = style;
  const { text } = node.getSourceFile();
  const body = constructorOf(node)!.body!;
  const last = head.at(-1);
  const cut = endOfLineAt(text, last ? endOfStatement(last) : body.statements.pos);
  const next = cut + matchAt(/[ \t]*/y, text, cut).length;
  const brace = body.end - 1;
  const members =
    newline + renderMembers([[...indented(split.closing), '}'], ...split.between, split.opening], style);

  const breakBefore = (offset: number, margin: string) =>
    replaceSpan(node, text.slice(0, offset).trimEnd().length, offset, newline + margin);
  const crowded = head
    .filter((statement) => !startsLine(statement) && text[statement.getStart() - 1] !== ';')
    .map((statement) => breakBefore(statement.getStart(), memberIndent + indent));
  if (next === brace) return [...crowded, replaceSpan(node, cut, brace, members + newline + memberIndent)];

  // A blank line that set the tail off from the head would now open a method, or split its assignments.
  const blank = last || tail.length === 0 ? matchAt(/(?:\r?\n[ \t]*(?=\r?\n))*/y, text, next) : '';
  const middle = /[\r\n]/.test(text.charAt(next))
    ? replaceSpan(node, next, next + blank.length, members)
    : replaceSpan(node, cut, next, members + newline + memberIndent + indent);
  const closing = startsLine(body.getLastToken()!) ? [] : [breakBefore(brace, memberIndent)];
  return [...crowded, middle, ...guardTail(subject, { head, tail }), ...closing];
}

/** The tail used to follow a brace or `super(…)`. Now it may follow an assignment with no semicolon. */
function guardTail({ style }: Subject, { head, tail: [first] }: ConstructorParts): Edit[] {
  const last = head.at(-1);
  const isGuarded = last !== undefined && endOfStatement(last) < last.end;
  const needsGuard = first && !style.semi && !isGuarded && continuesLine(first.getText());
  return needsGuard ? [insertAt(first, first.getStart(), ';')] : [];
}
