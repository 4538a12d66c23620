import { insertAt, matchAt, replaceSpan, type Edit } from '../../syntax/edits';
import { isAccess } from '../../syntax/expressions';
import { ts } from '../../syntax/typescript';

/** Turns `new X<T>(a)`, however it is spelled, into `X.method<T>(a)`. The arguments are not touched. */
export function callInstead(call: ts.NewExpression, method: string, { awaited = false } = {}): Edit[] {
  const { text } = call.getSourceFile();
  const callee = call.expression;
  const bare = withoutParentheses(callee);
  const keywordEnd = call.getStart() + 'new'.length;
  // Comments move behind the name: left in front, a line comment would cut a `return` off from its value.
  const comments = text.slice(keywordEnd, callee.getStart()).trimStart();
  const isWrapped = headsAnotherNew(call) || (awaited && bindsTighterThanAwait(call));
  const opening = `${isWrapped ? '(' : ''}${awaited ? 'await ' : ''}`;
  const guard = (opening + bare.getText()).startsWith('(') && couldContinuePreviousLine(call) ? ';' : '';
  return [
    replaceSpan(call, call.getStart(), bare.getStart(), guard + opening),
    replaceSpan(call, bare.end, callee.end, `.${method}${comments && ` ${comments}`}`),
    insertAt(call, call.end, `${call.arguments ? '' : '()'}${isWrapped ? ')' : ''}`),
  ].filter(({ start, end, text: written }) => start < end || written);
}

/** Empties the parentheses of a call. */
export function dropArguments(call: ts.NewExpression | ts.CallExpression): Edit[] {
  if (!call.arguments?.length) return [];
  const { text } = call.getSourceFile();
  const gaps = [
    ...call.arguments.map((argument) => text.slice(argument.pos, argument.getStart())),
    text.slice(call.arguments.at(-1)!.end, call.end - 1).replace(/^\s*,/, ''),
  ];
  return [replaceSpan(call, call.arguments.pos, call.end - 1, gaps.filter((gap) => gap.trim()).join(''))];
}

/** Parentheses that only `new` needed, as in `new (require('./a').A)()`, go, unless they hold a comment. */
function withoutParentheses(callee: ts.Expression): ts.Expression {
  if (!ts.isParenthesizedExpression(callee)) return callee;
  const inner = callee.expression;
  const isPlain =
    ts.isIdentifier(inner) ||
    isAccess(inner) ||
    ts.isCallExpression(inner) ||
    ts.isParenthesizedExpression(inner);
  return isPlain && callee.getText().slice(1, -1).trim() === inner.getText()
    ? withoutParentheses(inner)
    : callee;
}

/** In `new new A().B()`, a call in place of the inner `new` would give its parentheses to the outer one. */
function headsAnotherNew(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isNewExpression(parent)) return parent.expression === node;
  return (
    (isAccess(parent) || ts.isNonNullExpression(parent)) &&
    parent.expression === node &&
    headsAnotherNew(parent)
  );
}

export function bindsTighterThanAwait(node: ts.Node): boolean {
  const { parent } = node;
  const isHead =
    isAccess(parent) ||
    ts.isCallExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isExpressionWithTypeArguments(parent);
  return isHead && parent.expression === node;
}

/** Whether a parenthesis at the start of this node would be read as a call of the line above. */
export function couldContinuePreviousLine(node: ts.Node): boolean {
  const statement = ts.findAncestor(node, ts.isExpressionStatement);
  if (statement?.getStart() !== node.getStart() || !('statements' in statement.parent) || statement.pos === 0)
    return false;
  return !matchAt(/[;{:]/y, statement.getSourceFile().text, statement.pos - 1);
}
