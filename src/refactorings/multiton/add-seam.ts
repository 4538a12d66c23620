import { anchorOf } from '../../syntax/classes';
import { unwrap } from '../../syntax/expressions';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import { combine, type Draft } from '../draft';
import type { Options } from '../model';
import type { ExistingMultiton } from '../../patterns/parts/multiton';
import { editBody } from '../writing/class-body';
import { makeWritable } from '../writing/declarations';
import { claimPublicNames } from '../writing/member-names';
import { method } from '../writing/members';
import { refuseFrozenField } from '../writing/static-side';
import type { Subject } from '../../analysis/subject';

/** Gives a multiton `resetInstances()`, and leaves it otherwise as it was written. */
export function addSeam(subject: Subject, multiton: ExistingMultiton, { testSeam }: Options): Draft {
  const { node, name } = subject;
  const { accessor, store } = multiton;
  if (!testSeam || multiton.testSeam)
    refuse(anchorOf(node), 'already-converted', `${name} is already a multiton.`);
  const first = store.declaration?.initializer;
  if (!first)
    refuse(
      anchorOf(store.declaration ?? accessor),
      'no-initial-value',
      `The test seam puts ${store.text} back as it starts, and nothing shows how that is. Give it an initializer first.`,
    );

  const clears = isEmptyMap(first);
  if (!clears && store.kind === 'field') refuseFrozenField(subject, store.name);
  const body = [clears ? `${store.text}.clear();` : `${store.text} = ${first.getText()};`];
  const reset = method(subject, { name: 'resetInstances', returns: 'void', body });
  const after = node.members.findLast((member) => member.name?.getText() === 'deleteInstance') ?? accessor;
  return combine(
    claimPublicNames(subject, ['resetInstances']),
    { edits: editBody(subject, [{ after, blocks: [reset] }]) },
    { edits: clears ? [] : makeWritable(store.declaration!) },
  );
}

function isEmptyMap(value: ts.Expression): boolean {
  const bare = unwrap(value);
  return ts.isNewExpression(bare) && bare.expression.getText() === 'Map' && !bare.arguments?.length;
}
