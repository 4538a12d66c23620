// constructor() {}  ->  private constructor() {}
import { insertAt, matchAt, startsLine, type Edit } from '../../syntax/edits';
import type { Note } from '../../syntax/model';
import { noteAt } from '../../syntax/notes';
import { classStyleOf, render } from '../../syntax/style';
import { anchorOf, baseOf, constructorOf, type ClassNode } from '../../syntax/classes';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { descendantsOf, needsPublicBase, type Descendant } from '../../project/uses/descendants';
import { unseenUses } from '../../project/uses/unseen';
import { usesOfKind } from '../../project/uses/use';
import type { Faulty, Fix } from './fix';
import { restrict } from './restrict';

export const restrictConstructor: Fix = (faulty) => {
  const owner = faulty.holder as ClassNode;
  const subclasses = usesOfKind(faulty.uses.uses, 'subclass').map(({ subclass }) => subclass);
  const reasons = obstacles(faulty, descendantsOf(faulty.project, subclasses));
  if (reasons.length > 0) return { reasons };
  const visibility = subclasses.length > 0 ? 'protected' : 'private';
  const constructors = owner.members.filter(ts.isConstructorDeclaration);
  return {
    edits:
      constructors.length > 0
        ? constructors.map((node) => restrict(node, visibility))
        : [addConstructor(owner, visibility)],
  };
};

function obstacles({ project, name, holder, uses }: Faulty, descendants: Descendant[]): Note[] {
  const owner = holder as ClassNode;
  const outside = uses.uses.filter(({ node }) => !contains(owner, node));
  const inherited = !constructorOf(owner) && baseOf(owner) ? usesOfKind(uses.uses, 'construction') : [];
  return [
    ...usesOfKind(outside, 'construction').map(({ call }) =>
      noteAt(
        call,
        'bypassed',
        `${name} is constructed here, which a private constructor would forbid. Use its accessor, then fix again.`,
      ),
    ),
    ...[...usesOfKind(outside, 'value'), ...usesOfKind(outside, 'jsx')].map(({ node }) =>
      noteAt(
        node,
        'constructor-needed',
        `${name} is passed on here, to code that may construct it. Its constructor has to stay public.`,
      ),
    ),
    ...descendants
      .filter(needsPublicBase)
      .map(({ node }) =>
        noteAt(
          anchorOf(node),
          'constructor-needed',
          `This subclass inherits the constructor of ${name}. Give it one of its own, then fix again.`,
        ),
      ),
    ...inherited
      .filter(({ call }) => call.arguments?.length)
      .map(({ call }) =>
        noteAt(
          call,
          'constructor-needed',
          `${name} inherits the constructor that takes these arguments. Give it one of its own, then fix again.`,
        ),
      ),
    ...unseenUses(project, uses.traced, name).map(({ place }) => ({
      code: 'constructor-needed',
      message: `${name} may be constructed here, in code that cannot be checked.`,
      place,
    })),
  ];
}

/** After the fields that open the class, where a reader looks for it. */
function addConstructor(owner: ClassNode, visibility: string): Edit {
  const style = classStyleOf(owner);
  const { newline, memberIndent, semi } = style;
  const lines = baseOf(owner)
    ? [`${visibility} constructor() {`, `\tsuper()${semi}`, '}']
    : [`${visibility} constructor() {}`];
  const firstMethod = owner.members.findIndex((member) => !ts.isPropertyDeclaration(member));
  const next = owner.members[Math.max(0, firstMethod)]!;
  if (!startsLine(next))
    return insertAt(owner, next.getStart(), `${lines.map((line) => line.trim()).join(' ')} `);
  const { text } = owner.getSourceFile();
  const codeEnd = ts.getTrailingCommentRanges(text, next.pos)?.at(-1)?.end ?? next.pos;
  const lineEnd = codeEnd + matchAt(/[^\r\n]*/y, text, codeEnd).length;
  const before = firstMethod > 0 ? newline : '';
  const after = /^\r?\n[ \t]*\r?\n/.test(text.slice(lineEnd, next.getStart())) ? '' : newline;
  return insertAt(owner, lineEnd, `${before}${newline}${render(lines, memberIndent, style)}${after}`);
}
