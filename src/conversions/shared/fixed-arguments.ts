import { anchorOf } from '../../source/classes';
import { applyEdits, replace } from '../../source/edits';
import { spanOf } from '../../source/parse';
import { findAll, isPrimitiveLiteral, isReference, unwrap } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { refuse } from '../draft';
import type { Subject } from '../subject';
import type { Parameter } from './parameters';
import { firstDisagreement } from './sharing-warnings';

export type Call = ts.NewExpression | ts.CallExpression;

/** The literals that all the calls pass, for an instance that is made before any of them runs. */
export function agreedLiterals(
  subject: Subject,
  calls: Call[],
  parameters: Parameter[],
): readonly ts.Expression[] {
  const { name, node } = subject;
  const why = `An instance of ${name} that is made up front needs its arguments then`;
  const computed = calls.flatMap((call) => call.arguments ?? []).find((argument) => !isLiteral(argument));
  if (computed)
    refuse(computed, 'arguments-needed', `${why}, and this one is not a literal. Use the lazy form.`);
  const odd = firstDisagreement(subject, calls, parameters);
  if (odd)
    refuse(
      odd,
      'arguments-needed',
      `${why}, and this caller passes other ones than the first. Use the lazy form or a multiton.`,
    );
  const required = parameters.find(({ optional, rest }) => !optional && !rest);
  if (required && calls.length === 0)
    refuse(
      required.declaration ?? anchorOf(node),
      'arguments-needed',
      `${why}, and no caller shows what ${required.name} is. Give it a default.`,
    );
  return calls.find((call) => call.arguments?.length)?.arguments ?? [];
}

/** The arguments of a `new` inside an accessor, with the accessor's parameters replaced by their values. */
export function substitutedArguments(
  creation: ts.NewExpression,
  parameters: readonly ts.ParameterDeclaration[],
  values: readonly ts.Expression[],
): string {
  const valueOf = (name: string) => {
    const index = parameters.findIndex((parameter) => parameter.name.getText() === name);
    const parameter = parameters[index];
    if (parameter?.dotDotDotToken)
      return `[${values
        .slice(index)
        .map((value) => value.getText())
        .join(', ')}]`;
    return parameter && ((values[index] ?? parameter.initializer)?.getText() ?? 'undefined');
  };
  const edits = findAll(creation, isReference).flatMap((name) => {
    const value = valueOf(name.text);
    return value === undefined
      ? []
      : [replace(name, ts.isShorthandPropertyAssignment(name.parent) ? `${name.text}: ${value}` : value)];
  });
  const texts = (creation.arguments ?? []).map((argument) =>
    applyEdits(creation.getSourceFile().text, edits, spanOf(argument)).replace(/^\.\.\.\[([^]*)]$/, '$1'),
  );
  return texts.slice(0, texts.findLastIndex((text) => text !== 'undefined' && text !== '') + 1).join(', ');
}

function isLiteral(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isLiteral);
  if (!ts.isObjectLiteralExpression(node))
    return isPrimitiveLiteral(node) || ts.isRegularExpressionLiteral(node);
  return node.properties.every(
    (entry) =>
      ts.isPropertyAssignment(entry) &&
      !ts.isComputedPropertyName(entry.name) &&
      isLiteral(entry.initializer),
  );
}
