import fc from 'fast-check';

// The generator knows how to write classes, and nothing of how they are converted.

const NAMES = ['a', 'b', 'c', 'd', 'e', 'f'];
const index = fc.nat(NAMES.length - 1);

const field = fc.record({
  kind: fc.constantFrom('initializer', 'initializer', 'bare', 'parameter', 'undeclared'),
  access: fc.constantFrom('', '', 'private ', 'protected ', '#'),
  readonly: fc.boolean(),
  value: fc.constantFrom('1', '[1]', 'null', 'outer', 'earlier'),
});

const statement = fc.oneof(
  fc.record({
    kind: fc.constantFrom('set', 'set', 'set', 'add', 'default', 'if', 'loop', 'helper'),
    target: index,
  }),
  fc.record({ kind: fc.constantFrom('either', 'both', 'copy'), target: index, other: index }),
  fc.record({ kind: fc.constantFrom('return', 'shadow', 'bind') }),
);

const layer = fc.record({
  fields: fc.array(field, { minLength: NAMES.length, maxLength: NAMES.length }),
  statements: fc.array(statement, { maxLength: 5 }),
  deleted: fc.option(index, { freq: 2 }),
});

export const classShape = fc.record({
  language: fc.constantFrom('defining', 'assigning', 'javascript'),
  own: layer,
  base: fc.option(layer, { freq: 2 }),
  semicolons: fc.boolean(),
});

/** A module that exports `Item`, whose constructor takes one number. */
export function sourceOf({ language, own, base, semicolons }) {
  const lines = [
    'const outer = 7;',
    ...(base ? classOf('class Base', 'base_', base, language, false) : []),
    ...classOf(`export class Item${base ? ' extends Base' : ''}`, '', own, language, Boolean(base)),
  ];
  const text = lines.join('\n');
  return semicolons ? text : text.replace(/;$/gm, '');
}

function classOf(header, prefix, layer, language, isDerived) {
  const isTyped = language !== 'javascript';
  const any = isTyped ? ': any' : '';
  const fields = layer.fields.map((shape, position) =>
    describeField(shape, prefix + NAMES[position], isTyped, prefix !== ''),
  );
  const ofKind = (kind) => fields.filter((candidate) => candidate.kind === kind);
  const declarations = fields.flatMap(({ kind, modifiers, name, value }, position) => {
    if (kind === 'parameter') return [];
    if (kind === 'undeclared') return isTyped ? [`declare ${name}?: any;`] : [];
    const earlier = fields.slice(0, position).find((other) => other.kind === 'initializer');
    const written = value === 'earlier' ? `[${earlier?.self ?? ''}]` : value;
    return [`${modifiers}${name}${any}${kind === 'bare' ? '' : ` = ${written}`};`];
  });
  const parameters = [
    `x${any}`,
    ...ofKind('parameter').map(({ modifiers, name }) => `${modifiers || 'public '}${name}: any = x + 1`),
  ];
  // The compiler forbids hiding a name that an initializer reads, unless fields are defined.
  const canShadow = language !== 'assigning';
  const writable = fields.filter(({ readonly }) => !readonly);
  const deletable = writable.filter(({ name }) => !name.startsWith('#'));
  const deleted = layer.deleted === null ? undefined : deletable[layer.deleted];
  const members = [
    ...declarations,
    `constructor(${parameters.join(', ')}) {`,
    ...(isDerived ? ['  super(x);'] : []),
    ...layer.statements
      .flatMap((shape) => statementOf(shape, fields, prefix, canShadow))
      .map((line) => `  ${line}`),
    '}',
    ...writable.map(({ name, self }) => `set_${name.replace('#', '')}(x${any}) { ${self} = [x]; }`),
    `${prefix}read() { return ${fields[0].self}; }`,
    `${prefix}dirty() {`,
    ...(isDerived ? ['  this.base_dirty();'] : []),
    ...fields.map(({ self }) => `  if (Array.isArray(${self})) ${self}.push('old');`),
    ...writable.toReversed().map(({ self }) => `  ${self} = 'old';`),
    ...(deleted ? [`  delete ${deleted.self};`] : []),
    '}',
    `${prefix}peek() { return [this.${prefix}read(), ${fields.map(({ self }) => self).join(', ')}]; }`,
  ];
  return [`${header} {`, ...members.map((line) => `  ${line}`), '}'];
}

/** A base has no `#private` field: that state cannot be restored, and is refused. */
function describeField(shape, plainName, isTyped, isBase) {
  const kind = shape.kind === 'parameter' && !isTyped ? 'undeclared' : shape.kind;
  const isHash = shape.access === '#' && !isBase && (kind === 'initializer' || kind === 'bare');
  const name = isHash ? `#${plainName}` : plainName;
  const readonly = shape.readonly && isTyped && kind !== 'undeclared';
  const modifiers = (isTyped && shape.access !== '#' ? shape.access : '') + (readonly ? 'readonly ' : '');
  return { kind, name, readonly, modifiers, value: shape.value, self: `this.${name}` };
}

function statementOf({ kind, target, other }, fields, prefix, canShadow) {
  const [self, second] = [fields[target]?.self, fields[other]?.self];
  const forms = {
    set: `${self} = [x];`,
    add: `${self} = [${self}, x];`,
    default: `${self} ??= x;`,
    if: `if (x % 2) ${self} = x;`,
    loop: `for (let n = 1; n < x; n++) ${self} = n;`,
    helper: fields[target]?.readonly ? [] : `this.set_${fields[target]?.name.replace('#', '')}(x);`,
    either: [`if (x % 2) ${self} = 'odd';`, `else ${second} = 'even';`],
    both: [`if (x % 2) { ${self} = 1; ${second} = 2; }`, `else { ${second} = 3; ${self} = 4; }`],
    copy: `${self} = [${second}];`,
    return: 'if (x === 2) return;',
    shadow: canShadow ? 'var outer = x;' : [],
    // In a base this would tie a function to the object, which is refused.
    bind: prefix ? [] : 'this.read = this.read.bind(this);',
  };
  return forms[kind];
}
