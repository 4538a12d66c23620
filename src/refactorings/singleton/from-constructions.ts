import { unwrap } from '../../syntax/expressions';
import type { ts } from '../../syntax/typescript';
import { combine, type Draft } from '../draft';
import type { Options } from '../model';
import { signatureOf } from '../construction/signature';
import { reachOfConstruction } from '../../analysis/reach';
import { outsideConstructions, sharingWarnings } from '../warnings/sharing';
import { construction, forwardingMethod, gateOf, install, type Gate } from '../writing/accessor';
import { callInstead } from '../writing/calls';
import { claimPublicNames, hiddenName } from '../writing/member-names';
import { instanceType } from '../writing/members';
import type { Subject } from '../../analysis/subject';
import { build, type Origin } from './build';
import { lastState } from './forms/eager';
import { onlyCreating } from './forms/form';
import { SEAM_NAMES, seamMethods } from './seam';

/** Makes a singleton of a class that its callers construct. */
export function fromConstructions(subject: Subject, options: Options): Draft {
  const { form, testSeam } = options;
  const gate = gateOf(subject, signatureOf(subject));
  const { fields, body, parameters, seam, callers } = build(subject, originOf(subject, gate), options);
  // An accessor with other parameters than the constructor's cannot take over its overloads.
  const isForwarding = parameters.length === gate.parameters.length && form !== 'eager';
  const forwarded = isForwarding ? gate : { ...gate, overloads: [], movedOverloads: [] };
  const awaited = form === 'async' && {
    prefix: 'async' as const,
    returns: `Promise<${instanceType(subject)}>`,
  };
  const methods = [
    forwardingMethod(subject, forwarded, { name: 'getInstance', parameters, body, ...awaited }),
    ...(testSeam ? seamMethods(subject, seam) : []),
  ];
  const fieldsAfter = form === 'eager' ? lastState(subject) : undefined;
  return combine(
    claimPublicNames(subject, ['getInstance', ...(testSeam ? SEAM_NAMES : [])]),
    { warnings: [...callers.warnings, ...sharingWarnings(subject)] },
    install(subject, forwarded, { accessor: 'getInstance', fields, methods, fieldsAfter }),
    { ...callers, warnings: [] },
  );
}

function originOf(subject: Subject, gate: Gate): Origin {
  const creationFrom = (values: readonly ts.Expression[]) =>
    `new ${subject.self}(${values.map((value) => unwrap(value).getText()).join(', ')})`;
  return {
    field: hiddenName(subject, 'instance'),
    parameters: gate.parameters,
    making: (values) => onlyCreating(values ? creationFrom(values) : construction(subject, gate)),
    reach: (given) => reachOfConstruction(subject, [], { given }),
    sites: outsideConstructions(subject),
    rewrite: (site, awaited) => callInstead(site as ts.NewExpression, 'getInstance', { awaited }),
  };
}
