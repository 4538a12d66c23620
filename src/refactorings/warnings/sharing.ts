import { constructorOf } from '../../syntax/classes';
import { groupBy } from '../../syntax/group-by';
import type { Note } from '../../syntax/model';
import { hasWord } from '../../syntax/names';
import { noteAt } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import { isPrimitiveLiteral, isThis } from '../../syntax/expressions';
import { isReference, targetAt } from '../../syntax/references';
import { contains, findAll, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import type { Call, Parameter } from '../construction/parameters';
import { typeParametersOf } from '../writing/members';
import { canVary, inputsOf } from './varying';

/** The constructions that will share an instance. Those inside the class, as in `clone`, are meant to be new. */
export function outsideConstructions({ constructions, node }: Subject): ts.NewExpression[] {
  return constructions.filter((call) => !contains(node, call));
}

/** What changes meaning, beyond the sharing that was asked for, when callers stop getting objects of their own. */
export function sharingWarnings(subject: Subject): Note[] {
  const { name, node, constructions } = subject;
  const selfMade = findAll(node, ts.isNewExpression).filter(
    (call) =>
      constructions.includes(call) || /^\(?this(?:\.constructor| as |$)/.test(call.expression.getText()),
  );
  return [
    ...selfMade.map((call) =>
      noteAt(
        call,
        'constructs-itself',
        `${name} constructs itself here. That stays as it is, so it still makes an instance that is not shared.`,
      ),
    ),
    ...typeParametersOf(subject)
      .filter((parameter) => !isLeftToDefault(subject, parameter))
      .slice(0, 1)
      .map((parameter) =>
        noteAt(
          parameter,
          'shared-type-parameter',
          `Callers share one ${name} whatever they give for ${parameter.name.text}, and the compiler cannot tell when they disagree.`,
        ),
      ),
  ];
}

/** No caller gives the type, and no argument can imply it. */
function isLeftToDefault(subject: Subject, parameter: ts.TypeParameterDeclaration): boolean {
  const declared = constructorOf(subject.node)?.parameters;
  const mayImply = declared?.some((own) => hasWord(own.getText(), parameter.name.text)) ?? true;
  return (
    parameter.default !== undefined &&
    outsideConstructions(subject).every(
      (call) => !call.typeArguments && !(mayImply && call.arguments?.length),
    )
  );
}

/** The first call with each set of values, if the calls do not all pass the same. */
export function disagreeingCalls(subject: Subject, calls: Call[], parameters: Parameter[]): Call[] {
  const alike = groupBy(calls, (call) => fingerprintOfArguments(subject, call, parameters));
  return alike.size > 1 ? [...alike.values()].map(([first]) => first!) : [];
}

/** Of what a call passes for the parameters given, or for all. */
export function fingerprintOfArguments(
  subject: Subject,
  call: Call,
  parameters: Parameter[],
  only = parameters,
): string {
  return JSON.stringify(
    only.map((parameter) =>
      valuesFor(call, parameters, parameter).map((value) => fingerprint(subject, value)),
    ),
  );
}

/** What a call passes for a parameter, or else the default. */
export function valuesFor(call: Call, parameters: Parameter[], parameter: Parameter): ts.Expression[] {
  const passed = argumentsFor(call, parameters, parameter);
  const given = passed.filter((argument) => parameter.rest || argument.getText() !== 'undefined');
  return given.length > 0 ? given : [parameter.declaration?.initializer ?? []].flat();
}

/** From a spread on, any argument may be the parameter's. */
export function argumentsFor(call: Call, parameters: Parameter[], parameter: Parameter): ts.Expression[] {
  const all = [...(call.arguments ?? [])];
  const index = parameters.indexOf(parameter);
  const spread = all.slice(0, index + 1).findIndex(ts.isSpreadElement);
  return spread === -1 ? all.slice(index, parameter.rest ? undefined : index + 1) : all.slice(spread);
}

/**
 * Whether one call can disagree with itself: it passes on a loop's variable, or a parameter that can get several
 * values. One that is in a key too does not count, as each of its values may have an instance.
 */
export function hasVaryingArgument(
  { project }: Subject,
  call: Call,
  parameters: Parameter[] = [],
  keys: Parameter[] = [],
): boolean {
  const inKeys = inputsOf(keys.flatMap((key) => argumentsFor(call, parameters, key)));
  return inputsOf(call.arguments).some((input) => !inKeys.includes(input) && canVary(project, input));
}

/** Equal for two expressions that differ only in layout and quotes, and whose names mean the same. */
export function fingerprint({ checker }: Subject, expression: ts.Node): string {
  const parts = subtreeOf(expression).map((node) => {
    if (ts.isLiteralExpression(node))
      return `${ts.isStringLiteralLike(node) ? 'string' : node.kind}:${node.text}`;
    if (isThis(node)) return `this:${pathOf(node)}:${ts.findAncestor(node, ts.isClassLike)?.pos}`;
    if (ts.isPrefixUnaryExpression(node)) return `prefix:${node.operator}`;
    if (!ts.isIdentifier(node)) return 'text' in node ? String(node.text) : String(node.kind);
    const symbol = isReference(node) && !isPrimitiveLiteral(node) ? targetAt(checker, node) : undefined;
    const declaration = symbol?.declarations?.[0];
    return declaration ? `${pathOf(declaration)}:${declaration.pos}` : node.text;
  });
  return JSON.stringify(parts);
}
