import type { Note } from '../../syntax/model';
import { isLiteralData, isPrimitiveLiteral } from '../../syntax/expressions';
import { hasWord } from '../../syntax/names';
import { noteAt, refuse } from '../../syntax/notes';
import { anchorOf, constructorOf } from '../../syntax/classes';
import { orUndefined, portableDefault, type Call, type Parameter } from '../construction/parameters';
import { readsArguments } from '../construction/signature';
import {
  argumentsFor,
  fingerprint,
  fingerprintOfArguments,
  hasVaryingArgument,
  outsideConstructions,
  valuesFor,
} from '../warnings/sharing';
import { typeParametersOf } from '../writing/members';
import type { Subject } from '../../analysis/subject';
import { collisions } from './collisions';
import { isFresh } from './fresh';
import { declaredName } from '../../syntax/declarations';
import type { ts } from '../../syntax/typescript';
import { likelyIdentity } from './identity';
import { entriesOf, pathKeyOf, valueAt, type PathKey } from './key-paths';

export interface Keys {
  /** What `getInstance` takes. Key parameters have their defaults, so that omitting one gives the same key. */
  parameters: Parameter[];
  /** What the helpers take: those of them, or of their properties, that form the key. In the constructor's order. */
  keys: Parameter[];
  /** The statements that read the keys which are properties. */
  declarations: string[];
  warnings: Note[];
}

export function keysOf(subject: Subject, declared: Parameter[], chosen: string[] | undefined): Keys {
  const { name, node } = subject;
  if (declared.length === 0 && (chosen ?? []).every((key) => key === 'key')) {
    const parameters = [{ name: 'key', optional: true, type: 'unknown' }];
    return { parameters, keys: parameters, declarations: [], warnings: [] };
  }
  const names = declared.map((parameter) => parameter.name);
  const paths = [...new Set(chosen ?? names)].map((key) => key.split('.') as Path);
  const roots = paths.map(([root]) => root);
  const unknown = roots.find((root) => !names.includes(root));
  const choice = names.length > 0 ? `Choose from ${names.join(', ')}.` : 'It has none.';
  if (unknown !== undefined)
    refuse(anchorOf(node), 'bad-option', `The constructor of ${name} has no parameter ${unknown}. ${choice}`);
  if (paths.length === 0)
    refuse(anchorOf(node), 'bad-option', `A multiton needs at least one key. ${choice}`);

  // A default can read only the keys that have their values by then.
  const settled: string[] = [];
  const parameters = declared.map((parameter) => {
    const { name, declaration } = parameter;
    if (!roots.includes(name)) return parameter;
    const isWholeKey = paths.every((path) => path[0] !== name || path.length === 1);
    if (isWholeKey && hasObjectAsDefault(parameter)) return parameter;
    const initializer = declaration && portableDefault(subject, declaration, settled);
    if (initializer || !declaration?.initializer) settled.push(name);
    return initializer ? { ...parameter, initializer } : parameter;
  });
  const taken = new Set([subject.self, ...names]);
  const parts = parameters.flatMap((root) =>
    paths
      .filter(([first]) => first === root.name)
      .map(([, ...properties]): KeyPart => ({
        root,
        properties,
        ...(properties.length > 0 ? pathKeyOf(subject, root, properties, taken) : { key: root }),
      })),
  );
  return {
    parameters,
    keys: parts.map(({ key }) => key),
    declarations: parts.flatMap(({ declaration }) => declaration ?? []),
    warnings: [
      ...parts.flatMap((part) => keyWarnings(subject, parameters, part)),
      ...ignoredArguments(subject, parameters, parts),
      ...parameters.flatMap((root) => ignoredProperties(subject, parameters, root, parts)),
    ],
  };
}

/** A copy of `options = {}` would be a new key each time. Left to the constructor, it is the one key `undefined`. */
function hasObjectAsDefault({ declaration }: Parameter): boolean {
  const value = declaration?.initializer;
  return !!value && isLiteralData(value) && !isPrimitiveLiteral(value);
}

type Path = [parameter: string, ...properties: string[]];

/** A key, and where in the arguments it lies. */
interface KeyPart extends Partial<PathKey> {
  key: Parameter;
  root: Parameter;
  properties: string[];
}

/** The type that a map of instances is keyed by. */
export function keyType(subject: Subject, { type, optional, initializer, properties }: Parameter): string {
  const isLocal = (text: string) =>
    /\btypeof\b/.test(text) || typeParametersOf(subject).some(({ name }) => hasWord(text, name.text));
  if (type === undefined || properties || type === '*' || isLocal(type) || /[\r\n]/.test(type))
    return 'unknown';
  return optional && (initializer === undefined || initializer === 'undefined') ? orUndefined(type) : type;
}

