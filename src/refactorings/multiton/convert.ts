import { hasWord } from '../../syntax/names';
import { anchorOf } from '../../syntax/classes';
import type { Parameter } from '../construction/parameters';
import { refuse } from '../../syntax/notes';
import { combine, type Draft } from '../draft';
import type { Options } from '../model';
import { declaredSignatureOf, signatureOf } from '../construction/signature';
import { existingMultitonOf } from '../../patterns/parts/multiton';
import { outsideConstructions, sharingWarnings } from '../warnings/sharing';
import { construction, forwardingMethod, gateOf, install } from '../writing/accessor';
import { hasBuiltIn } from '../writing/built-ins';
import { callInstead } from '../writing/calls';
import { claimPublicNames } from '../writing/member-names';
import { method, typeParametersOf } from '../writing/members';
import type { Subject } from '../../analysis/subject';
import { addSeam } from './add-seam';
import { evictionOf } from '../lifecycle/eviction';
import { unusedOptions } from '../warnings/unused-options';
import { keysOf } from './keys';
import { storeFor } from './store';
import { whyNoInstances, whyTaken } from '../obstacles';
import type { Refactoring } from '../refactoring';

export const multiton: Refactoring = {
  obstacle(node, options) {
    const canGainSeam = existingMultitonOf(node)?.testSeam === false;
    const statics = staticsFor({ ...options, testSeam: false });
    return whyNoInstances(node) ?? (canGainSeam ? undefined : whyTaken(node, 'multiton', statics));
  },
  isApplied: (node) => existingMultitonOf(node) !== undefined,
  drafts: toMultiton,
  sharing: { reset: 'resetInstances', isKeyed: true },
};

/** The accessor comes first. */
function staticsFor({ name = 'getInstance', helpers = true, testSeam }: Options): [string, ...string[]] {
  return [
    name,
    ...(helpers ? ['hasInstance', 'deleteInstance'] : []),
    ...(testSeam ? ['resetInstances'] : []),
  ];
}

/** `new Logger(name)` becomes `Logger.getInstance(name)`, which gives one instance a name. */
function toMultiton(subject: Subject, options: Options): Draft[] {
  const existing = existingMultitonOf(subject.node);
  if (existing) {
    const warnings = unusedOptions(subject, options, ['name', 'keys', 'evict'], 'is a multiton already');
    return [combine({ warnings }, addSeam(subject, existing, options))];
  }
  const { keys: chosen, testSeam, helpers = true } = options;
  const [accessor, ...others] = staticsFor(options);
  if (others.includes(accessor))
    refuse(
      anchorOf(subject.node),
      'bad-option',
      `The multiton gets another method called ${accessor}. Choose another name.`,
    );
  if (!hasBuiltIn(subject, 'Map')) {
    refuse(
      anchorOf(subject.node),
      'no-map',
      `A multiton keeps its instances in a Map, which this project's lib lacks. Add ES2015 to lib in ${subject.style.javascript ? 'jsconfig.json or ' : ''}tsconfig.json.`,
    );
  }
  const gate = gateOf(subject, chosen ? declaredSignatureOf(subject) : signatureOf(subject));
  const keys = keysOf(subject, gate.parameters, chosen);
  const store = storeFor(subject, keys, accessor);
  const generic = typeParametersOf(subject).some(({ name }) =>
    keys.keys.some((key) => mentionsType(key, name.text)),
  );
  const query = { parameters: keys.keys, returns: 'boolean', generic };
  const calls = outsideConstructions(subject);
  const eviction = evictionOf(subject, calls, options, store.evict);
  const methods = [
    forwardingMethod(subject, gate, {
      name: accessor,
      parameters: keys.parameters,
      body: [...keys.declarations, ...store.get(construction(subject, gate))],
    }),
    ...(helpers
      ? [
          method(subject, { ...query, name: 'hasInstance', body: store.has }),
          method(subject, { ...query, name: 'deleteInstance', body: store.delete }),
        ]
      : []),
    ...(testSeam ? [method(subject, { name: 'resetInstances', returns: 'void', body: store.clear })] : []),
    ...store.helpers,
    ...eviction.methods,
  ];
  return [
    combine(
      claimPublicNames(subject, [accessor, ...others]),
      { warnings: [...keys.warnings, ...sharingWarnings(subject)] },
      install(subject, gate, { accessor, fields: store.fields, methods }),
      eviction,
      { calls, edits: calls.flatMap((call) => callInstead(call, accessor)) },
    ),
  ];
}

function mentionsType({ type = '', properties = [] }: Parameter, name: string): boolean {
  return hasWord(type, name) || properties.some((property) => mentionsType(property, name));
}
