import { ts } from '../../source/typescript';
import { combine, type Draft } from '../draft';
import type { Options } from '../model';
import { construction, forwardingMethod, gateOf, install } from '../shared/accessor';
import { callInstead } from '../shared/calls';
import { existingSingletonOf } from '../shared/existing-singleton';
import { claimPublicNames, hiddenName } from '../shared/member-names';
import { outsideConstructions, sharingWarnings } from '../shared/sharing-warnings';
import { signatureOf } from '../shared/signature';
import type { Subject } from '../subject';
import { build, type Origin } from './build';
import { lastStaticState } from './eager';
import { fromStatics } from './from-statics';
import { reform } from './reform';
import { SEAM_NAMES, seamMethods } from './seam';
import { isStaticOnly } from './static-class';

/** `new Config(path)` becomes `Config.getInstance(path)`, which gives every caller the same object. */
export function toSingleton(subject: Subject, options: Options): Draft[] {
  const existing = existingSingletonOf(subject.node);
  if (existing) return [reform(subject, existing, options)];
  if (isStaticOnly(subject.node) && subject.constructions.length === 0)
    return [fromStatics(subject, options)];

  const gate = gateOf(subject, signatureOf(subject));
  const origin: Origin = {
    field: hiddenName(subject, 'instance'),
    parameters: gate.parameters,
    creation: (values) =>
      values
        ? `new ${subject.self}(${values.map((value) => value.getText()).join(', ')})`
        : construction(subject, gate),
    sites: outsideConstructions(subject),
    rewrite: (site, awaited) => callInstead(site as ts.NewExpression, 'getInstance', { awaited }),
  };
  const { fields, accessor, parameters, seam, callers } = build(subject, origin, options);
  const isEager = options.form === 'eager';
  const forwarded =
    parameters.length === gate.parameters.length && !isEager
      ? gate
      : { ...gate, overloads: [], movedOverloads: [] };
  const methods = [
    forwardingMethod(subject, forwarded, { name: 'getInstance', parameters, ...accessor }),
    ...(options.testSeam ? seamMethods(subject, seam) : []),
  ];
  return [
    combine(
      claimPublicNames(subject, ['getInstance', ...(options.testSeam ? SEAM_NAMES : [])]),
      {
        warnings: [
          ...callers.warnings,
          ...sharingWarnings(subject, options.testSeam ? 'resetInstance' : undefined),
        ],
      },
      install(subject, forwarded, {
        accessor: 'getInstance',
        fields,
        methods,
        fieldsAfter: isEager ? lastStaticState(subject, []) : undefined,
      }),
      callers,
    ),
  ];
}
