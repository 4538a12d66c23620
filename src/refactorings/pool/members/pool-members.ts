import { camelCase, freeName } from '../../../syntax/names';
import { stringLiteral } from '../../../syntax/style';
import { isStatic } from '../../../syntax/declarations';
import { contains } from '../../../syntax/tree';
import type { Options } from '../../model';
import { DEFAULT_MAX_IDLE } from '../descriptor';
import { construction, forwardedArguments, forwardingMethod, type Gate } from '../../writing/accessor';
import { builtIn } from '../../writing/built-ins';
import type { Block } from '../../writing/class-body';
import { hiddenName } from '../../writing/member-names';
import { field, fromStore, indented, instanceType, method, storedType } from '../../writing/members';
import type { Subject } from '../../../analysis/subject';
import { typeArgumentsOf } from '../variant';
import type { Initialization } from './initialization';
import { inUseGuardOf } from './in-use-guard';
import type { Rewrite } from './rewrite';
import type { Parameter } from '../../construction/parameters';
import { orElse } from '../../writing/operators';

/** The pool itself: its fields, and the methods that hand instances out and take them back. */
export interface PoolMembers {
  fields: Block[];
  methods: Block[];
  publicNames: string[];
}

export function poolMembersOf(
  rewrite: Rewrite,
  gate: Gate,
  initialization: Initialization,
  options: Options,
): PoolMembers {
  const { subject, state } = rewrite;
  const { self, name } = subject;
  const { maxIdle = DEFAULT_MAX_IDLE, maxActive } = options;
  const item = itemNameOf(subject, gate.parameters);
  const [idleName, maxIdleName] = [hiddenName(subject, 'idle'), hiddenName(subject, 'MAX_IDLE')];
  const idle = `${self}.${idleName}`;
  const cap = maxActive === undefined ? undefined : capOf(subject, gate, maxActive);
  // In JavaScript nothing holds callers to a private constructor, and a cap must count each object that comes back.
  const isOnlyMaker =
    gate.access.visibility === 'private' &&
    !subject.style.javascript &&
    subject.descendants.length === 0 &&
    !cap;
  const guard = inUseGuardOf(rewrite, item, isOnlyMaker);

  const next = fromStore(subject, `${idle}.pop()`, `${instanceType(subject)} | undefined`);
  const reuse = initialization.onReuse(item);
  const made = construction(subject, gate);
  const obtain = !reuse
    ? [`const ${item} = ${storedType(subject) === self ? next : `(${next})`} ${orElse(subject)} ${made};`]
    : guard.startsSet
      ? [`const ${item} = ${next};`, ...guarded(`!${item}`, `return ${made};`), reuse]
      : [`let ${item} = ${next};`, `if (${item}) ${reuse}`, `else ${item} = ${made};`];
  const result = `return ${item};`;
  const acquire = cap?.around([...obtain, guard.set], result) ?? [...obtain, guard.set, result];

  const isReusable = state.mayGetLocked ? ` && ${builtIn(subject, 'Object')}.isExtensible(${item})` : '';
  const release = [
    ...guarded(guard.isMissing, failure(subject, `This ${name} is not in use`)),
    ...guard.unset,
    ...(cap ? [cap.onRelease] : []),
    ...guarded(`${idle}.length < ${self}.${maxIdleName}${isReusable}`, `${idle}.push(${item});`),
  ];
  const parameters = [{ name: item, type: instanceType(subject) }];
  return {
    fields: [
      limit(subject, maxIdleName, maxIdle),
      ...(cap ? [cap.limit] : []),
      field(subject, { name: idleName, type: `${storedType(subject)}[]`, value: '[]', readonly: true }),
      ...(cap ? [cap.field] : []),
      guard.field,
    ],
    methods: [
      ...(cap ? [cap.available] : []),
      forwardingMethod(subject, gate, { name: 'acquire', body: acquire }),
      ...(cap ? [cap.tryAcquire] : []),
      method(subject, { name: 'release', generic: true, parameters, returns: 'void', body: release }),
    ],
    publicNames: ['acquire', 'release', ...(cap ? ['tryAcquire', 'available'] : [])],
  };
}

const LONGEST_NAME = 12;

/** `vector` for a Vector3, and `writer` for a BufferedMessageWriter. */
export function itemNameOf({ self }: Subject, parameters: Parameter[] = []): string {
  const lastWord = /\p{Lu}\p{Ll}{2,}(?=\P{Ll}*$)/u.exec(self)?.[0];
  const wish = camelCase(self.length > LONGEST_NAME ? (lastWord ?? 'instance') : self.replace(/\d+D?$/, ''));
  return freeName(
    [wish, 'instance'],
    (name) => name === self || parameters.some((parameter) => parameter.name === name),
  );
}

function limit(subject: Subject, name: string, count: number): Block {
  return field(subject, { name, value: String(count), readonly: true });
}

/** What `maxActive` adds. */
interface Cap {
  limit: Block;
  field: Block;
  available: Block;
  tryAcquire: Block;
  around(obtain: string[], result: string): string[];
  onRelease: string;
}

function capOf(subject: Subject, gate: Gate, maxActive: number): Cap {
  const { self, name, node, constructions } = subject;
  const [activeName, limitName] = [hiddenName(subject, 'active'), hiddenName(subject, 'MAX_ACTIVE')];
  const active = `${self}.${activeName}`;
  const acquire = `${self}.acquire${typeArgumentsOf(subject)}(${forwardedArguments(subject, gate)})`;
  const check = guarded(`${self}.available <= 0`, failure(subject, `No ${name} is available`));
  // While one instance is being built it may ask for another, so it has to be counted already.
  const nests = node.members.some(
    (member) => !isStatic(member) && constructions.some((call) => contains(member, call)),
  );
  const counted = (obtain: string[], result: string) => [
    `${active}++;`,
    'try {',
    ...indented([...obtain, result]),
    '} catch (error) {',
    ...indented([`${active}--;`, 'throw error;']),
    '}',
  ];
  return {
    limit: limit(subject, limitName, maxActive),
    field: field(subject, { name: activeName, value: '0' }),
    available: method(subject, {
      name: 'available',
      prefix: 'get',
      returns: 'number',
      body: [`return ${self}.${limitName} - ${active};`],
    }),
    tryAcquire: forwardingMethod(subject, gate, {
      name: 'tryAcquire',
      returns: `${instanceType(subject)} | undefined`,
      body: [`return ${self}.available > 0 ? ${acquire} : undefined;`],
    }),
    around: (obtain, result) => [
      ...check,
      ...(nests ? counted(obtain, result) : [...obtain, `${active}++;`, result]),
    ],
    onRelease: `${active}--;`,
  };
}

function failure(subject: Subject, message: string): string {
  return `throw new ${builtIn(subject, 'Error')}(${stringLiteral(message, subject.style)});`;
}

const LONGEST_LINE = 96;

function guarded(condition: string, statement: string): string[] {
  const line = `if (${condition}) ${statement}`;
  return line.length <= LONGEST_LINE ? [line] : [`if (${condition}) {`, ...indented([statement]), '}'];
}
