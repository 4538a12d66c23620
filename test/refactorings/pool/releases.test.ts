import { beforeAll, describe, expect, it, vi } from 'vitest';
import { code } from '../../support/project';
import { poolEach } from './support';

const HELPERS = code`
  export const held: unknown[] = [];
  const lazy = { map: (callback: () => unknown) => held.push(callback) };
  function peek(item: Item) { return item.x; }
  const relay = (by: number, item: Item): number => (by > 0 ? relay(by - 1, item) : peek(item));
  async function settle(item: Item) { await 0; item.x++; }
  function store(item: Item) { held.push(item); }
  function pass(item: Item) { return item; }
  function watch(item: Item) { held.push(() => item.x); }
  function count(_item: Item) { held.push(arguments); }
  let swapped = (item: Item) => item.x;
  function later(method: any, _: unknown) { return method; }
  export class Item {
    list: number[] = [];
    buffer = new Float32Array(2);
    onTick = () => this.x;
    onLeak = function (this: Item) { held.push(this); };
    constructor(public x: number) {}
    get self() { return this; }
    move(by: number) { this.x += by; return this; }
    twice() { return this.move(1).move(1); }
    sum() { this.list.forEach((value) => (this.x += value)); return this.x; }
    copies() { return this.list.map(() => this); }
    register() { held.push(this); }
    ping(): void { this.pong(); this.register(); }
    pong(): void { if (this.x > 9) this.ping(); }
    defer() { lazy.map(() => this.x); }
    async load() { await 0; return this.x; }
    *values() { yield this.x; }
    hook() {}
    setHook() { this.hook = this.onLeak; }
    @later debounced() { return this.x; }
  }`;

const SAFE = {
  'reads and writes': 'const item = new Item(1);\nitem.x++;\nheld.push(item.x, item.list);',
  'a chain of methods that return this': 'const item = new Item(1);\nreturn item.twice().self.sum();',
  'an awaited method': 'const item = new Item(4);\nreturn await item.load();',
  'two that overlap':
    'const a = new Item(1);\nconst b = new Item(a.x + 1);\nif (a.x > b.x) return 0;\nconst sum = a.x + b.x;\nreturn `${sum}\n`;',
  'a helper that only reads it': 'const item = new Item(1);\npeek(item);\nreturn relay(2, item);',
  'an awaited helper': 'const item = new Item(1);\nawait settle(item);\nheld.push(item.x);',
  'branches that both return':
    'const item = new Item(1);\nif (item.x > 0) {\n  return item.x;\n} else {\n  return -item.x;\n}',
  'a result that takes its type from the return':
    'const pair = (): [number, number] => {\n  const item = new Item(1);\n  return [item.x, 2];\n};\nheld.push(pair());',
  'a result that takes its type from a callback':
    "const pairs: [number, 'a'][] = [1].map((x) => {\n  const item = new Item(x);\n  return [item.x, 'a'];\n});\nheld.push(pairs);",
  'a template that takes its type from the return':
    'const name = (): `x${number}` => {\n  const item = new Item(1);\n  return `x${item.x}`;\n};\nheld.push(name());',
  'one line': '{ const item = new Item(1); return item.x }',
  'a namesake in an inner block':
    'const item = new Item(1);\n{ const item = 2; held.push(() => item); }\nheld.push(item.x);',
};

const LEFT_EARLY = {
  'an early return': 'const item = new Item(1);\nif (item.x > 0) return item.x + 1;\nreturn 0;',
  'a loop that is left':
    'for (const x of [1, 2, 3]) {\n  const item = new Item(x);\n  if (item.x === 1) continue;\n  if (item.x === 2) break;\n}',
};

const ESCAPES = {
  'is returned': 'return item;',
  'is passed on': 'held.push(item);',
  'is aliased': 'const other = item; held.push(other.x);',
  'is put in a literal': 'return { item };',
  'is in a closure': 'held.push(() => item.x);',
  'is in a callback': '[1].forEach(() => item.x++);',
  'is in a class': 'return class { x = item.x; };',
  'is leaked by a method': 'item.register();',
  'is leaked by a cycle of methods': 'item.pong();',
  'is leaked by a function in a field': 'item.onLeak();',
  'is captured by a method': 'item.defer();',
  'is returned by a method': 'return item.twice();',
  'is returned by a getter': 'return item.self;',
  'is returned from a callback in a method': 'return item.copies();',
  'lends a function that is tied to it': 'held.push(item.onTick);',
  'is read under a computed name': "const key = 'self' as const; return item[key];",
  'has a method replaced': 'item.sum = function () { return held.push(this); }; item.sum();',
  'has a method that its class replaces': 'item.setHook(); item.hook();',
  'is left loading': 'return item.load();',
  'is iterated later': 'return item.values();',
  'has a decorated method called': 'item.debounced();',
  'is frozen': 'Object.freeze(item);',
  'is given unknown properties': 'Object.assign(item, { extra: 1 });',
  'is stored by a helper': 'store(item);',
  'is returned by a helper': 'return pass(item);',
  'is captured by a helper': 'watch(item);',
  'is in the arguments of a helper': 'count(item);',
  'is left with an async helper': 'return settle(item);',
  'is given to a helper that can be replaced': 'swapped(item);',
};

