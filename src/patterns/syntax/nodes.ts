import { memoize, perNode } from '../../syntax/memoize';
import { modifierOf } from '../../syntax/declarations';
import { unwrap, wrapped } from '../../syntax/expressions';
import { findAll, isAnyOf, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';

export type Func = ts.FunctionLikeDeclaration;

const nodesByKind = perNode((file: ts.SourceFile) => {
  const byKind = new Array<ts.Node[] | undefined>(ts.SyntaxKind.Count);
  const kinds: ts.Node[][] = [];
  findAll(file, (node) => {
    const known = byKind[node.kind];
    if (known) known.push(node);
    else kinds.push((byKind[node.kind] = [node]));
    return false;
  });
  return memoize((isKind: (node: ts.Node) => boolean) => {
    const found = kinds.filter((nodes) => isKind(nodes[0]!));
    return found.length === 1 ? found[0]! : ([] as ts.Node[]).concat(...found);
  });
});

/** Every node of the file that passes a test of its kind. */
export function allIn<T extends ts.Node>(
  file: ts.SourceFile,
  isKind: (node: ts.Node) => node is T,
): readonly T[] {
  return nodesByKind(file)(isKind) as T[];
}

/** What runs when a function is called: its body, without the functions declared in it. */
export const stepsOf = perNode(({ body }: Func) => (body ? subtreeOf(body, (node) => !isFunc(node)) : []));

export const isFunc = isAnyOf<Func>(
  ts.SyntaxKind.FunctionDeclaration,
  ts.SyntaxKind.FunctionExpression,
  ts.SyntaxKind.ArrowFunction,
  ts.SyntaxKind.MethodDeclaration,
  ts.SyntaxKind.Constructor,
  ts.SyntaxKind.GetAccessor,
  ts.SyntaxKind.SetAccessor,
);

export function functionAround(node: ts.Node): Func | undefined {
  return ts.findAncestor(node.parent, isFunc);
}

/** `a = b`, `a ??= b` or `a ||= b`. */
export function isStore(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return (
    kind === ts.SyntaxKind.EqualsToken ||
    kind === ts.SyntaxKind.QuestionQuestionEqualsToken ||
    kind === ts.SyntaxKind.BarBarEqualsToken
  );
}

export function isThisValue(node: ts.Node): boolean {
  return unwrap(node).kind === ts.SyntaxKind.ThisKeyword;
}

export function isNothing(expression: ts.Node): boolean {
  const node = unwrap(expression);
  return (
    node.kind === ts.SyntaxKind.NullKeyword ||
    node.kind === ts.SyntaxKind.FalseKeyword ||
    ts.isVoidExpression(node) ||
    (ts.isIdentifier(node) && node.text === 'undefined')
  );
}

export function hasExportKeyword(node: ts.Node): boolean {
  return modifierOf(node, ts.SyntaxKind.ExportKeyword) !== undefined;
}

/** The text of a name or of a string; for `a.b`, of `b`. Empty for anything else. */
export function lastName(expression: ts.Node | undefined): string {
  const node = expression && unwrap(expression);
  if (!node) return '';
  if (ts.isMemberName(node) || ts.isStringLiteralLike(node)) return node.text;
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isComputedPropertyName(node)) return lastName(node.expression);
  if (ts.isElementAccessExpression(node)) return lastName(node.argumentExpression);
  // Compilers call an import as `(0, module.name)()`.
  const isComma = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isComma ? lastName(node.right) : '';
}

export interface MethodCall {
  receiver: ts.Node;
  method: string;
  args: readonly ts.Expression[];
}

export function methodCallOf(expression: ts.Node): MethodCall | undefined {
  const node = unwrap(expression);
  if (!ts.isCallExpression(node)) return undefined;
  const callee = unwrap(node.expression);
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  return { receiver: unwrap(callee.expression), method: callee.name.text, args: node.arguments };
}

/** The function of `(() => {…})()` or `(function () {…}).call(this)`. */
export function invokedAtOnce(call: ts.CallExpression): Func | undefined {
  const method = methodCallOf(call);
  const callee = method && /^(?:call|apply)$/.test(method.method) ? method.receiver : unwrap(call.expression);
  return isFunc(callee) ? callee : undefined;
}

/** The call to which a node is an argument. */
export function callTaking(node: ts.Node): ts.CallExpression | ts.NewExpression | undefined {
  const outer = wrapped(node);
  const call = outer.parent;
  return ts.isCallOrNewExpression(call) && call.expression !== outer ? call : undefined;
}
