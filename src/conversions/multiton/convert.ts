import { hasWord } from '../../source/names';
import { anchorOf } from '../../source/syntax/classes';
import type { Parameter } from '../shared/construction/parameters';

import { combine, refuse, type Draft } from '../draft';
import type { Options } from '../model';
import { declaredSignatureOf, signatureOf } from '../shared/construction/signature';
import { existingMultitonOf } from '../shared/existing/multiton';
import { outsideConstructions, sharingWarnings } from '../shared/warnings/sharing';
import { construction, forwardingMethod, gateOf, install } from '../shared/writing/accessor';
import { hasBuiltIn } from '../shared/writing/built-ins';
import { callInstead } from '../shared/writing/calls';
import { claimPublicNames } from '../shared/writing/member-names';
import { method, typeParametersOf } from '../shared/writing/members';
import type { Subject } from '../subject';
import { addSeam } from './add-seam';
import { keysOf } from './keys';
import { storeFor } from './store';

/** `new Logger(name)` becomes `Logger.getInstance(name)`, which gives one instance a name. */
export function toMultiton(subject: Subject, options: Options): Draft[] {
  const existing = existingMultitonOf(subject.node);
  if (existing) return [addSeam(subject, existing, options)];
  const { keys: chosen, testSeam } = options;
  if (!hasBuiltIn(subject, 'Map')) {
    refuse(
      anchorOf(subject.node),
      'no-map',
      `A multiton keeps its instances in a Map, which this project's lib lacks. Add ES2015 to lib in tsconfig.json.`,
    );
  }
  const gate = gateOf(subject, chosen ? declaredSignatureOf(subject) : signatureOf(subject));
  const keys = keysOf(subject, gate.parameters, chosen);
  const store = storeFor(subject, keys);
  const generic = typeParametersOf(subject).some(({ name }) =>
    keys.keys.some((key) => mentionsType(key, name.text)),
  );
  const query = { parameters: keys.keys, returns: 'boolean', generic };
  const methods = [
    forwardingMethod(subject, gate, {
      name: 'getInstance',
      parameters: keys.parameters,
      body: store.get(construction(subject, gate)),
    }),
    method(subject, { ...query, name: 'hasInstance', body: store.has }),
    method(subject, { ...query, name: 'deleteInstance', body: store.delete }),
    ...(testSeam ? [method(subject, { name: 'resetInstances', returns: 'void', body: store.clear })] : []),
    ...store.helpers,
  ];
  const calls = outsideConstructions(subject);
  return [
    combine(
      claimPublicNames(subject, [
        'getInstance',
        'hasInstance',
        'deleteInstance',
        ...(testSeam ? ['resetInstances'] : []),
      ]),
      { warnings: [...keys.warnings, ...sharingWarnings(subject, testSeam ? 'resetInstances' : undefined)] },
      install(subject, gate, { accessor: 'getInstance', fields: store.fields, methods }),
      { calls, edits: calls.flatMap((call) => callInstead(call, 'getInstance')) },
    ),
  ];
}

function mentionsType({ type = '', properties = [] }: Parameter, name: string): boolean {
  return hasWord(type, name) || properties.some((property) => mentionsType(property, name));
}