const moduleOf = (body) =>
  `${HELPERS}\nexport async function use(): Promise<unknown> {\n${body.replace(/^(?!`)/gm, '  ')}\n}\n`;
const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]));
const linesOf = (conversion, code) =>
  conversion.notes.filter((note) => note.code === code).flatMap(({ places }) => places);

describe.each([
  ['with no cap', {}, SAFE],
  ['with a cap', { maxActive: 2 }, { ...SAFE, ...LEFT_EARLY }],
])('a release is inserted, %s', (_, options, bodies) => {
  let pooled;
  beforeAll(() => {
    pooled = poolEach(
      mapValues(bodies, (body) => ({ source: moduleOf(`${body}\nreturn held.length;`), options })),
    );
  });

  it.each(Object.keys(bodies))('after %s', async (name) => {
    const conversion = pooled(name);
    expect(linesOf(conversion, 'release-needed')).toEqual([]);
    const [before, { Item, use }] = [conversion.before(), conversion.after()];
    const [acquire, release] = [vi.spyOn(Item, 'acquire'), vi.spyOn(Item, 'release')];
    for (let round = 0; round < 3; round++) expect(await use()).toEqual(await before.use());
    expect(release).toHaveBeenCalledTimes(acquire.mock.calls.length);
    expect(new Set(acquire.mock.results.map(({ value }) => value)).size).toBeLessThanOrEqual(2);
  });
});

describe('no release is inserted, and the site is named, where the object', () => {
  const names = Object.keys(ESCAPES);
  const functions = names.map(
    (name, index) =>
      `export function use${index}() {\n  const item = new Item(${index});\n  ${ESCAPES[name]}\n}\n`,
  );
  let conversion;
  beforeAll(() => void (conversion = poolEach({ all: `${HELPERS}\n${functions.join('')}` })('all')));

  it('in one warning', () =>
    expect(conversion.codes.filter((code) => code === 'release-needed')).toHaveLength(1));

  it.each(names)('%s', (name) => {
    expect(linesOf(conversion, 'release-needed')).toContain(`new Item(${names.indexOf(name)})`);
    expect(conversion.text).not.toContain('Item.release(');
  });
});

describe('a release', () => {
  const use = (...lines) =>
    `\nexport function use(fail = false) {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
  const ITEM = 'export class Item { buffer = new Float32Array(2); x = 1; }';
  let pooled;
  beforeAll(() => {
    pooled = poolEach({
      tied: `const all: Item[] = [];\nexport class Item { x = 1; constructor() { all.push(this); } }${use('const item = new Item();', 'item.x++;')}`,
      opaque: `export class Item extends Map { reset() { this.clear(); } }${use('const item = new Item();', 'return item.size;')}`,
      reset: `class Base { #id = 0; list = [this.#id]; }\nexport class Item extends Base { reset() { this.list.length = 0; } }${use('const item = new Item();', 'return item.list;')}`,
      decorated: `const track = (target: any, _: unknown) => target;\n@track ${ITEM}${use('const item = new Item();', 'return item.x;')}`,
      mixed: `export class Item { copy() { return {}; } }\nObject.assign(Item.prototype, { copy() { return this; } });${use('const item = new Item();', 'return item.copy();')}`,
      exported: `${ITEM}\nconst a = new Item();\nexport { a };\nexport const b = new Item();`,
      kept: {
        options: { keep: ['buffer'] },
        source:
          ITEM +
          use('const a = new Item(), b = new Item(/* view */);', 'return [a.buffer[0], b.buffer.buffer];'),
      },
      capped: {
        options: { maxActive: 1 },
        source: ITEM + use('const item = new Item();\n', "if (fail) JSON.parse('{');", 'item.x++;'),
      },
      failing: `${ITEM}\ndeclare function abort(x: number): never;${use('const item = new Item();', 'abort(item.x);')}`,
      hiding: {
        options: { maxActive: 1 },
        source:
          ITEM +
          use(
            'const item = new Item();',
            'const total = item.x;',
            'function get() { return total; }',
            'return get();',
          ),
      },
      nested:
        ITEM +
        use(
          'const a = new Item();',
          'const b = new Item();',
          'b.x++; // b ends',
          'for (;;) if (a.x) break;',
          'if (fail) return 0;',
          'return a.x; // a ends',
        ),
      bare: `export class Item { x = 1 }${use('const item = new Item()', 'item.x++', ';[1].forEach(String)', 'return fail')}`,
    });
  });

  it('is left out where construction or reuse cannot be followed', () => {
    for (const name of ['tied', 'opaque', 'reset', 'decorated', 'mixed'])
      expect(linesOf(pooled(name), 'release-needed')).toEqual(['new Item()']);
  });

  it('is left out for an export', () =>
    expect(linesOf(pooled('exported'), 'release-needed')).toHaveLength(2));

  it('is left out where a view of a kept field gets away', () => {
    expect(linesOf(pooled('kept'), 'release-needed')).toEqual(['new Item(/* view */)']);
  });

  it('frees a capped pool when the block throws', () => {
    const { Item, use } = pooled('capped').after();
    expect(() => use(true)).toThrow(SyntaxError);
    expect(Item.available).toBe(1);
    expect(pooled('capped').text).toContain('Item.acquire();\n\n  try {\n    if (fail)');
  });

  it('is left out after a call that never returns', () =>
    expect(linesOf(pooled('failing'), 'release-needed')).toEqual(['new Item()']));

  it('is left out where its try would hide a later constant', () =>
    expect(linesOf(pooled('hiding'), 'release-needed')).toEqual(['new Item()']));

  it('follows the last use, and leaves to the collector an object whose block is left early', () => {
    expect(pooled('nested').text).toContain(code`
      export function use(fail = false) {
        const a = Item.acquire();
        const b = Item.acquire();
        b.x++; // b ends
        Item.release(b);
        for (;;) if (a.x) break;
        if (fail) return 0;
        const result = a.x; // a ends
        Item.release(a);
        return result;
      }`);
    expect(pooled('bare').text).toContain('  item.x++\n  Item.release(item)\n  ;[1].forEach(String)\n');
  });
});
