import type { Note } from '../../syntax/model';
import { hasWord } from '../../syntax/names';
import { noteAt, refuse } from '../../syntax/notes';
import { anchorOf, constructorOf } from '../../syntax/classes';
import { orUndefined, portableDefault, type Parameter } from '../construction/parameters';
import { readsArguments } from '../construction/signature';
import {
  argumentsFor,
  firstDisagreement,
  hasVaryingArgument,
  outsideConstructions,
} from '../warnings/sharing';
import { typeParametersOf } from '../writing/members';
import type { Subject } from '../../analysis/subject';
import { isFresh } from './fresh';

export interface Keys {
  /** What `getInstance` takes. Key parameters have their defaults, so that omitting one gives the same key. */
  parameters: Parameter[];
  /** Those of them that form the key, in the constructor's order. */
  keys: Parameter[];
  warnings: Note[];
}

export function keysOf(subject: Subject, declared: Parameter[], chosen: string[] | undefined): Keys {
  const { name, node } = subject;
  if (declared.length === 0 && (chosen ?? []).every((key) => key === 'key')) {
    const parameters = [{ name: 'key', optional: true, type: 'unknown' }];
    return { parameters, keys: parameters, warnings: [] };
  }
  const names = declared.map((parameter) => parameter.name);
  const unknown = chosen?.find((key) => !names.includes(key));
  const choice = names.length > 0 ? `Choose from ${names.join(', ')}.` : 'It has none.';
  if (unknown !== undefined)
    refuse(anchorOf(node), 'bad-option', `The constructor of ${name} has no parameter ${unknown}. ${choice}`);
  if (chosen?.length === 0)
    refuse(anchorOf(node), 'bad-option', `A multiton needs at least one key. ${choice}`);

  const keyNames = chosen ?? names;
  // A default can read only the keys that have their values by then.
  const settled: string[] = [];
  const parameters = declared.map((parameter) => {
    const { name, declaration } = parameter;
    if (!keyNames.includes(name)) return parameter;
    const initializer = declaration && portableDefault(subject, declaration, settled);
    if (initializer || !declaration?.initializer) settled.push(name);
    return initializer ? { ...parameter, initializer } : parameter;
  });
  const keys = parameters.filter((parameter) => keyNames.includes(parameter.name));
  const warnings = [
    ...keys.flatMap((key) => keyWarnings(subject, parameters, key)),
    ...ignoredArguments(subject, parameters, keys),
  ];
  return { parameters, keys, warnings };
}

/** The type that a map of instances is keyed by. */
export function keyType(subject: Subject, { type, optional, initializer, properties }: Parameter): string {
  const isLocal = (text: string) =>
    /\btypeof\b/.test(text) || typeParametersOf(subject).some(({ name }) => hasWord(text, name.text));
  if (type === undefined || properties || type === '*' || isLocal(type) || /[\r\n]/.test(type))
    return 'unknown';
  return optional && (initializer === undefined || initializer === 'undefined') ? orUndefined(type) : type;
}

function keyWarnings(subject: Subject, parameters: Parameter[], key: Parameter): Note[] {
  const { name } = subject;
  const defaultValue = key.declaration?.initializer;
  const passed = outsideConstructions(subject).flatMap((call) => argumentsFor(call, parameters, key));
  const fresh = [...passed, ...(defaultValue ? [defaultValue] : [])].filter((value) =>
    isFresh(subject, value),
  );
  const warnings = fresh.map((value) =>
    noteAt(
      value,
      'fresh-key',
      `The key ${key.name} is a new value on each call here, so each call makes and keeps another ${name}. Key it by other parameters.`,
    ),
  );
  if (defaultValue && key.initializer === undefined) {
    const message = `This default cannot be worked out before ${name} is constructed, so omitting ${key.name} and passing its default are different keys.`;
    warnings.push(noteAt(defaultValue, 'key-default', message));
  }
  return warnings;
}

function ignoredArguments(subject: Subject, parameters: Parameter[], keys: Parameter[]): Note[] {
  const { name, node } = subject;
  const others = parameters.filter((parameter) => !keys.includes(parameter));
  const calls = others.length > 0 ? outsideConstructions(subject) : [];
  const call =
    firstDisagreement(subject, calls, parameters, others) ??
    calls.find((each) => hasVaryingArgument(subject, each, parameters, keys));
  const list = others.map((parameter) => parameter.name).join(', ');
  const constructor = constructorOf(node);
  const losesCount = constructor && readsArguments(constructor) && !parameters.some(({ rest }) => rest);
  return [
    ...(call
      ? [
          noteAt(
            call,
            'ignored-arguments',
            `Callers of ${name} differ in ${list}, of which only the first call for each key counts.`,
          ),
        ]
      : []),
    ...(losesCount
      ? [
          noteAt(
            constructor,
            'argument-count',
            `The constructor of ${name} reads \`arguments\`, and will now always be given ${parameters.length}.`,
          ),
        ]
      : []),
  ];
}
