import { anchorOf } from '../../syntax/classes';
import { refuse } from '../../syntax/notes';
import { unwrap } from '../../syntax/expressions';
import type { ts } from '../../syntax/typescript';
import { combine, type Draft } from '../draft';
import type { Options } from '../model';
import { signatureOf } from '../construction/signature';
import { omittedParameters } from '../../analysis/fallbacks';
import { reachOfConstruction } from '../../analysis/reach';
import { outsideConstructions, sharingWarnings } from '../warnings/sharing';
import { construction, forwardingMethod, gateOf, install, type Gate } from '../writing/accessor';
import { callInstead } from '../writing/calls';
import { claimPublicNames } from '../writing/member-names';
import { instanceType } from '../writing/members';
import type { Subject } from '../../analysis/subject';
import { evictionOf } from '../lifecycle/eviction';
import { readInstead, spellingOf, type AccessorSpelling } from './accessor-spelling';
import { build } from './build';
import { lastState } from './forms/eager';
import { onlyCreating } from './forms/form';
import { SEAM_NAMES, seamMethods } from './seam';
import type { Origin } from './origin';

/** Makes a singleton of a class that its callers construct. */
export function fromConstructions(subject: Subject, options: Options): Draft {
  const { form, testSeam, evict } = options;
  if (evict && form === 'eager')
    refuse(
      anchorOf(subject.node),
      'bad-option',
      `An eager ${subject.name} is made only once, so it cannot be evicted. Use the lazy form.`,
    );
  const spelling = spellingOf(subject, options);
  const { name, isGetter } = spelling;
  const gate = gateOf(subject, signatureOf(subject));
  const sites = outsideConstructions(subject);
  const origin = originOf(subject, gate, sites, spelling, form === 'eager');
  const { fields, body, parameters, seam, store, callers } = build(subject, origin, options);
  // A promise cannot be compared with `this`.
  const forget = form === 'async' ? seam.reset : [`if (${store} === this) ${seam.reset.join(' ')}`];
  const eviction = evictionOf(subject, sites, options, forget);
  // An accessor with other parameters than the constructor's cannot take over its overloads.
  const isForwarding = parameters.length === gate.parameters.length && form !== 'eager' && !isGetter;
  const forwarded = isForwarding ? gate : { ...gate, overloads: [], movedOverloads: [] };
  const awaited = form === 'async' && {
    prefix: 'async' as const,
    returns: `Promise<${instanceType(subject)}>`,
  };
  const methods = [
    forwardingMethod(subject, forwarded, {
      name,
      parameters,
      body,
      prefix: isGetter ? 'get' : undefined,
      ...awaited,
    }),
    ...(testSeam ? seamMethods(subject, seam) : []),
    ...eviction.methods,
  ];
  const fieldsAfter = form === 'eager' ? lastState(subject) : undefined;
  return combine(
    claimPublicNames(subject, [name, ...(testSeam ? SEAM_NAMES : [])]),
    { warnings: [...callers.warnings, ...sharingWarnings(subject)] },
    install(subject, forwarded, { accessor: name, fields, methods, fieldsAfter }),
    eviction,
    { ...callers, warnings: [] },
  );
}

function originOf(
  subject: Subject,
  gate: Gate,
  sites: ts.NewExpression[],
  { name, field, isGetter }: AccessorSpelling,
  isEager: boolean,
): Origin {
  // The eager form moves the callers' arguments into its field.
  const takesNothing = isGetter && !isEager;
  if (takesNothing) refuseArguments(subject, gate, sites);
  const creationFrom = (values: readonly ts.Expression[]) =>
    `new ${subject.self}(${values.map((value) => unwrap(value).getText()).join(', ')})`;
  return {
    field,
    parameters: takesNothing ? [] : gate.parameters,
    making: (values) =>
      onlyCreating(values || takesNothing ? creationFrom(values ?? []) : construction(subject, gate)),
    reach: (given) => reachOfConstruction(subject, [], { given, omitted: omittedParameters(subject, given) }),
    sites,
    rewrite: (site, awaited) =>
      isGetter
        ? readInstead(site as ts.NewExpression, name)
        : callInstead(site as ts.NewExpression, name, { awaited }),
  };
}

function refuseArguments({ name, node }: Subject, { parameters }: Gate, sites: ts.NewExpression[]): void {
  const required = parameters.find(({ optional, rest }) => !optional && !rest);
  const place =
    sites.find((site) => site.arguments?.length) ?? (required && (required.declaration ?? anchorOf(node)));
  if (place)
    refuse(
      place,
      'bad-option',
      `A getter takes no arguments, and ${name} is constructed with some. Use a method, or give the parameters defaults.`,
    );
}
