import { insertAt, replace, type Edit } from '../../../syntax/edits';
import { isLiteralData } from '../../../syntax/expressions';
import { refuse } from '../../../syntax/notes';
import type { ts } from '../../../syntax/typescript';
import { instanceFields } from '../../../analysis/lineage';
import type { Subject } from '../../../analysis/subject';
import { typeText } from '../../writing/type-text';
import { keyOf, writesToThisIn } from '../instance';
import { runeOf } from './svelte';

/** A `$state` field stays where it is, and `initialize` assigns its first value. Only a constant may be worked out twice. */
export function withoutFirstValue(
  subject: Subject,
  field: ts.PropertyDeclaration,
  call: ts.CallExpression,
): Edit[] {
  const { checker, style, name } = subject;
  const [value] = call.arguments;
  if (!value || isLiteralData(value)) return [];
  if (style.javascript) return [replace(value, '')];
  if (field.type || call.typeArguments) return [replace(value, 'undefined!')];
  const type = typeText(
    subject,
    checker.getWidenedType(checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(value))),
  );
  if (type === undefined)
    refuse(
      call,
      'reactive-class',
      `The first value of this state has to move, and its type has no name in ${name}. Write $state<Type>(…) first.`,
    );
  return [insertAt(call, call.expression.end, `<${type}>`), replace(value, 'undefined!')];
}

/** An assigned `$derived` keeps that value until what it reads changes, which reuse need not bring about. */
export function refuseOverriddenDeriveds({ node, name }: Subject): void {
  const deriveds = instanceFields(node)
    .filter(({ initializer }) => runeOf(initializer) === 'derived')
    .map(keyOf);
  const write = node.members.flatMap(writesToThisIn).find((target) => deriveds.includes(keyOf(target)));
  if (write)
    refuse(
      write,
      'reactive-class',
      `This overrides a $derived, and a reused ${name} could still have that value. Keep the override in a $state first.`,
    );
}
