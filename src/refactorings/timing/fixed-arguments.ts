import { anchorOf } from '../../syntax/classes';
import { isLiteralData } from '../../syntax/expressions';
import { isJavaScript } from '../../syntax/tree';
import type { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import type { Subject } from '../../analysis/subject';
import type { Call, Parameter } from '../construction/parameters';
import { disagreeingCalls } from '../warnings/sharing';

/** The literals that all the calls pass, for an instance that is made before any of them runs. */
export function agreedLiterals(
  subject: Subject,
  calls: Call[],
  parameters: Parameter[],
): readonly ts.Expression[] {
  const refuseAt = (place: ts.Node, fault: string) =>
    refuse(
      place,
      'arguments-needed',
      `An instance of ${subject.name} that is made up front needs its arguments then, and ${fault}`,
    );
  const computed = calls.flatMap((call) => call.arguments ?? []).find((argument) => !isLiteralData(argument));
  if (computed)
    refuseAt(computed, 'this one is not a literal. Make it a default, or keep the instance lazy.');
  const [, odd] = disagreeingCalls(subject, calls, parameters);
  if (odd) refuseAt(odd, 'this caller passes other ones than the first. Make them agree, or use a multiton.');
  const required = parameters.find(mayBeNeeded);
  if (required && calls.length === 0)
    refuseAt(
      required.declaration ?? anchorOf(subject.node),
      `no caller shows what ${required.name} is. Give it a default.`,
    );
  return calls.find((call) => call.arguments?.length)?.arguments ?? [];
}

/** To the compiler an untyped JavaScript parameter is optional, which says nothing of the code that reads it. */
function mayBeNeeded({ optional, rest, type, declaration }: Parameter): boolean {
  const isUntyped =
    type === undefined && !!declaration && isJavaScript(declaration) && !declaration.initializer;
  return !rest && (!optional || isUntyped);
}
