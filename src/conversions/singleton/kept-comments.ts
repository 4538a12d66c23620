import { contains, findAll } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { commentsAbove, endOfLineAt, type Block } from '../shared/class-body';
import type { Subject } from '../subject';

const TYPE_TAG = /(?:\r?\n[ \t]*\*)?[ \t]*@(?:type|readonly|private)\b(?:(?!\*\/).)*/g;
const EMPTY_DOCS = /\/\*\*[\s*]*\*\/\s*/g;

/** A new member with the comments of the one that it replaces. JSDoc's types go, as it brings its own. */
export function withCommentsOf({ style }: Subject, member: ts.ClassElement | undefined, block: Block): Block {
  if (!member) return block;
  const { text } = member.getSourceFile();
  const above = commentsAbove(member);
  const prose = style.javascript ? above.replace(TYPE_TAG, '').replace(EMPTY_DOCS, '') : above;
  const beside = text.slice(member.end, endOfLineAt(text, member.end)).trim();
  const [first = '', ...rest] = [...(beside ? [beside] : []), ...block];
  return [prose + first, ...rest];
}

/** The comments in a body, less those that go with the code that is `moved` out of it. */
export function commentsIn(body: ts.Block, moved: ts.Node[]): string[] {
  const { text } = body.getSourceFile();
  const statements = findAll(body, ts.isStatement).filter(
    (statement) => !moved.some((part) => contains(part, statement)),
  );
  const blocks = [body, ...statements.filter(ts.isBlock)];
  const ranges = [
    ...statements.flatMap(({ pos, end }) => [
      ts.getLeadingCommentRanges(text, pos),
      ts.getTrailingCommentRanges(text, end),
    ]),
    ...blocks.flatMap(({ statements: { pos, end } }) => [
      ts.getTrailingCommentRanges(text, pos),
      ts.getLeadingCommentRanges(text, end),
    ]),
  ].flatMap((found) => found ?? []);
  const inside = new Map(
    ranges.filter(({ end }) => end < body.end).map(({ pos, end }) => [pos, text.slice(pos, end)]),
  );
  return [...inside]
    .sort(([a], [b]) => a - b)
    .map(([, comment]) => comment)
    .filter((comment) => !comment.includes('@type') && !/@ts-|eslint-disable/.test(comment))
    .flatMap((comment) => comment.split(/\r\n?|\n/).map((line) => line.trim().replace(/^\*/, ' *')));
}
