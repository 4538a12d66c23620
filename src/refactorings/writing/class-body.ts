import { indentationOf, insertAt, matchAt, replaceSpan, type Edit } from '../../syntax/edits';
import type { Span } from '../../syntax/model';
import { render, type ClassStyle } from '../../syntax/style';
import { classKeywordOf, constructorOf, type ClassNode } from '../../syntax/classes';
import { ts } from '../../syntax/typescript';
import { allows } from '../../project/toolchain';
import type { Subject } from '../../analysis/subject';
import { insertAfterClass, splitOffFields } from './static-fields';

/** The lines of a member, or of members that belong together. Leading tabs count levels. */
export type Block = string[];

export interface Insertion {
  /** Undefined for the top of the class. The member may be one that is removed. */
  after: ts.ClassElement | undefined;
  blocks: Block[];
  /** With no blank line above. */
  close?: boolean;
}

/** A member with its comments, or one of the class's braces. */
interface Chunk extends Span {
  member?: ts.ClassElement;
}

/**
 * Adds members, and removes others with their comments. Only the gaps between members are rewritten, and only those
 * that change or that have no line break. List these edits before others inside the class.
 */
export function editBody(subject: Subject, insertions: Insertion[], removed: ts.ClassElement[] = []): Edit[] {
  if (allows(subject, 'classFields')) return editMembers(subject, insertions, removed);
  const parts = insertions.map(({ blocks }) => blocks.map((block) => splitOffFields(subject, block)));
  const inside = insertions.map((insertion, index) => ({
    ...insertion,
    blocks: parts[index]!.map(({ members }) => members),
  }));
  const statements = parts.flat().flatMap((part) => part.statements);
  return [...insertAfterClass(subject, statements), ...editMembers(subject, inside, removed)];
}

/** As `editBody`, for any class, where no static field is among the new members. */
export function editMembers(
  subject: Pick<Subject, 'node' | 'self' | 'style'>,
  insertions: Insertion[],
  removed: ts.ClassElement[],
): Edit[] {
  const { node, self } = subject;
  const chunks = chunksOf(node);
  const edits = node.name ? [] : [insertAt(node, classKeywordOf(node).end, ` ${self}`)];
  for (let first = 0, last = 1; last < chunks.length; last++) {
    const { member } = chunks[last]!;
    if (member && (removed.includes(member) || ts.isSemicolonClassElement(member))) continue;
    const run = chunks.slice(first, last + 1);
    const added = run
      .slice(0, -1)
      .flatMap((chunk) =>
        insertions.filter(({ after, blocks }) => after === chunk.member && blocks.flat().length > 0),
      );
    const isRemoving = run.some((chunk) => chunk.member && removed.includes(chunk.member));
    if (added.length > 0 || isRemoving || run.length === 2) edits.push(...editGap(subject, run, added));
    first = last;
  }
  return edits;
}

