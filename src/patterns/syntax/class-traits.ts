import { baseOf, visibilityOf } from '../../syntax/classes';
import { isStatic } from '../../syntax/declarations';
import { ts } from '../../syntax/typescript';
import { runnerOf } from './bindings';
import { classOf, memberAround, membersOf, nameNodeOf, nameOf, type Class } from './classes';
import { isExported } from './exports';
import { callTaking, functionAround, invokedAtOnce, lastName, type Func } from './nodes';
import { writesIn } from './writes';

/** A class with more methods than this has a job besides keeping a table or a free list. */
export const SMALL_CLASS = 10;

/** Whether `new` is open to any caller, as far as this file shows. */
export function hasOpenConstructor(owner: Class, depth = 0): boolean {
  const constructor = membersOf(owner).find(({ isConstructor }) => isConstructor)?.node;
  if (constructor) return !isHidden(constructor);
  const base = ts.isClassLike(owner) ? baseOf(owner) : undefined;
  const inherited = base && classOf(base);
  return !inherited || depth > 8 || hasOpenConstructor(inherited, depth + 1);
}

/** Private or protected: by keyword, by `#name` or by a JSDoc tag. */
export function isHidden(member: ts.Node): boolean {
  return (
    visibilityOf(member as ts.NamedDeclaration) !== 'public' || hasTag(member, /@(?:private|protected)\b/)
  );
}

/** Detection parses no JSDoc, which would cost more than all the rest. */
export function hasTag(node: ts.Node, tag: RegExp): boolean {
  return tag.test(node.getSourceFile().text.slice(node.pos, node.getStart()));
}

export function hasBase(owner: Class): boolean {
  return ts.isClassLike(owner) && baseOf(owner) !== undefined;
}

/** The names of the fields that each instance has. */
export function instanceFieldsOf(owner: Class): Set<string> {
  const declared = membersOf(owner).flatMap(({ node }) => {
    if (ts.isConstructorDeclaration(node))
      return node.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, node));
    return ts.isPropertyDeclaration(node) && !isStatic(node) ? [node as ts.NamedDeclaration] : [];
  });
  const written = writesIn(owner.getSourceFile()).filter(
    ({ slot }) => slot.kind === 'field' && slot.home === owner,
  );
  return new Set([...declared.map(({ name }) => lastName(name)), ...written.map(({ slot }) => slot.name)]);
}

export function functionName(func: Func): string {
  const member = memberAround(func);
  return member?.node === func ? member.name : nameOf(func);
}

/** What stands for a function in the explorer: itself, or the variable that holds the closure or object around it. */
export function faceOf(func: Func): ts.Node {
  const outer = functionAround(func);
  const call = outer && !runnerOf(func) && !isExported(func) && ts.findAncestor(outer, ts.isCallExpression);
  if (call && invokedAtOnce(call) === outer && !callTaking(call) && nameNodeOf(call)) return call;
  const holder = ts.isPropertyAssignment(func.parent) ? func.parent.parent : func.parent;
  return ts.isObjectLiteralExpression(holder) && nameNodeOf(holder) ? holder : func;
}

/** What other classes extend to get a class's members: the mixin function that makes it, or the class itself. */
export function templateOf(owner: Class): ts.Node {
  return runnerOf(owner) ?? owner;
}
