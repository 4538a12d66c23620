import { combine, type Draft } from '../draft';
import { signatureOf } from '../construction/signature';
import { construction, forwardingMethod, gateOf, install } from '../writing/accessor';
import { callInstead } from '../writing/calls';
import { claimPublicNames } from '../writing/member-names';
import type { Subject } from '../../analysis/subject';
import { whyNoInstances, whyOnlyOne, whyTaken } from '../obstacles';
import type { Refactoring } from '../refactoring';

export const factory: Refactoring = {
  obstacle: (node) => whyNoInstances(node) ?? whyOnlyOne(node) ?? whyTaken(node, 'factory', ['create']),
  drafts: toFactory,
};

/** `new Shape(sides)` becomes `Shape.create(sides)`, which does the same. */
function toFactory(subject: Subject): Draft[] {
  const gate = gateOf(subject, signatureOf(subject));
  const create = forwardingMethod(subject, gate, {
    name: 'create',
    body: [`return ${construction(subject, gate)};`],
  });
  const calls = subject.constructions;
  return [
    combine(
      claimPublicNames(subject, ['create']),
      install(subject, gate, { accessor: 'create', methods: [create] }),
      {
        calls,
        edits: calls.flatMap((call) => callInstead(call, 'create')),
      },
    ),
  ];
}
