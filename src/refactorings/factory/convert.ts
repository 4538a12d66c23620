import { combine, type Draft } from '../draft';
import { signatureOf } from '../construction/signature';
import { construction, forwardingMethod, gateOf, install } from '../writing/accessor';
import { callInstead } from '../writing/calls';
import { claimFactoryName } from '../writing/member-names';
import type { Subject } from '../../analysis/subject';
import { whyNoInstances, whyOnlyOne, whyTaken } from '../obstacles';
import type { Refactoring } from '../refactoring';
import type { Options } from '../model';

export const factory: Refactoring = {
  obstacle: (node, { name = 'create' }) =>
    whyNoInstances(node) ?? whyOnlyOne(node) ?? whyTaken(node, 'factory', [name]),
  drafts: toFactory,
};

/** `new Shape(sides)` becomes `Shape.create(sides)`, which does the same. */
function toFactory(subject: Subject, { name = 'create' }: Options): Draft[] {
  const gate = gateOf(subject, signatureOf(subject));
  const create = forwardingMethod(subject, gate, {
    name,
    body: [`return ${construction(subject, gate)};`],
  });
  const calls = subject.constructions;
  return [
    combine(claimFactoryName(subject, name), install(subject, gate, { accessor: name, methods: [create] }), {
      calls,
      edits: calls.flatMap((call) => callInstead(call, name)),
    }),
  ];
}
