import { anchorOf } from '../../source/syntax/classes';
import { unwrap } from '../../source/syntax/expressions';
import { ts } from '../../source/typescript';
import { combine, refuse, type Draft } from '../draft';
import type { Options } from '../model';
import type { ExistingMultiton } from '../shared/existing/multiton';
import { editBody } from '../shared/writing/class-body';
import { makeWritable } from '../shared/writing/declarations';
import { claimPublicNames } from '../shared/writing/member-names';
import { method } from '../shared/writing/members';
import { refuseFrozenField } from '../shared/writing/static-side';
import type { Subject } from '../subject';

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
  if (!clears && store.kind === 'field') refuseFrozenField(subject, store.name!);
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
