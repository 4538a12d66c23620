import { describe, expect, test } from 'vitest';
import { convert, plan, refusal, tsconfig } from '../../support/project';

const card = (name, parameters) => ({
  [name]: `export class Card {\n  static made = 0;\n  all;\n  constructor(${name.endsWith('.js') ? parameters.replace(/\??: \w+(\[\])?/g, '') : parameters}) {\n    this.all = [Card.made++];\n  }\n}\n`,
});
const check = (files, options, script) =>
  convert(files, 'Card', 'multiton', options).run(
    `import { Card } from './card'; const get = Card.getInstance; ${script}`,
  );

describe.each(['card.ts', 'card.js'])('%s', (name) => {
  test('gives one instance a key, until it is deleted', () => {
    check(
      card(name, 'owner: string'),
      {},
      `
      const john = get('John');
      assert.equal(get('John'), john);
      assert.notEqual(get('Jane'), john);
      assert.deepEqual([Card.hasInstance('John'), Card.hasInstance('Joe'), Card.made], [true, false, 2]);
      assert.deepEqual([Card.deleteInstance('John'), Card.deleteInstance('John')], [true, false]);
      assert.notEqual(get('John'), john);`,
    );
  });

  test.each([
    'a: unknown, b?: unknown, c?: unknown',
    'a: unknown, b?: unknown, c?: unknown, d?: unknown',
    '...parts: unknown[]',
    'a: unknown, ...parts: unknown[]',
  ])('composite keys never collide: %s', (parameters) => {
    check(
      card(name, parameters),
      { testSeam: true },
      `
      const object = {};
      const keys = [['a,b', 'c'], ['a', 'b,c'], [1, 1], ['1', 1], [1, undefined], [1, null], [NaN, 0], [object, 0], [{}, 0], [1, 1, 1]];
      assert.equal(new Set(keys.map((key) => get(...key))).size, keys.length);
      assert.equal(get(NaN, -0), get(NaN, 0));
      assert.equal(Card.made, keys.length);
      assert.equal(Card.hasInstance('x', 'y'), false);
      assert.equal(Card.deleteInstance(1, 1), true);
      assert.deepEqual(keys.filter((key) => !Card.hasInstance(...key)), [[1, 1]]);
      Card.resetInstances();
      assert.equal(keys.some((key) => Card.hasInstance(...key)), false);`,
    );
  });

  test('an omitted argument and its default are the same key', () => {
    check(
      card(name, "owner: string, suit = 'hearts', label = owner + suit"),
      {},
      `
      assert.equal(get('a'), get('a', 'hearts', 'ahearts'));
      assert.equal(Card.hasInstance('a', undefined), true);
      assert.equal(Card.deleteInstance('a'), true);`,
    );
  });

  test('only the chosen parameters form the key', () => {
    check(
      card(name, 'colour: string, owner: string'),
      { keys: ['owner'] },
      `
      assert.equal(get('red', 'John'), get('blue', 'John'));
      assert.equal(Card.hasInstance('John'), true);`,
    );
  });

  test('a constructor with no parameters gets an optional key', () => {
    check(
      card(name, ''),
      {},
      "assert.equal(get(), get()); assert.notEqual(get(), get('b')); assert.equal(Card.hasInstance('b'), true);",
    );
  });

  test('parameters may have the names of its variables', () => {
    check(
      card(name, 'instance: string, byInstance: string'),
      {},
      "assert.equal(get('a', 'b'), get('a', 'b')); assert.notEqual(get('a', 'b'), get('a', 'c'));",
    );
  });
});

test('an inherited default is the same key too', () => {
  const files = {
    'card.ts': "import { Base } from './base';\nexport class Card extends Base {}",
    'base.ts': 'export class Base {\n  constructor(public size = 3) {}\n}',
  };
  check(files, {}, 'assert.equal(get(), get(3));');
});

test('a generic class keeps its types', () => {
  const files = {
    'card.ts':
      "export class Card<T extends object> {\n  constructor(public id: string, public item: T) {}\n}\nconst item = { a: 1 };\nexport const a: number = new Card('a', item).item.a;",
  };
  expect(convert(files, 'Card', 'multiton').codes).toEqual(['shared-type-parameter']);
});

test('callers that omit a key whose default is a new object share one instance', () => {
  const { notes, run } = convert(card('card.ts', 'options: object = {}'), 'Card', 'multiton');
  const script = "import { Card } from './card.js'; console.log(Card.getInstance() === Card.getInstance());";
  expect([notes, run(script)]).toEqual([[], 'true']);
});

