import { firstIndexWhere } from './sorted';
import { docsOf } from './compiler-internals';
import { ts } from './typescript';

/** Every node below `root` that passes `test`, in source order. `enter` can keep the search out of a node. */
export function findAll<T extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is T,
  enter?: (node: ts.Node) => boolean,
): T[];
export function findAll(
  root: ts.Node,
  test: (node: ts.Node) => boolean,
  enter?: (node: ts.Node) => boolean,
): ts.Node[];
export function findAll(root: ts.Node, test: (node: ts.Node) => boolean, enter = (_node: ts.Node) => true) {
  const found: ts.Node[] = [];
  // A loop, not recursion: a long `a + b + …` is deeper than the stack.
  const pending: ts.Node[] = [];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node) => void children.push(child);
  for (let node: ts.Node | undefined = root; node; node = pending.pop()) {
    if (node !== root && test(node)) found.push(node);
    if (node === root || enter(node)) ts.forEachChild(node, collect);
    while (children.length > 0) pending.push(children.pop()!);
  }
  return found;
}

/** The node and what is below it, in source order. */
export function subtreeOf(root: ts.Node, enter?: (node: ts.Node) => boolean): ts.Node[] {
  const nodes = findAll(root, () => true, enter);
  nodes.unshift(root);
  return nodes;
}

/** The innermost node at an offset, JSDoc included. An offset in a plain comment gives the node after it. */
export function nodeAt(file: ts.SourceFile, offset: number): ts.Node {
  const holds = (node: ts.Node) => (node.pos <= offset && offset < node.end ? node : undefined);
  const inList = (nodes: readonly ts.Node[]) => {
    const candidate = nodes[firstIndexWhere(nodes, ({ end }) => end > offset)];
    return candidate && holds(candidate);
  };
  for (let node: ts.Node = file; ;) {
    const inner: ts.Node | undefined = docsOf(node).find(holds) ?? ts.forEachChild(node, holds, inList);
    if (!inner) return node;
    node = inner;
  }
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return ts.findAncestor(inner, (node) => node === outer) !== undefined;
}

export function isJavaScript(node: ts.Node): boolean {
  return (node.getSourceFile().flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

export function isOutsideFunctions(node: ts.Node): boolean {
  return !ts.isFunctionLike(node);
}

/** The statements among which a node stands, if it stands among any. */
export function siblingsOf({ parent }: ts.Node): readonly ts.Statement[] {
  const isList =
    ts.isBlock(parent) || ts.isSourceFile(parent) || ts.isModuleBlock(parent) || ts.isCaseClause(parent);
  return isList || ts.isDefaultClause(parent) ? parent.statements : [];
}

/** The statement that holds a node and stands in a list of statements. */
export function statementOf(node: ts.Node): ts.Statement {
  return ts.findAncestor(node, (ancestor) => siblingsOf(ancestor).length > 0) as ts.Statement;
}

/** Whether a function or a class stands between a node and the code that holds it. */
export function isInClosure(node: ts.Node, code: ts.Node): boolean {
  const isBorder = (ancestor: ts.Node) =>
    ancestor === code || ts.isFunctionLike(ancestor) || ts.isClassLike(ancestor);
  return ts.findAncestor(node, isBorder) !== code;
}

/** The text of a short expression such as `a.b()`, whatever its layout: with no comments and no white space. */
export function tightTextOf(node: ts.Node): string {
  return node.getText().replace(/\s+|\/\*[^]*?\*\/|\/\/.*/g, '');
}

/** A test for several kinds in one look-up, for those that are asked of every node. */
export function isAnyOf<T extends ts.Node>(...kinds: T['kind'][]): (node: ts.Node) => node is T {
  const table = new Uint8Array(ts.SyntaxKind.Count);
  for (const kind of kinds) table[kind] = 1;
  return (node): node is T => table[node.kind] === 1;
}

/** Such as `'use strict'`. */
export function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}
