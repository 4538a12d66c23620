import { anchorOf } from '../../syntax/classes';
import { replaceSpan, insertAt, type Edit } from '../../syntax/edits';
import { refuse } from '../../syntax/notes';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import type { Options } from '../model';
import { callInstead } from '../writing/calls';
import { hiddenName } from '../writing/member-names';
import { typeParametersOf } from '../writing/members';
import { accessorNameOf } from './descriptor';
import { SEAM_NAMES } from './seam';

/** How a new singleton's accessor is written. */
export interface AccessorSpelling {
  name: string;
  isGetter: boolean;
  /** What follows the class's name and a dot: `getInstance()` or `instance`. */
  use: string;
  /** The private field beside it. */
  field: string;
}

export function spellingOf(subject: Subject, options: Options): AccessorSpelling {
  const { form, getter = false, testSeam } = options;
  const name = accessorNameOf(options);
  const refuseOption = (message: string) => refuse(anchorOf(subject.node), 'bad-option', message);
  if (
    [...(testSeam ? SEAM_NAMES : []), ...(form === 'global' ? ['instanceKey', 'registry'] : [])].includes(
      name,
    )
  )
    refuseOption(`The singleton gets another member called ${name}. Choose another name.`);
  if (getter && form === 'async') refuseOption('A getter cannot be async. Use a method, or another form.');
  if (getter && typeParametersOf(subject).length > 0)
    refuseOption(`A getter cannot take the type arguments of ${subject.name}. Use a method.`);
  const field = hiddenName(subject, 'instance');
  return {
    name,
    isGetter: getter,
    use: getter ? name : `${name}()`,
    field:
      field === name ? hiddenName(subject, name === 'instance' ? 'sharedInstance' : 'soleInstance') : field,
  };
}

/** `new X()` becomes `X.name`. Whatever stands between the parentheses is left to other edits. */
export function readInstead(call: ts.NewExpression, name: string): Edit[] {
  const { arguments: passed, end } = call;
  const edits = callInstead(call, name).map((edit) =>
    !passed && edit.start === end ? { ...edit, text: edit.text.replace('()', '') } : edit,
  );
  return [
    // As a statement of its own, a bare property looks like a mistake.
    ...(ts.isExpressionStatement(call.parent) ? [insertAt(call, call.getStart(), 'void ')] : []),
    ...edits.filter((edit) => edit.start < edit.end || edit.text),
    ...(passed
      ? [replaceSpan(call, call.expression.end, passed.pos, ''), replaceSpan(call, end - 1, end, '')]
      : []),
  ];
}
