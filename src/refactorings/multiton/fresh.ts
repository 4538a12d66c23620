import { isStep, passedThrough, unwrap } from '../../syntax/expressions';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';

/** Whether an expression can give a value that it never gave before, so that no instance is found by it. */
export function isFresh(subject: Subject, expression: ts.Expression, entered: ts.Node[] = []): boolean {
  const value = unwrap(expression);
  if (entered.includes(value)) return false;
  if (ts.isNewExpression(value)) return !subject.constructions.includes(value);
  return (
    isObjectLiteral(value) ||
    isCount(value) ||
    (ts.isCallExpression(value) && isFreshBuiltIn(subject, value)) ||
    sourcesOf(subject, value).some((source) => isFresh(subject, source, [...entered, value]))
  );
}

function isObjectLiteral(value: ts.Expression): boolean {
  return (
    ts.isObjectLiteralExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    ts.isRegularExpressionLiteral(value) ||
    ts.isFunctionLike(value) ||
    ts.isClassExpression(value)
  );
}

/** `nextId++`. */
function isCount(value: ts.Expression): boolean {
  return isStep(value) && value.operator === ts.SyntaxKind.PlusPlusToken;
}

const FRESH_FUNCTIONS =
  /^(?:Symbol|structuredClone|Array\.(?:from|of)|Object\.(?:create|keys|values|entries|fromEntries)|(?:Date|performance)\.now|Math\.random|(?:\w+\.)?randomUUID|uuid(?:v4)?|nanoid)$/;
const COPYING_METHODS = /^(?:bind|split|map|flatMap|filter|slice|concat|toSorted)$/;

function isFreshBuiltIn({ checker }: Subject, call: ts.CallExpression): boolean {
  const { expression: callee } = call;
  if (FRESH_FUNCTIONS.test(callee.getText())) return true;
  if (!ts.isPropertyAccessExpression(callee) || !COPYING_METHODS.test(callee.name.text)) return false;
  // A string has `slice` and `concat` too.
  return callee.name.text === 'bind' || checker.isArrayType(checker.getTypeAtLocation(call));
}

/** The expressions whose value this one may have. */
function sourcesOf({ checker }: Subject, value: ts.Expression): ts.Expression[] {
  if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse];
  if (ts.isBinaryExpression(value))
    return ['??', '||'].includes(value.operatorToken.getText()) ? [value.left, value.right] : [];
  if (ts.isIdentifier(value)) {
    const declaration = checker.getSymbolAtLocation(value)?.valueDeclaration;
    const scope = ts.findAncestor(declaration, ts.isFunctionLike);
    if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return [];
    return scope && scope === ts.findAncestor(value, ts.isFunctionLike) ? [declaration.initializer] : [];
  }
  if (!ts.isCallExpression(value)) return [];
  const result = passedThrough(value) ?? onlyResultOf(checker.getResolvedSignature(value)?.declaration);
  return result ? [result] : [];
}

/** A function that does more than give one expression may be keeping a cache. */
function onlyResultOf(callee: ts.Node | undefined): ts.Expression | undefined {
  const body = callee && ts.isFunctionLike(callee) && 'body' in callee ? callee.body : undefined;
  if (!body || !ts.isBlock(body)) return body;
  const [first] = body.statements;
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}
