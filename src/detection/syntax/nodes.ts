import { groupBy } from '../../source/group-by';
import { memoize } from '../../source/memoize';
import { modifierOf } from '../../source/syntax/declarations';
import { isWrapper, wrapped } from '../../source/syntax/expressions';
import { subtreeOf } from '../../source/syntax/tree';
import { ts } from '../../source/typescript';

export type Func = ts.FunctionLikeDeclaration;

let memos: WeakMap<ts.Node, unknown>[] = [];
let memoCount = 0;

/** Remembers what a function gave for a node. A changed file has new nodes, so this is never stale. */
export function perNode<N extends ts.Node, T>(compute: (node: N) => T): (node: N) => T {
  const index = memoCount++;
  return (node) => {
    const memo = (memos[index] ??= new WeakMap());
    let result = memo.get(node) as T;
    if (result === undefined && !memo.has(node)) memo.set(node, (result = compute(node)));
    return result;
  };
}

/** Call when done with a tree. A WeakMap that lives on would keep it until a full garbage collection. */
export function forgetNodes(): void {
  memos = [];
}

const nodesByKind = perNode((file: ts.SourceFile) => {
  const kinds = [...groupBy(subtreeOf(file), ({ kind }) => kind).values()];
  return memoize((isKind: (node: ts.Node) => boolean) =>
    ([] as ts.Node[]).concat(...kinds.filter((nodes) => isKind(nodes[0]!))),
  );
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

/** Without the brackets, type assertions and type arguments around it. */
export function bare(node: ts.Node): ts.Node {
  while (isWrapper(node) || ts.isExpressionWithTypeArguments(node)) node = node.expression;
  return node;
}

export function isFunc(node: ts.Node): node is Func {
  return (
    ts.isFunctionDeclaration(node) ||
    ts.isFunctionExpression(node) ||
    ts.isArrowFunction(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isConstructorDeclaration(node) ||
    ts.isAccessor(node)
  );
}

export function functionAround(node: ts.Node): Func | undefined {
  return ts.findAncestor(node.parent, isFunc);
}

export const returnsOf = perNode(({ body }: Func): ts.Expression[] => {
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  return subtreeOf(body, (node) => !ts.isExpression(node) && !isFunc(node) && !ts.isClassLike(node)).flatMap(
    (node) => (ts.isReturnStatement(node) && node.expression ? [node.expression] : []),
  );
});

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
  return bare(node).kind === ts.SyntaxKind.ThisKeyword;
}

export function isNothing(expression: ts.Node): boolean {
  const node = bare(expression);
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
  const node = expression && bare(expression);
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
  const node = bare(expression);
  if (!ts.isCallExpression(node)) return undefined;
  const callee = bare(node.expression);
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  return { receiver: bare(callee.expression), method: callee.name.text, args: node.arguments };
}

/** The function of `(() => {…})()` or `(function () {…}).call(this)`. */
export function invokedAtOnce(call: ts.CallExpression): Func | undefined {
  const method = methodCallOf(call);
  const callee = method && /^(?:call|apply)$/.test(method.method) ? method.receiver : bare(call.expression);
  return isFunc(callee) ? callee : undefined;
}

/** The call to which a node is an argument. */
export function callTaking(node: ts.Node): ts.CallExpression | ts.NewExpression | undefined {
  const outer = wrapped(node);
  const call = outer.parent;
  return ts.isCallOrNewExpression(call) && call.expression !== outer ? call : undefined;
}
