import { freeName, isPlainName, pascalCase } from '../../syntax/names';
import { argumentList, type Parameter } from '../construction/parameters';
import { builtIn } from '../writing/built-ins';
import type { Block } from '../writing/class-body';
import { hiddenName } from '../writing/member-names';
import { field, fromStore, indented, method, storedType } from '../writing/members';
import type { Subject } from '../../analysis/subject';
import { keyType, type Keys } from './keys';
import { allows } from '../../project/toolchain';
import { orElse } from '../writing/operators';

/** Where a multiton keeps its instances, as the fields and method bodies that it takes. */
export interface InstanceMapCode {
  fields: Block[];
  helpers: Block[];
  get(construction: string): string[];
  has: string[];
  delete: string[];
  clear: string[];
  /** For an instance's own method. */
  evict: string[];
}

const DEEPEST_NESTING = 3;

/** One map a key, nested, so that keys compare as a `Map`'s do and no two lists of them can collide. */
export function storeFor(subject: Subject, { keys, parameters }: Keys, accessor: string): InstanceMapCode {
  const taken = new Set([subject.self, ...[...parameters, ...keys].map(({ name }) => name)]);
  const local = (wish: string) => {
    const name = freeName(
      [wish],
      (candidate) =>
        taken.has(candidate) || parameters.some(({ initializer }) => initializer?.includes(candidate)),
    );
    taken.add(name);
    return name;
  };
  const ids =
    keys.length > DEEPEST_NESTING || keys.some(({ rest }) => rest)
      ? listKey(subject, keys, local)
      : undefined;
  const levels = ids ? [ids] : keys.map((key) => ({ key: key.name, type: keyType(subject, key) }));

  const name = hiddenName(subject, accessor === 'instances' ? 'instancesByKey' : 'instances');
  const maps = [
    `${subject.self}.${name}`,
    ...levels.slice(1).map((level) => local(`by${pascalCase(level.key)}`)),
  ];
  const steps = levels.map(({ key }, index) => ({ map: maps[index]!, key, inner: maps[index + 1] }));
  const [outer, { map, key }] = [steps.slice(0, -1), steps.at(-1)!];
  const table = builtIn(subject, 'Map');
  const type = levels.reduceRight((value, level) => `${table}<${level.type}, ${value}>`, storedType(subject));
  const instance = local('instance');

  const lookUp = outer.flatMap((step) => [
    `const ${step.inner} = ${step.map}.get(${step.key});`,
    `if (!${step.inner}) return false;`,
  ]);

  return {
    fields: [mapField(subject, name, type), ...(ids?.fields ?? [])],
    helpers: ids?.helpers ?? [],
    get: (construction) => [
      ...(ids?.register ?? []),
      ...outer.flatMap((step) => getOrCreate(step.inner!, step, `new ${table}()`)),
      ...getOrCreate(instance, { map, key }, construction),
      `return ${fromStore(subject, instance)};`,
    ],
    has:
      outer.length === 0
        ? [`return ${map}.has(${key});`]
        : allows(subject, 'nullishOperators')
          ? [`return ${maps[0]}${outer.map((step) => `.get(${step.key})?`).join('')}.has(${key}) ?? false;`]
          : [...lookUp, `return ${map}.has(${key});`],
    delete:
      outer.length === 0
        ? [`return ${map}.delete(${key});`]
        : [
            ...lookUp,
            `if (!${map}.delete(${key})) return false;`,
            ...outer
              .map((step) => `if (${step.inner}.size === 0) ${step.map}.delete(${step.key});`)
              .reverse(),
            'return true;',
          ],
    evict: evictionFrom(steps, instance),
    clear: [`${maps[0]}.clear();`, ...(ids?.clear ?? [])],
  };
}

/** The instance does not know its key, so the maps are searched for it. */
function evictionFrom(
  [step, ...deeper]: { map: string; key: string; inner?: string }[],
  instance: string,
): string[] {
  const { map, inner } = step!;
  const key = isPlainName(step!.key) ? step!.key : 'key';
  const body = inner
    ? [...evictionFrom(deeper, instance), `if (${inner}.size === 0) ${map}.delete(${key});`]
    : [`if (${instance} === this) ${map}.delete(${key});`];
  return [`${map}.forEach((${inner ?? instance}, ${key}) => {`, ...indented(body), '});'];
}

function getOrCreate(variable: string, { map, key }: { map: string; key: string }, value: string): string[] {
  return [
    `let ${variable} = ${map}.get(${key});`,
    `if (!${variable}) {`,
    ...indented([`${variable} = ${value};`, `${map}.set(${key}, ${variable});`]),
    '}',
  ];
}

function mapField(subject: Subject, name: string, type: string): Block {
  const isWritten = subject.style.javascript || subject.program.getCompilerOptions().isolatedDeclarations;
  return field(
    subject,
    isWritten
      ? { name, type, value: `new ${builtIn(subject, 'Map')}()`, readonly: true }
      : { name, value: `new ${type}()`, readonly: true },
  );
}

/** For keys too many to nest, or a rest parameter. Each value gets a number, and the list of numbers is the key. */
function listKey(subject: Subject, keys: Parameter[], local: (wish: string) => string) {
  const name = keys.length === 1 ? keys[0]!.name : `[${argumentList(keys)}]`;
  const [idsName, keyOf] = [hiddenName(subject, 'keyIds'), hiddenName(subject, 'keyOf')];
  const ids = `${subject.self}.${idsName}`;
  const value = local('value');
  const parameters = [{ name: 'values', type: 'unknown[]' }];
  const body = [`return values.map((value) => ${ids}.get(value) ${orElse(subject)} 0).join();`];
  return {
    key: `${subject.self}.${keyOf}(${name})`,
    type: 'string',
    fields: [mapField(subject, idsName, `${builtIn(subject, 'Map')}<unknown, number>`)],
    helpers: [method(subject, { name: keyOf, hidden: true, parameters, returns: 'string', body })],
    register: [
      `for (const ${value} of ${name}) {`,
      `\tif (!${ids}.has(${value})) ${ids}.set(${value}, ${ids}.size + 1);`,
      '}',
    ],
    clear: [`${ids}.clear();`],
  };
}