/** Members as text of the file, a blank line apart. It starts with the first one's margin. */
export function renderMembers(blocks: Block[], style: ClassStyle): string {
  const lines = blocks.flatMap((block, index) => (index > 0 ? ['', ...block] : block));
  // Without the semicolon before it, a line that opens with a parenthesis would be a call of the one above.
  const guarded = (line: string) =>
    style.semi ? line : line.replace(/^(\t*)((?:\/\*\*.*?\*\/ )?\()/, '$1;$2');
  return render(
    lines.map((line) => guarded(line.replace(/;$/, style.semi))),
    style.memberIndent,
    style,
  );
}

/** Where the comments that end the line of an offset end; the offset itself if code follows on that line. */
export function endOfLineAt(text: string, offset: number): number {
  return offset + matchAt(COMMENTS_ENDING_LINE, text, offset).length;
}

/** New methods go after the constructor or, where there is none, after the fields that open the class. */
export function methodAnchorOf(node: ClassNode): ts.ClassElement | undefined {
  const firstMethod = node.members.findIndex(
    (member) => ts.isMethodDeclaration(member) || ts.isAccessor(member),
  );
  return constructorOf(node) ?? node.members[(firstMethod === -1 ? node.members.length : firstMethod) - 1];
}

/** The comments above a member, up to its first token. */
export function commentsAbove(member: ts.ClassElement): string {
  const chunk = chunksOf(member.parent as ClassNode).find((candidate) => candidate.member === member)!;
  return member.getSourceFile().text.slice(chunk.start, member.getStart());
}

/** Puts a line above a member and its comments. */
export function insertAbove(member: ts.ClassElement, line: string, style: ClassStyle): Edit {
  const start = member.getStart() - commentsAbove(member).length;
  return insertAt(member, start, line + style.newline + style.memberIndent);
}

const COMMENTS_ENDING_LINE = /(?:[ \t]*\/\*(?:(?!\*\/)[^])*\*\/)*(?:[ \t]*\/\/.*)?(?=[ \t]*[\r\n])/y;

function chunksOf(node: ClassNode): Chunk[] {
  const { text } = node.getSourceFile();
  const endAfter = (offset: number) => endOfLineAt(text, offset);
  const startAfter = (offset: number) => offset + matchAt(/\s*/y, text, offset).length;
  const chunks: Chunk[] = [{ start: node.members.pos - 1, end: endAfter(node.members.pos) }];
  for (const member of node.members)
    chunks.push({ member, start: startAfter(chunks.at(-1)!.end), end: endAfter(member.end) });
  return [...chunks, { start: startAfter(chunks.at(-1)!.end), end: node.end }];
}

/** Rewrites what lies between the first and the last chunk of a run. */
function editGap({ node, style }: Pick<Subject, 'node' | 'style'>, run: Chunk[], added: Insertion[]): Edit[] {
  const blocks = added.flatMap((insertion) => insertion.blocks).filter((block) => block.length > 0);
  const { text } = node.getSourceFile();
  const [before, after] = [run[0]!, run.at(-1)!];
  const gapAt = (index: number) => text.slice(run[index]!.end, run[index + 1]!.start);
  const breaksIn = (gap: string) => gap.split(/\r\n?|\n/).length - 1;
  const [opening, closing] = [gapAt(0), gapAt(run.length - 2)];
  const isBrace = after.start === node.end - 1;
  const margin =
    breaksIn(closing) > 0 ? /[ \t]*$/.exec(closing)![0] : isBrace ? indentationOf(node) : style.memberIndent;

  let gap = !after.member || (before.member && breaksIn(closing) > breaksIn(opening)) ? closing : opening;
  if (blocks.length > 0) {
    const lineEnd = breaksIn(opening) > 0 ? /^[ \t]*/.exec(opening)![0] : '';
    const above = !added[0]!.close && (before.member || breaksIn(opening) > 1) ? 2 : 1;
    const below = !isBrace || breaksIn(closing) > 1 ? 2 : 1;
    // Without its semicolon, a field would run on into a member that starts with one of these.
    const runsOn = /^(?:[[*]|in(?:stanceof)?\b)/.test(after.member?.getText() ?? '');
    gap =
      lineEnd +
      style.newline.repeat(above) +
      renderMembers(blocks, style) +
      (runsOn && !style.semi && blocks.at(-1)?.at(-1)?.endsWith(';') ? ';' : '') +
      style.newline.repeat(below) +
      margin;
  } else if (breaksIn(gap) === 0) {
    gap = style.newline + margin;
  }
  return narrowed(replaceSpan(node, before.end, after.start, gap));
}

/** Leaves out the lines that stay as they are. */
function narrowed(edit: Edit): Edit[] {
  const old = edit.file.text.slice(edit.start, edit.end);
  if (old === edit.text) return [];
  return edit.text.endsWith(old) && /^[\r\n]/.test(old)
    ? [{ ...edit, end: edit.start, text: edit.text.slice(0, -old.length) }]
    : [edit];
}