function keyWarnings(subject: Subject, parameters: Parameter[], part: KeyPart): Note[] {
  const { name } = subject;
  const { root, properties } = part;
  const path = [root.name, ...properties].join('.');
  const isLeftOut = root.initializer === undefined && hasObjectAsDefault(root);
  const defaultValue = isLeftOut ? undefined : root.declaration?.initializer;
  const passed = outsideConstructions(subject).flatMap((call) => argumentsFor(call, parameters, root));
  const warnings = [...passed, ...(defaultValue ? [defaultValue] : [])]
    .flatMap((argument) => valueAt(argument, properties) ?? [])
    .filter((value) => isFresh(subject, value))
    .map((value) =>
      noteAt(
        value,
        'fresh-key',
        `The key ${path} is a new value on each call here, so each call makes and keeps another ${name}. ${betterKey(path, value, parameters)}`,
      ),
    );
  const lostDefault = root.initializer === undefined && defaultValue ? defaultValue : part.lostDefault;
  if (lostDefault) {
    const message = `This default cannot be worked out before ${name} is constructed, so omitting ${path} and passing its default are different keys. Make the default a literal.`;
    warnings.push(noteAt(lostDefault, 'key-default', message));
  }
  return warnings;
}

function betterKey(path: string, fresh: ts.Expression, parameters: Parameter[]): string {
  const properties = entriesOf(fresh)
    .flatMap((entry) => declaredName(entry) ?? [])
    .map((name) => `${path}.${name}`);
  const others = parameters.map(({ name }) => name).filter((name) => name !== path.split('.')[0]);
  const identity = likelyIdentity([...properties, ...others]);
  if (identity.length > 0) return `Key it by ${identity.join(' and ')}.`;
  if (properties.length > 0) return `Key it by a property, such as ${properties[0]}.`;
  return others.length > 0
    ? 'Key it by other parameters.'
    : 'Pass a value that repeats, such as a name or an id.';
}

function keysPassedBy(call: Call, parameters: Parameter[], parts: KeyPart[]): (ts.Expression | undefined)[] {
  return parts.map(({ root, properties }) => {
    const [value] = root.rest ? [] : valuesFor(call, parameters, root);
    return value && valueAt(value, properties);
  });
}

/** Where a parameter's properties are keys, callers may disagree in its other ones. */
function ignoredProperties(
  subject: Subject,
  parameters: Parameter[],
  root: Parameter,
  parts: KeyPart[],
): Note[] {
  const keyed = parts.filter((part) => part.root === root).map(({ properties }) => properties[0]);
  if (keyed.length === 0 || keyed.includes(undefined)) return [];
  const settingsOf = (literal: ts.Expression) =>
    entriesOf(literal)
      .filter((entry) => !keyed.includes(declaredName(entry) ?? ''))
      .map((entry) => fingerprint(subject, entry))
      .sort()
      .join();
  const requests = outsideConstructions(subject).flatMap((call) =>
    argumentsFor(call, parameters, root)
      .filter((argument) => entriesOf(argument).length > 0)
      .map((site) => ({ site, keys: keysPassedBy(call, parameters, parts), settings: settingsOf(site) })),
  );
  const message = `Callers of ${subject.name} differ in properties of ${root.name} that are no key, of which only the first call for each key counts.`;
  return collisions(subject, requests).map((site) => noteAt(site, 'ignored-arguments', message));
}

function ignoredArguments(subject: Subject, parameters: Parameter[], parts: KeyPart[]): Note[] {
  const { name, node } = subject;
  const keys = parts.map(({ root }) => root);
  const others = parameters.filter((parameter) => !keys.includes(parameter));
  const calls = others.length > 0 ? outsideConstructions(subject) : [];
  const colliding = collisions(
    subject,
    calls.map((site) => ({
      site,
      keys: keysPassedBy(site, parameters, parts),
      settings: fingerprintOfArguments(subject, site, parameters, others),
    })),
  );
  const odd =
    colliding.length > 0
      ? colliding
      : calls.filter((call) => hasVaryingArgument(subject, call, parameters, keys));
  const list = others.map((parameter) => parameter.name).join(', ');
  const constructor = constructorOf(node);
  const losesCount = constructor && readsArguments(constructor) && !parameters.some(({ rest }) => rest);
  return [
    ...odd.map((call) =>
      noteAt(
        call,
        'ignored-arguments',
        `Callers of ${name} differ in ${list}, of which only the first call for each key counts.`,
      ),
    ),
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
