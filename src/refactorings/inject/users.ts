import { isFallback } from '../../patterns/syntax/accesses';
import { runnerOf } from '../../patterns/syntax/bindings';
import { nameNodeOf, nameOf } from '../../patterns/syntax/classes';
import { isFunc, type Func } from '../../patterns/syntax/nodes';
import { commonJsExportName } from '../../project/module-syntax';
import { anchorOf, constructorOf, namesOf, type ClassNode } from '../../syntax/classes';
import { isStatic } from '../../syntax/declarations';
import { isNameChain, wrapped } from '../../syntax/expressions';
import { ts } from '../../syntax/typescript';
import type { Read } from './shared-instance';

/** A class or a function that needs the instance. */
export interface User {
  node: ClassNode | Func;
  /** `Checkout`, `formatPrice` or, for a static method, `Order.load`. */
  name: string;
  reads: Read[];
  /** Its calls of other users, to which it passes the instance on. */
  calls: ts.Node[];
  /** A class that must not take the instance early. Its parameter is optional, and a getter asks when none was given. */
  isLate?: boolean;
}

/**
 * The class or function that would receive the instance for a node: the nearest class whose instances run it, or else
 * the outermost function with a name, whose inner functions all see its parameter.
 */
export function userAround(node: ts.Node): User['node'] | undefined {
  let outermost: Func | undefined;
  for (let outer = node.parent; outer && !ts.isDecorator(outer); outer = outer.parent) {
    if (ts.isClassElement(outer) && ts.isClassLike(outer.parent) && !isStatic(outer)) return outer.parent;
    if (isFunc(outer) && isNamed(outer)) outermost = outer;
  }
  return outermost;
}

/** As opposed to a callback, or a function that is called on the spot. */
export function isNamed(func: Func): boolean {
  if (!ts.isExpression(func)) return true;
  const value = wrapped(func);
  const { parent } = value;
  return (
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isExportAssignment(parent) ||
    commonJsExportName(value) !== undefined ||
    (ts.isPropertyAssignment(parent) &&
      ts.isVariableDeclaration(wrapped(parent.parent).parent) &&
      !runnerOf(func))
  );
}

export function userNameOf(node: User['node']): string {
  if (ts.isClassLike(node)) return namesOf(node)[0] ?? 'default';
  const owner = ts.isExpression(node) ? wrapped(node).parent.parent : node.parent;
  return ts.isClassLike(owner) ? `${userNameOf(owner)}.${nameOf(node)}` : nameOf(node);
}

export function userAnchorOf(node: User['node']): ts.Node {
  return nameNodeOf(node) ?? (ts.isClassLike(node) ? anchorOf(node) : node.getFirstToken()!);
}

/** What has the parameters. A class may have no constructor yet. */
export function signatureOf(node: User['node']): Func | undefined {
  return ts.isClassLike(node) ? constructorOf(node) : node;
}

/** The places at which a user needs the instance. */
export function needsOf({ reads, calls }: User): ts.Node[] {
  return [...reads.map(({ node }) => node), ...calls];
}

/** The parameter that already defaults to the instance, as an earlier injection leaves it. */
export function injectedParameterOf({ node, reads }: User): ts.ParameterDeclaration | undefined {
  return signatureOf(node)?.parameters.find(
    ({ name, initializer }) =>
      ts.isIdentifier(name) && reads.some((read) => wrapped(read.node) === initializer),
  );
}

/** It asks for the singleton only where it is given no instance. */
export function isInjected(user: User): boolean {
  const parameter = injectedParameterOf(user);
  return user.reads.every(({ node }) => {
    const { parent } = wrapped(node);
    const isGivenFirst = ts.isBinaryExpression(parent) && isFallback(parent) && isNameChain(parent.left);
    return parent === parameter || (isGivenFirst && parent.right === wrapped(node));
  });
}
