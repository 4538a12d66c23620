// class A { private static theme; get theme() { return A.theme; } set theme(value) { A.theme = value; } }
import { isAccess, isAssignment } from '../../syntax/expressions';
import { subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Form } from '../sighting';
import { accessOf } from '../syntax/accesses';
import { hasBase, instanceFieldsOf } from '../syntax/class-traits';
import { classLikesIn, funcOf, membersOf, type Class } from '../syntax/classes';
import { holdingsIn } from '../syntax/holdings';
import { returnsOf } from '../../syntax/declarations';
import { methodCallOf, type Func } from '../syntax/nodes';
import { type Slot } from '../syntax/slots';

const MUTATORS = 'set|add|push|unshift|delete|clear|splice|pop|shift';

export const monostate: Form = {
  find: (file) =>
    classLikesIn(file)
      .filter(isMonostate)
      .map((declaration) => ({ pattern: 'singleton', form: 'monostate', declaration })),
};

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
  return subtreeOf(func).map((node) => {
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
    .flatMap((value) => subtreeOf(value))
    .filter(isAccess)
    .map((node) => accessOf(node)?.slot);
}
