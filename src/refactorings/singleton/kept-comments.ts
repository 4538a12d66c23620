import { contains, findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { commentsAbove, endOfLineAt, type Block } from '../writing/class-body';
import { commentLines } from '../writing/comments';
import { docs } from '../writing/members';
import type { Subject } from '../../analysis/subject';

const TYPE_TAG = /[ \t]*@(?:type|readonly|private)\b(?:(?!\*\/).)*/g;

/** The comments above a member and at the end of its line. */
export function commentsOfMember(member: ts.ClassElement | undefined): string[] {
  if (!member) return [];
  const { text } = member.getSourceFile();
  const beside = text.slice(member.end, endOfLineAt(text, member.end));
  return [beside, commentsAbove(member)].flatMap((comments) =>
    comments.trim() ? commentLines(comments.trim()) : [],
  );
}

/** A new member with the comments of the one that it replaces. In JavaScript its own tags take the place of theirs. */
export function withComments({ style }: Subject, comments: string[], block: Block): Block {
  if (!style.javascript) return [...comments, ...block];
  const text = comments.join('\n').replace(TYPE_TAG, '');
  const [, others = '', written = ''] = /^([^]*?)(?:\/\*\*([^]*)\*\/)?$/.exec(text)!;
  const prose = written.split('\n').map((line) => line.replace(/^\s*\*?/, '').trim());
  const [, tag] = /^\/\*\* (.*) \*\/$/.exec(block[0] ?? '') ?? [];
  const lines = [...prose, tag ?? ''].filter((line) => line);
  return [...others.split('\n').filter((line) => line), ...docs(lines), ...block.slice(tag ? 1 : 0)];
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
    .flatMap(commentLines);
}