test('warns of keys that are new on each call, and of arguments that only the first call uses', () => {
  const files = {
    'card.ts': `${card('card.ts', 'owner: unknown, size: number')['card.ts']}const shared = {};\nnew Card({ a: 1 }, 1);\nnew Card(shared, 2);\nnew Card(shared, 3);\nexport function f() {\n  const list = [1];\n  return new Card(list, 1);\n}`,
  };
  expect(convert(files, 'Card', 'multiton', { keys: ['owner'] }).notes).toMatchObject([
    { code: 'fresh-key', at: 'card.ts: { a: 1 }' },
    { code: 'fresh-key', at: 'card.ts: list' },
    { code: 'ignored-arguments', at: 'card.ts: new Card(shared, 2)' },
    { code: 'ignored-arguments', at: 'card.ts: new Card(shared, 3)' },
  ]);
});

test.each([
  ["export const f = (size: number) => new Card('a', size);", ['ignored-arguments']],
  [
    "const a = ['a', 1] as const;\nconst b = ['a', 2] as const;\nnew Card(...a);\nnew Card(...b);",
    ['ignored-arguments', 'ignored-arguments'],
  ],
  ['export const f = (owner: string) => new Card(owner, owner.length);', []],
  ['export const f = (owner: string) => new Card(owner, 1);', []],
])('tells whether an argument that is no key can differ in %s', (callers, codes) => {
  const files = { 'card.ts': card('card.ts', 'owner: string, size: number')['card.ts'] + callers };
  expect(convert(files, 'Card', 'multiton', { keys: ['owner'] }).codes).toEqual(codes);
});

test.each([
  [
    ["'a', 10", "'b', 20", "'a', 99"],
    ["'a', 10", "'a', 99"],
  ],
  [["'a', 10", "'b', 20", "'a', 10"], []],
  [
    ["'a', 10", "'b', 20", 'A, 99'],
    ["'a', 10", 'A, 99'],
  ],
  [
    ["'a', 10", "'b', 20", 'anyone, 20'],
    ["'a', 10", 'anyone, 20'],
  ],
])('shows both sides of the calls that collide among %j', (calls, colliding) => {
  const callers = `const A = 'a';\ndeclare const anyone: string;\n${calls.map((call) => `new Card(${call});`).join('\n')}`;
  const files = { 'card.ts': card('card.ts', 'owner: string, size: number')['card.ts'] + callers };
  expect(convert(files, 'Card', 'multiton', { keys: ['owner'] }).notes.map(({ at }) => at)).toEqual(
    colliding.map((call) => `card.ts: new Card(${call})`),
  );
});

test('a default that reads a key whose own default is left to the constructor is left there too', () => {
  const files = {
    'card.js':
      'export class Card {\n  constructor(a = 1, b = a + 1, c = b + 1) {\n    this.all = [a, b, c];\n  }\n}\n',
  };
  check(files, { keys: ['b', 'c'] }, 'assert.deepEqual(get().all, [1, 2, 3]);');
  expect(plan(files, 'Card', 'multiton', { keys: ['b', 'c'] }).codes).toEqual(['key-default', 'key-default']);
});

test('warns of a key that is counted, timed, copied or made by a function', () => {
  const fresh = [
    'next++',
    'Date.now()',
    'defaults()',
    'given ?? {}',
    'given ? [given] : null',
    "text.split(',')",
    'Object.assign({}, given)',
    'defaults.bind(null)',
  ];
  const stable = [
    'text.slice(1)',
    'given ?? shared',
    'cached()',
    'Object.assign(shared, given)',
    'forever()',
  ];
  const source = `${card('card.ts', 'owner: unknown, id: number = ++next')['card.ts']}
    let next = 0;
    const shared = {};
    let cache: object | undefined;
    const defaults = () => ({ size: 1 });
    function cached() { return (cache ??= {}); }
    function forever(): object { return forever(); }
    export function f(text: string, given?: object) {
      ${[...fresh, ...stable].map((key) => `new Card(${key});`).join('\n')}
    }`;
  expect(convert({ 'card.ts': source }, 'Card', 'multiton').notes).toMatchObject(
    [...fresh, '++next'].map((key) => ({ code: 'fresh-key', at: `card.ts: ${key}` })),
  );
});

test('a tsconfig with no target means ES5 to the TypeScript that the project has installed', () => {
  const files = (version) => ({
    ...card('card.ts', ''),
    'tsconfig.json': '{}',
    'node_modules/typescript/package.json': JSON.stringify({ version }),
  });
  expect(refusal(files('5.9.2'), 'Card', 'multiton').code).toBe('no-map');
  expect(plan(files('6.0.3'), 'Card', 'multiton').status).toBe('ready');
});

test('refuses keys that are no parameters, and a project without Map', () => {
  expect(refusal(card('card.ts', 'owner: string'), 'Card', 'multiton', { keys: ['name'] }).message).toContain(
    'has no parameter name. Choose from owner.',
  );
  expect(refusal(card('card.ts', 'owner: string'), 'Card', 'multiton', { keys: [] }).code).toBe('bad-option');
  expect(
    refusal(
      { ...card('card.ts', ''), 'tsconfig.json': tsconfig({ target: 'es5', lib: ['es5'] }) },
      'Card',
      'multiton',
    ).code,
  ).toBe('no-map');
});
