import { anchorOf, visibilityOf, type ClassNode } from '../../syntax/classes';
import { declaredName, isAsync, isPromiseType, isStatic, returnTypeOf } from '../../syntax/declarations';
import { unwrap } from '../../syntax/expressions';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import { instanceMembers, lineageOf } from '../../analysis/lineage';
import type { Subject } from '../../analysis/subject';

/** The method that an async singleton awaits once. It may be a field that holds a function. */
export interface Initializer {
  name: string;
  member: ts.MethodDeclaration | ts.PropertyDeclaration;
  code: ts.MethodDeclaration | ts.ArrowFunction | ts.FunctionExpression;
}

export function asyncMethodsOf(node: ClassNode): ts.ClassElement[] {
  return node.members.filter((member) => {
    const code = asInitializer(member)?.code;
    return code?.body && !code.asteriskToken && (isAsync(code) || isPromiseType(returnTypeOf(code)));
  });
}

/** The method named, or else the only async one. */
export function initializerOf(subject: Subject, chosen: string | undefined): Initializer {
  const { node, name, checker } = subject;
  const { classes } = lineageOf(checker, node);
  const [thenable] = instanceMembers(classes, 'then');
  if (thenable)
    refuse(
      anchorOf(thenable),
      'thenable-class',
      `${name} has a then method, so a promise cannot resolve to it. Rename the method, or use the lazy form.`,
    );

  const member =
    chosen === undefined ? onlyAsyncMethod(subject, classes) : instanceMembers(classes, chosen).at(-1);
  const initializer = member && asInitializer(member);
  if (!initializer) refuse(anchorOf(node), 'bad-option', `${name} has no method ${chosen} to await.`);
  if (!isWithinReach(node, initializer.member))
    refuse(
      anchorOf(initializer.member),
      'bad-option',
      `${name} cannot call ${initializer.name}, which is private to its base class. Make it protected first.`,
    );
  return initializer;
}

function onlyAsyncMethod({ node, name }: Subject, classes: ClassNode[]): ts.ClassElement {
  const [only, ...others] =
    classes
      .map((owner) => asyncMethodsOf(owner).filter((member) => isWithinReach(node, member)))
      .find((methods) => methods.length > 0) ?? [];
  if (!only)
    refuse(
      anchorOf(node),
      'no-initializer',
      `${name} has no async method to await. Add one, or use the lazy form.`,
    );
  if (others.length > 0)
    refuse(
      anchorOf(node),
      'initializer-needed',
      `${name} has several async methods. Choose the one to await once: ${[only, ...others].map(declaredName).join(', ')}.`,
    );
  return only;
}

function isWithinReach(node: ClassNode, member: ts.ClassElement): boolean {
  return member.parent === node || visibilityOf(member) !== 'private';
}

function asInitializer(member: ts.ClassElement): Initializer | undefined {
  const name = declaredName(member);
  if (name === undefined || isStatic(member)) return undefined;
  if (ts.isMethodDeclaration(member)) return { name, member, code: member };
  if (!ts.isPropertyDeclaration(member) || !member.initializer) return undefined;
  const code = unwrap(member.initializer);
  return ts.isArrowFunction(code) || ts.isFunctionExpression(code) ? { name, member, code } : undefined;
}
