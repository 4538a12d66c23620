import type { Project } from '../project';
import { constructorOf, isAbstract, type ClassNode } from '../../syntax/classes';
import { wrapped } from '../../syntax/expressions';
import { isInType } from '../../syntax/references';
import { ts } from '../../syntax/typescript';
import { referenceAt } from './flow';
import { trace } from './trace';

export interface Descendant {
  node: ClassNode;
  children: Descendant[];
}

/** The tree of classes below the given subclasses. By syntax alone: it may hold a class too many. */
export function descendantsOf(
  project: Project,
  subclasses: ClassNode[],
  seen = new Set<ClassNode>(),
): Descendant[] {
  return subclasses.flatMap((node) => {
    if (seen.has(node)) return [];
    seen.add(node);
    const { mentions } = trace(project, node, (text) => MAY_EXTEND_OR_PASS_ON.test(text));
    const below = [...mentions.values()].flatMap((ofFile) =>
      [...ofFile].flatMap((mention) => subclassAt(mention) ?? []),
    );
    return { node, children: descendantsOf(project, below, seen) };
  });
}

export function flattenDescendants(descendants: Descendant[]): ClassNode[] {
  return descendants.flatMap(({ node, children }) => [node, ...flattenDescendants(children)]);
}

const MAY_EXTEND_OR_PASS_ON = /\bextends\b|\bexport\s*(?:[*{=]|default\b)|\bexports\b/;

function subclassAt(mention: ts.Node): ClassNode | undefined {
  const clause = wrapped(referenceAt(mention)).parent.parent as ts.Node | undefined;
  return clause && ts.isHeritageClause(clause) && !isInType(mention) && ts.isClassLike(clause.parent)
    ? clause.parent
    : undefined;
}

/** A subclass with no constructor of its own inherits the visibility too, and `new Sub()` would fail. */
export function needsPublicBase({ node, children }: Descendant): boolean {
  return !constructorOf(node) && (!isAbstract(node) || children.some(needsPublicBase));
}
