// class A { private static theme; get theme() { return A.theme; } set theme(value) { A.theme = value; } }
import { offsetsOfWord } from '../../source/names';
import { isAccess, isAssignment } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { NAME, type Mention, type Sketch } from '../filter/sketch';
import { matchesAt } from '../filter/statements';
import type { Form } from '../sighting';
import { hasBase, instanceFieldsOf } from '../syntax/class-traits';
import { classesIn, funcOf, membersOf, type Class } from '../syntax/classes';
import { holdingsIn } from '../syntax/holdings';
import { descendants, methodCallOf, returnsOf, type Func } from '../syntax/nodes';
import { accessOf, type Slot } from '../syntax/slots';

const MUTATORS = 'set|add|push|unshift|delete|clear|splice|pop|shift';
const CHANGE = new RegExp(
  `\\.#?${NAME}(?:\\.${NAME}|\\[[^\\]\\n]*\\])*(?:\\s*(?:[-+*|?&]*=(?![=>])|\\+\\+|--)|\\.(?:${MUTATORS})\\(|(?<=(?:\\+\\+|--)[\\w$.#]+))`,
  'y',
);

export const monostate: Form = {
  clues: (sketch) =>
    sketch.classes.flatMap((declared, index) =>
      changesOfStatics(sketch, declared, sketch.classes[index + 1]),
    ),
  find: (file) =>
    classesIn(file)
      .filter(isMonostate)
      .map((declaration) => ({ pattern: 'singleton', form: 'monostate', declaration })),
};

/** Every mention of a class that changes a static field of its own and seems to set no field of an instance. */
function changesOfStatics({ text }: Sketch, { name, offset }: Mention, next: Mention | undefined): number[] {
  const body = text.slice(
    offset,
    Math.min(offset + 20_000, next && next.offset > offset ? next.offset : Infinity),
  );
  if (/^[^{]*\bextends\b|this\.[\w$#]+ ?=[^=]/.test(body)) return [];
  const mentions = [...offsetsOfWord(body, name)];
  const isChange = (at: number) =>
    body[at - 1] !== '\n' &&
    !body.startsWith('.prototype', at + name.length) &&
    matchesAt(CHANGE, body, at + name.length);
  return mentions.some(isChange) ? mentions.map((at) => at + offset) : [];
}

function isMonostate(owner: Class): boolean {
  const methods = membersOf(owner).flatMap(
    (member) => (!member.isStatic && !member.isConstructor && funcOf(member)) || [],
  );
  if (methods.length === 0 || hasBase(owner)) return false;
  const names = membersOf(owner)
    .filter((member) => funcOf(member))
    .map(({ name }) => name);
  if ([...instanceFieldsOf(owner)].some((field) => !names.includes(field))) return false;
  if (holdingsIn(owner.getSourceFile()).some(({ created }) => created === owner)) return false;

  const isOwn = (slot: Slot | undefined): slot is Slot => slot?.kind === 'static' && slot.home === owner;
  // What one method both fills and reads, and no other, is that method's cache or counter.
  return methods.some((writer) =>
    changedBy(writer)
      .filter(isOwn)
      .some((slot) => methods.some((reader) => reader !== writer && readBy(reader).includes(slot))),
  );
}

function changedBy(func: Func): (Slot | undefined)[] {
  return descendants(func).map((node) => {
    const call = methodCallOf(node);
    const isStep =
      ts.isPostfixUnaryExpression(node) ||
      (ts.isPrefixUnaryExpression(node) && /^(?:\+\+|--)/.test(node.getText()));
    const target = isAssignment(node)
      ? node.left
      : isStep
        ? node.operand
        : call && MUTATORS.split('|').includes(call.method) && call.receiver;
    return target ? accessOf(target)?.slot : undefined;
  });
}

function readBy(func: Func): (Slot | undefined)[] {
  return returnsOf(func)
    .flatMap((value) => descendants(value))
    .filter(isAccess)
    .map((node) => accessOf(node)?.slot);
}
