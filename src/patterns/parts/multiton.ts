import { staticMember, type ClassNode } from '../../syntax/classes';
import { isStatic, returnsOf } from '../../syntax/declarations';
import { accessedName, isAccess, isAssignment, unwrap } from '../../syntax/expressions';
import { selfCreationsIn } from '../../syntax/self';
import { subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { carriersOf, localValuesIn } from './creation';
import { storeAt, type Store } from './store';

export interface ExistingMultiton {
  /** The static method that gets or creates by key. */
  accessor: ts.MethodDeclaration;
  /** The outermost map or object. */
  store: Store;
  testSeam: boolean;
}

/** Recognises a static method that looks a key up and, failing that, files a new instance under it. */
export function existingMultitonOf(node: ClassNode): ExistingMultiton | undefined {
  for (const accessor of node.members.filter(ts.isMethodDeclaration).filter(isStatic)) {
    const store = keyedStoreOf(node, accessor);
    if (store) return { accessor, store, testSeam: staticMember(node, 'resetInstances') !== undefined };
  }
  return undefined;
}

function keyedStoreOf(node: ClassNode, { body, parameters }: ts.MethodDeclaration): Store | undefined {
  const [creation] = body ? selfCreationsIn(node, body) : [];
  if (!body || !creation || parameters.length === 0 || returnsOf({ body }).length === 0) return undefined;
  const { carries } = carriersOf(body, creation);
  const locals = localValuesIn(body);

  /** From an inner map, through `get` and local variables, to the store. */
  function storeBehind(expression: ts.Expression, depth = 0): Store | undefined {
    const bare = unwrap(expression);
    const local = locals.find(({ name }) => name === bare.getText());
    const outer = local?.value ?? tableReadBy(bare);
    return outer && depth <= locals.length * 2 ? storeBehind(outer, depth + 1) : storeAt(node, bare);
  }

  const parts = subtreeOf(body);
  const filled = parts.flatMap((part) => {
    const entry = entryWrittenBy(part);
    return (entry && carries(entry.value) && storeBehind(entry.table)) || [];
  });
  const searched = parts
    .filter((part) => part.pos < creation.pos && !isOverwritten(part))
    .flatMap((part) => tableReadBy(part) ?? [])
    .map((table) => storeBehind(table)?.text);
  return filled.find((store) => searched.includes(store.text));
}

/** The `table` of `table.get(key)`, `table.has(key)`, `table[key]` and `key in table`. */
function tableReadBy(node: ts.Node): ts.Expression | undefined {
  if (ts.isElementAccessExpression(node)) return node.expression;
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword) return node.right;
  return receiverOf(node, ['get', 'has', 'hasOwnProperty']);
}

/** `table.set(key, value)` or `table[key] = value`. */
function entryWrittenBy(node: ts.Node): { table: ts.Expression; value: ts.Expression } | undefined {
  if (isAssignment(node) && ts.isElementAccessExpression(node.left))
    return { table: node.left.expression, value: node.right };
  const table = receiverOf(node, ['set']);
  const value = ts.isCallExpression(node) ? node.arguments[1] : undefined;
  return table && value && { table, value };
}

function isOverwritten(node: ts.Node): boolean {
  const { parent } = node;
  return (
    isAssignment(parent) && parent.left === node && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
  );
}

/** The object on which a node calls one of these methods. */
export function receiverOf(node: ts.Node, methods: string[]): ts.Expression | undefined {
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  return callee && isAccess(callee) && methods.includes(accessedName(callee) ?? '')
    ? callee.expression
    : undefined;
}
