import { camelCase, freeName, hasWord } from '../../source/names';
import { stringLiteral } from '../../source/style';
import { flattenDescendants } from '../../source/uses/descendants';
import type { Options } from '../model';
import { DEFAULT_MAX_IDLE } from '../options';
import { construction, forwardedArguments, forwardingMethod, type Gate } from '../shared/accessor';
import type { Block } from '../shared/class-body';
import { hiddenName } from '../shared/member-names';
import { field, fromStore, indented, instanceType, method, storedType } from '../shared/members';
import type { Subject } from '../subject';
import { allowsHashFields, hasGlobal, type Variant } from './variant';

/** The pool itself: its fields, and the methods that hand instances out and take them back. */
export interface Stock {
  fields: Block[];
  methods: Block[];
  publicNames: string[];
}

export function stockOf(
  subject: Subject,
  variant: Variant,
  gate: Gate,
  onReuse: (receiver: string) => string[],
  options: Options,
): Stock {
  const { self, name, style } = subject;
  const { maxIdle = DEFAULT_MAX_IDLE, maxActive } = options;
  const item = freeName(
    [camelCase(self), 'instance'],
    (wish) => wish === self || gate.parameters.some((parameter) => parameter.name === wish),
  );
  const [idleName, activeName] = [hiddenName(subject, 'idle'), hiddenName(subject, 'active')];
  const [idle, active] = [`${self}.${idleName}`, `${self}.${activeName}`];
  const mark = markOf(subject, variant, item);
  const fail = (message: string) => `throw new Error(${stringLiteral(message, style)});`;
  const ifCapped = <T>(...parts: T[]) => (maxActive === undefined ? [] : parts);

  const [reuse] = onReuse(item);
  const next = fromStore(subject, `${idle}.pop()`, `${instanceType(subject)} | undefined`);
  const made = construction(subject, gate);
  const acquire = [
    ...ifCapped(`if (${self}.available === 0) ${fail(`All ${maxActive} ${name} objects are in use`)}`),
    ...(reuse
      ? [`let ${item} = ${next};`, `if (${item}) ${reuse}`, `else ${item} = ${made};`]
      : [`const ${item} = ${storedType(subject) === self ? next : `(${next})`} ?? ${made};`]),
    mark.set,
    ...ifCapped(`${active}++;`),
    `return ${item};`,
  ];
  const release = [
    `if (${mark.isMissing}) {`,
    ...indented([fail(`This ${name} is not in use`)]),
    '}',
    ...mark.unset,
    ...ifCapped(`${active}--;`),
    `if (${idle}.length < ${maxIdle}) ${idle}.push(${item});`,
  ];
  const typeArguments = style.javascript ? '' : instanceType(subject).slice(self.length);
  const tryAcquire = [
    `return ${self}.available > 0 ? ${self}.acquire${typeArguments}(${forwardedArguments(subject, gate)}) : undefined;`,
  ];
  return {
    fields: [
      field(subject, { name: idleName, type: `${storedType(subject)}[]`, value: '[]', readonly: true }),
      ...ifCapped(field(subject, { name: activeName, value: '0' })),
      mark.field,
    ],
    methods: [
      ...ifCapped(
        method(subject, {
          name: 'available',
          prefix: 'get',
          returns: 'number',
          body: [`return ${maxActive} - ${active};`],
        }),
      ),
      forwardingMethod(subject, gate, { name: 'acquire', body: acquire }),
      ...ifCapped(
        forwardingMethod(subject, gate, {
          name: 'tryAcquire',
          returns: `${instanceType(subject)} | undefined`,
          body: tryAcquire,
        }),
      ),
      method(subject, {
        name: 'release',
        generic: true,
        parameters: [{ name: item, type: instanceType(subject) }],
        returns: 'void',
        body: release,
      }),
    ],
    publicNames: ['acquire', 'release', ...ifCapped('tryAcquire', 'available')],
  };
}

/** How the pool knows the instances that it has handed out. Only `acquire` sets it, so any other object is foreign. */
interface Mark {
  field: Block;
  set: string;
  isMissing: string;
  unset: string[];
}

function markOf(subject: Subject, { structural }: Variant, item: string): Mark {
  const { node, self, style, descendants } = subject;
  if (!structural && allowsHashFields(subject)) {
    const code = [node.getSourceFile(), ...flattenDescendants(descendants)]
      .map((part) => part.getText())
      .join();
    const flag = `#${freeName(['inUse'], (wish) => hasWord(code, `#${wish}`))}`;
    return {
      field: ['', ...field(subject, { name: flag, value: 'false', instance: true })],
      set: `${item}.${flag} = true;`,
      isMissing: `!(${flag} in ${item}) || !${item}.${flag}`,
      unset: [`${item}.${flag} = false;`],
    };
  }
  const name = hiddenName(subject, 'inUse');
  const out = `${self}.${name}`;
  if (hasGlobal(subject, 'WeakSet')) {
    const value = style.javascript ? 'new WeakSet()' : 'new WeakSet<object>()';
    return {
      field: field(subject, { name, value, readonly: true }),
      set: `${out}.add(${item});`,
      isMissing: `!${out}.delete(${item})`,
      unset: [],
    };
  }
  return {
    field: field(subject, { name, type: 'unknown[]', value: '[]', readonly: true }),
    set: `${out}.push(${item});`,
    isMissing: `${out}.indexOf(${item}) === -1`,
    unset: [`${out}.splice(${out}.indexOf(${item}), 1);`],
  };
}
