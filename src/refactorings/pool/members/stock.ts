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
import { markOf } from './mark';
import type { Rewrite } from './rewrite';

/** The pool itself: its fields, and the methods that hand instances out and take them back. */
export interface Stock {
  fields: Block[];
  methods: Block[];
  publicNames: string[];
}

export function stockOf(
  rewrite: Rewrite,
  gate: Gate,
  initialization: Initialization,
  options: Options,
): Stock {
  const { subject, state } = rewrite;
  const { self, name } = subject;
  const { maxIdle = DEFAULT_MAX_IDLE, maxActive } = options;
  const isTaken = (wish: string) =>
    wish === self || gate.parameters.some((parameter) => parameter.name === wish);
  const item = freeName([camelCase(self), 'instance'], isTaken);
  const idleName = hiddenName(subject, 'idle');
  const idle = `${self}.${idleName}`;
  const mark = markOf(rewrite, item, idle);
  const cap = maxActive === undefined ? undefined : capOf(subject, gate, maxActive);

  const next = fromStore(subject, `${idle}.pop()`, `${instanceType(subject)} | undefined`);
  const reuse = initialization.onReuse(item);
  const made = construction(subject, gate);
  // Testing an object for truth instead makes a loan about a tenth slower.
  const obtain = reuse
    ? [`let ${item} = ${next};`, `if (${item} !== undefined) ${reuse}`, `else ${item} = ${made};`]
    : [`const ${item} = ${storedType(subject) === self ? next : `(${next})`} ?? ${made};`];
  const acquire = cap?.around([...obtain, mark.set], `return ${item};`) ?? [
    ...obtain,
    mark.set,
    `return ${item};`,
  ];

  const isReusable = state.mayGetLocked ? ` && ${builtIn(subject, 'Object')}.isExtensible(${item})` : '';
  const release = [
    ...guarded(mark.isMissing, failure(subject, `This ${name} is not in use`)),
    ...guarded(`${mark.home}.length < ${maxIdle}${isReusable}`, `${mark.home}.push(${item});`),
    ...mark.unset,
    ...(cap ? [cap.onRelease] : []),
  ];
  const parameters = [{ name: item, type: instanceType(subject) }];
  return {
    fields: [
      field(subject, { name: idleName, type: `${storedType(subject)}[]`, value: '[]', readonly: true }),
      ...(cap ? [cap.field] : []),
      mark.field,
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

/** What `maxActive` adds. */
interface Cap {
  field: Block;
  available: Block;
  tryAcquire: Block;
  around(obtain: string[], result: string): string[];
  onRelease: string;
}

function capOf(subject: Subject, gate: Gate, maxActive: number): Cap {
  const { self, name, node, constructions } = subject;
  const activeName = hiddenName(subject, 'active');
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
    field: field(subject, { name: activeName, value: '0' }),
    available: method(subject, {
      name: 'available',
      prefix: 'get',
      returns: 'number',
      body: [`return ${maxActive} - ${active};`],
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
