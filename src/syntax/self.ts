import { ts } from './typescript';
import { namesOf, type ClassNode } from './classes';
import { isStatic, rebindsThis } from './declarations';
import { accessedName, isAccess, isThis, unwrap } from './expressions';
import { findAll } from './tree';

/** The class member whose `this` a node sees. */
export function thisOwnerOf(node: ts.Node): ts.ClassElement | undefined {
  const owner = ts.findAncestor(node, (ancestor) => rebindsThis(ancestor) || ts.isClassElement(ancestor));
  return owner && ts.isClassElement(owner) && ts.isClassLike(owner.parent) ? owner : undefined;
}

/** Whether an expression is the class without naming it: `this` in a static, or `this.constructor`. */
export function isImplicitSelf(node: ClassNode, expression: ts.Expression): boolean {
  const bare = unwrap(expression);
  const isOfInstance = isAccess(bare) && accessedName(bare) === 'constructor';
  if (!isThis(isOfInstance ? unwrap(bare.expression) : bare)) return false;
  const owner = thisOwnerOf(bare);
  return owner?.parent === node && isStatic(owner) !== isOfInstance;
}

/** The `this` keywords that stand for the class. */
export function implicitSelvesIn(node: ClassNode): ts.Node[] {
  return findAll(node, isThis).filter((keyword) => isImplicitSelf(node, keyword as ts.Expression));
}

export function isSelf(node: ClassNode, expression: ts.Expression): boolean {
  const bare = unwrap(expression);
  return ts.isIdentifier(bare) ? namesOf(node).includes(bare.text) : isImplicitSelf(node, bare);
}

export function selfCreationsIn(node: ClassNode, code: ts.Node): ts.NewExpression[] {
  return findAll(code, ts.isNewExpression).filter((call) => isSelf(node, call.expression));
}

/** The `a` of `Class.a`. */
export function staticNameOf(node: ClassNode, expression: ts.Expression): string | undefined {
  const access = unwrap(expression);
  return isAccess(access) && isSelf(node, access.expression) ? accessedName(access) : undefined;
}
