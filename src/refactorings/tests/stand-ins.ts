// The statics that a double needs, so that it can stand in for the converted class.
import type { Subject } from '../../analysis/subject';
import { declaredName, isAsync } from '../../syntax/declarations';
import type { Edit } from '../../syntax/edits';
import { hasWord } from '../../syntax/names';
import { stringLiteral, fileStyleOf } from '../../syntax/style';
import { isJavaScript } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { ClassChange } from '../class-change';
import type { Block } from '../writing/class-body';
import { indented } from '../writing/members';

export interface StandIn {
  name: string;
  /** A new object of the double; the double itself, for statics that move to the instance; or nothing. */
  gives: 'new' | 'itself' | 'nothing';
  isGetter: boolean;
  isAsync: boolean;
}

/** Of the class's new statics, those that callers are given. */
export function standInsFor({ node }: Subject, { gained, moved }: ClassChange, edits: Edit[]): StandIn[] {
  const outside = edits.filter(
    ({ file, start, end }) => file !== node.getSourceFile() || end <= node.pos || start >= node.end,
  );
  const used = new Map(
    gained
      .filter((member) => outside.some(({ text }) => hasWord(text, declaredName(member)!)))
      .map((member) => [declaredName(member)!, member]),
  );
  return [...used].map(([name, member]) => ({
    name,
    gives: givesNothing(member) ? 'nothing' : moved.length > 0 ? 'itself' : 'new',
    isGetter: !ts.isMethodDeclaration(member),
    isAsync: isAsync(member),
  }));
}

function givesNothing(member: ts.ClassElement): boolean {
  return (
    ts.isMethodDeclaration(member) &&
    member.body !== undefined &&
    !/\breturn [^;]/.test(member.body.getText())
  );
}

/** They are plain functions, since resetting a runner's mocks would empty a mock function. */
export function asStatics(standIns: StandIn[], file: ts.SourceFile): Block[] {
  return standIns.map((standIn) => member(standIn, `static ${headOf(standIn)}`, file, 'class'));
}

/** What a double is. An automock has the class's methods on its prototype. */
type Holder = 'class' | 'function' | 'object' | 'automock';

export function asProperties(standIns: StandIn[], file: ts.SourceFile, holder: Holder): Block {
  return standIns.flatMap((standIn) => withComma(member(standIn, headOf(standIn), file, holder)));
}

function headOf({ name, isGetter }: StandIn): string {
  return isGetter ? `get ${name}` : name;
}

function withComma(lines: Block): Block {
  return [...lines.slice(0, -1), `${lines.at(-1)},`];
}

/** The two halves of a call that gives the statics to the expression between them, and then gives that expression. */
export function equipping(
  standIns: StandIn[],
  file: ts.SourceFile,
  holder: Holder,
): { opening: string; rest: Block } {
  const getter = standIns.find(({ isGetter }) => isGetter);
  if (!getter)
    return {
      opening: 'Object.assign(',
      rest: [', {', ...indented(asProperties(standIns, file, holder)), '})'],
    };
  const get = withComma(member(getter, 'get', file, holder));
  return {
    opening: 'Object.defineProperty(',
    rest: [
      `, ${stringLiteral(getter.name, fileStyleOf(file))}, {`,
      '\tconfigurable: true,',
      ...indented(get),
      '})',
    ],
  };
}

function member({ gives, isGetter }: StandIn, head: string, file: ts.SourceFile, holder: Holder): Block {
  if (gives === 'nothing') return [`${head}() {}`];
  const isTyped = !isJavaScript(file);
  const isOnFunction = isTyped && (holder === 'function' || holder === 'automock');
  const rest = gives === 'new' && !isGetter ? [isTyped ? '...args: unknown[]' : '...args'] : [];
  const parameters = [...(isOnFunction ? ['this: NewableFunction'] : []), ...rest].join(', ');
  // The types of a double say nothing of its constructor, or that it is private.
  const made = isTyped ? `Reflect.construct(this, ${isGetter ? '[]' : 'args'})` : `new this(${rest.join()})`;
  const itself = holder === 'automock' ? 'this.prototype' : 'this';
  const tag = !isTyped && gives === 'new' ? ['/** @this {any} */'] : [];
  return [...tag, `${head}(${parameters}) {`, `\treturn ${gives === 'new' ? made : itself};`, '}'];
}
