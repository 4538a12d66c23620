import { anchorOf, type ClassNode } from '../../source/classes';
import { declaredName, isStatic, modifierOf } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { refuse } from '../draft';
import { instanceMembers, lineageOf } from '../shared/lineage';
import type { Subject } from '../subject';

export function asyncMethodsOf(node: ClassNode): ts.MethodDeclaration[] {
  return node.members
    .filter(ts.isMethodDeclaration)
    .filter(
      (method) =>
        !isStatic(method) &&
        method.body &&
        !method.asteriskToken &&
        (isAsync(method) || returnsPromise(method)),
    );
}

export function isAsync(node: ts.Node): boolean {
  return modifierOf(node, ts.SyntaxKind.AsyncKeyword) !== undefined;
}

/** The method to await once: the one named, or else the only async one. */
export function initializerOf(
  { node, name, checker }: Subject,
  chosen: string | undefined,
): ts.MethodDeclaration {
  const { classes } = lineageOf(checker, node);
  const [thenable] = instanceMembers(classes, 'then');
  if (thenable)
    refuse(
      anchorOf(thenable),
      'thenable-class',
      `${name} has a then method, so a promise cannot resolve to it.`,
    );
  if (chosen !== undefined) {
    const method = instanceMembers(classes, chosen).findLast(ts.isMethodDeclaration);
    return method ?? refuse(anchorOf(node), 'bad-option', `${name} has no method ${chosen} to await.`);
  }
  const candidates = classes.map(asyncMethodsOf).find((methods) => methods.length > 0) ?? [];
  if (candidates.length === 0)
    refuse(
      anchorOf(node),
      'no-initializer',
      `${name} has no async method to await. Add one, or use the lazy form.`,
    );
  if (candidates.length > 1)
    refuse(
      anchorOf(node),
      'initializer-needed',
      `${name} has several async methods. Choose the one to await once: ${candidates.map(declaredName).join(', ')}.`,
    );
  return candidates[0]!;
}

function returnsPromise(method: ts.MethodDeclaration): boolean {
  return /^Promise\b/.test((method.type ?? ts.getJSDocReturnType(method))?.getText() ?? '');
}
