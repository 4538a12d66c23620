// Code that a function always runs when an argument is left out: the `DEFAULTS` of `options ?? DEFAULTS`.
import { constructorOf } from '../syntax/classes';
import { isNullish, unwrap, writeTo } from '../syntax/expressions';
import { referencesIn, symbolAt } from '../syntax/references';
import { ts } from '../syntax/typescript';
import { lineageOf } from './lineage';
import type { Subject } from './subject';

const { SyntaxKind } = ts;

const ON_NOTHING = [
  SyntaxKind.BarBarToken,
  SyntaxKind.QuestionQuestionToken,
  SyntaxKind.BarBarEqualsToken,
  SyntaxKind.QuestionQuestionEqualsToken,
];

/** The constructor's parameters that are undefined when it is given so many arguments. */
export function omittedParameters({ checker, node }: Subject, given: number): ts.Node[] {
  const [constructor] = lineageOf(checker, node).classes.flatMap((owner) => constructorOf(owner) ?? []);
  return (
    constructor?.parameters
      .slice(given)
      .filter(({ initializer, dotDotDotToken }) => !initializer && !dotDotDotToken) ?? []
  );
}

/** Whether a branch is the one that is taken when the `omitted` parameters are undefined. */
export function isFallback({ checker }: Subject, branch: ts.Node, omitted: ts.Node[]): boolean {
  function isUndefined(expression: ts.Expression): boolean {
    const name = unwrap(expression);
    const parameter = ts.isIdentifier(name) && symbolAt(checker, name)?.valueDeclaration;
    if (!parameter || !omitted.includes(parameter)) return false;
    return !referencesIn(parameter.parent).some(
      (other) => other.text === name.text && other.pos < name.pos && writeTo(other),
    );
  }

  function outcomeOf(condition: ts.Expression): boolean | undefined {
    const test = unwrap(condition);
    if (ts.isPrefixUnaryExpression(test))
      return (test.operator === SyntaxKind.ExclamationToken && isUndefined(test.operand)) || undefined;
    if (!ts.isBinaryExpression(test)) return isUndefined(test) ? false : undefined;
    const operator = test.operatorToken.getText();
    if (!/^[=!]==?$/.test(operator) || !isNullish(test.right) || !isUndefined(test.left)) return undefined;
    const isEqual = operator.length === 2 || unwrap(test.right).kind !== SyntaxKind.NullKeyword;
    return isEqual === operator.startsWith('=');
  }

  const { parent } = branch;
  if (omitted.length === 0) return false;
  if (ts.isIfStatement(parent)) return outcomeOf(parent.expression) === (branch === parent.thenStatement);
  if (ts.isConditionalExpression(parent)) return outcomeOf(parent.condition) === (branch === parent.whenTrue);
  return (
    ts.isBinaryExpression(parent) &&
    ON_NOTHING.includes(parent.operatorToken.kind) &&
    isUndefined(parent.left)
  );
}
