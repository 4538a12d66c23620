import { beforeAll, describe, expect, it } from 'vitest';
import { convert } from '../../support/project';
import { poolEach } from './support';

const keeping = (members, keep = ['buffer']) => ({
  options: { keep },
  source: `export const built = [0];\nconst build = (size = 1) => (built[0]++, [size]);\nexport class Item {\n  age = 0;\n  ${members}\n}`,
});

const TYPESCRIPT = {
  'an initializer': keeping('readonly buffer = build();'),
  'a #private field': keeping('#buffer = build(); get buffer() { return this.#buffer; }', ['#buffer']),
  'an initializer that reads another field': keeping('buffer = build(this.age + 1);'),
  'the constructor': keeping('readonly buffer: number[]; constructor() { this.buffer = build(); }'),
  'the constructor, after null': keeping(
    'buffer: number[] | null = null; constructor() { this.buffer = build(); }',
  ),
  'either branch': keeping(
    'buffer: number[]; constructor(x: number) { if (x) this.buffer = build(); else this.buffer = build(2); }',
  ),
  'a class with computed keys': keeping('[key: string]: unknown; buffer = build();'),
};

const JAVASCRIPT = {
  'the constructor': keeping('constructor() { this.buffer = build(); }'),
  'either branch': keeping('constructor(x) { if (x) this.buffer = build(); else this.buffer = build(2); }'),
  'a method, on demand': keeping(
    'constructor() { this.prepare(); } prepare() { if (!this.buffer) this.buffer = build(); }',
  ),
};

describe.each([
  ['TypeScript', TYPESCRIPT, {}, 'ts'],
  ['JavaScript', JAVASCRIPT, { strict: false }, 'js'],
])('in %s, a kept field is built once and keeps its contents', (_, modules, options, extension) => {
  let pooled;
  beforeAll(() => void (pooled = poolEach(modules, options, extension)));

  it.each(Object.keys(modules))('from %s', (name) => {
    const { Item, built } = pooled(name).after();
    const item = Item.acquire(1);
    item.buffer.push(2);
    item.age = 5;
    Item.release(item);
    expect(Item.acquire(0)).toBe(item);
    expect([item.buffer, item.age, built[0], pooled(name).codes]).toEqual([[1, 2], 0, 1, []]);
  });
});

describe('keeping a field', () => {
  const CASES = [
    [
      'a parameter property',
      'constructor(public buffer: number[]) {}',
      'kept-from-parameter',
      'public buffer: number[]',
    ],
    [
      'a parameter',
      'buffer; constructor(size: number) { const n = size * 2; this.buffer = build(n); }',
      'kept-from-parameter',
      'build(n)',
    ],
    [
      'a field from a parameter',
      'buffer; constructor(x: number) { this.age = x; this.buffer = build(this.age); }',
      'kept-from-parameter',
      'build(this.age)',
    ],
    [
      'two assignments',
      'buffer = build(); constructor() { this.buffer = build(2); }',
      'kept-twice',
      'this.buffer = build(2)',
    ],
    [
      'a method',
      'buffer!: number[]; constructor() { this.clear(); } clear() { this.buffer = build(); }',
      'kept-twice',
      'this.buffer',
    ],
    [
      'a method that reads a parameter property',
      'buffer; constructor(private n: number) { this.buffer = this.make(); } make() { return build(this.n); }',
      'kept-from-parameter',
      'this.make()',
    ],
    [
      'a field that a method sets',
      'buffer; constructor(n: number) { this.grow(n); this.buffer = build(this.age); } grow(n: number) { this.age = n; }',
      'kept-from-parameter',
      'build(this.age)',
    ],
    [
      'options that are copied',
      'n?: number; buffer; constructor(options: object) { Object.assign(this, options); this.buffer = build(this.n); }',
      'kept-from-parameter',
      'build(this.n)',
    ],
    [
      'a variable that is filled',
      'buffer; constructor(n: number) { const cells = build(); while (cells.length < n) cells.push(0); this.buffer = cells; }',
      'kept-from-parameter',
      'cells',
    ],
    ['nowhere', '', 'bad-option', 'Item'],
  ];
  let pooled;
  beforeAll(
    () =>
      void (pooled = poolEach(Object.fromEntries(CASES.map(([name, members]) => [name, keeping(members)])))),
  );

  it.each(CASES)('that comes from %s is pointed out', (name, _, code, at) => {
    expect(pooled(name).notes).toMatchObject([{ code, at }]);
    expect(pooled(name).status).toBe(code === 'kept-from-parameter' ? 'ready' : 'refused');
  });
});

describe('a kept field', () => {
  const WARNED = [
    [
      'is a view of a field that is not',
      'bytes = new ArrayBuffer(4); buffer = new DataView(this.bytes);',
      'kept-apart',
      'new ArrayBuffer(4)',
    ],
    [
      'shares a variable with a field that is not',
      'buffer; view; constructor() { const bytes = new ArrayBuffer(4); this.buffer = bytes; this.view = new DataView(bytes); }',
      'kept-apart',
      'new DataView(bytes)',
    ],
    [
      'is added to by the constructor',
      'buffer = build(); constructor() { this.buffer.push(0); }',
      'kept-added-to',
      'this.buffer.push',
    ],
    [
      'is added to by a method that construction calls',
      'buffer = build(); constructor() { this.fill(); } fill() { [1, 2].forEach((n) => this.buffer.push(n)); }',
      'kept-added-to',
      'this.buffer.push',
    ],
  ];
  const QUIET = {
    'has a view that is built anew': 'buffer = new ArrayBuffer(4); view = new DataView(this.buffer);',
    'takes a number from another object': 'limits = { size: 4 }; buffer = build(this.limits.size);',
    'shares a number':
      'buffer; constructor(x: number) { const size = 4; this.age = x * size; this.buffer = build(size); }',
    'is emptied and then filled':
      'buffer = build(); constructor(x: number) { this.buffer.length = 0; this.buffer.push(x); }',
    'is added to later': 'buffer = build(); add = () => this.buffer.push(0);',
    'reads a parameter property later': 'buffer = [() => this.x]; constructor(public x: number) {}',
  };
  let pooled;
  beforeAll(() => {
    const cases = [...WARNED, ...Object.entries(QUIET)];
    pooled = poolEach(Object.fromEntries(cases.map(([name, members]) => [name, keeping(members)])));
  });

  const aboutKept = (name) => pooled(name).notes.filter(({ code }) => code !== 'reallocated');

  it.each(WARNED)('that %s is warned of', (name, _, code, at) => {
    expect(aboutKept(name)).toMatchObject([{ code, at }]);
  });

  it.each(Object.keys(QUIET))('that %s is no cause for a warning', (name) => {
    expect(aboutKept(name)).toEqual([]);
  });

  it('is warned of if it is built from an argument of the base', () => {
    const source =
      'class Base { constructor(public size: number) {} }\nexport class Item extends Base { buffer = new Uint8Array(this.size); }';
    expect(convert({ 'a.ts': source }, 'Item', 'pool', { keep: ['buffer'] }).codes).toEqual([
      'kept-from-parameter',
      'reallocated',
    ]);
  });

  it.each([
    ['a.ts', 'buffer: number[] | null = [1]; dispose() { this.buffer = null; }'],
    ['a.ts', 'buffer?: number[] = [1]; dispose() { delete this.buffer; }'],
    ['a.js', 'constructor() { this.buffer = [1]; } dispose() { this.buffer = this.other = null; }'],
  ])('is built again once it is let go: %s, %s', (file, members) => {
    convert({ [file]: `export class Item { ${members} }` }, 'Item', 'pool', { keep: ['buffer'] }).run(`
      import { Item } from './a';
      const item = Item.acquire();
      const { buffer } = item;
      Item.release(item);
      assert.equal(Item.acquire().buffer, buffer);
      item.dispose();
      Item.release(item);
      assert.deepEqual(Item.acquire().buffer, [1]);`);
  });
});

it.each([
  ['visit(out: number[][]) { this.rows = out; }', ['release-needed']],
  ['visit(out: number[][]) { return (this.rows = [[out.length]]); }', ['release-needed']],
  ['visit(out: number[][]) { return (this.rows[out.length] ??= []); }', ['release-needed']],
  ['visit(out: number[][]) { this.rows[out.length] ??= []; return (this.rows[0][0] += 1); }', []],
  ['visit(out: number[][]) { this.rows = [[out.length]]; }', []],
  ['visit(out: number[][]) { const rows = [[out.length]]; this.rows = rows; }', []],
  ['visit(out: number[][]) { this.rows.forEach((row) => out.push(row)); }', ['release-needed']],
  [
    'visit(out: number[][]) { const take = (row: number[]) => out.push(row); this.rows.forEach(take); }',
    ['release-needed'],
  ],
  ['visit(out: number[][]) { this.grid.copyTo(out); }', ['release-needed']],
  ['visit(out: number[][]) { this.rows[0].forEach((n) => out.push([n])); return 1; }', []],
])('a release is inserted only if no part of a kept field gets away: %s', (member, codes) => {
  const source = `class Grid { row = [0]; copyTo(out: number[][]) { return out.push(this.row); } }\nexport class Item { rows = [[0]]; grid = new Grid(); ${member} }\nexport function f(out: number[][]) { const item = new Item(); item.visit(out); }`;
  expect(convert({ 'a.ts': source }, 'Item', 'pool', { keep: ['rows', 'grid'] }).codes).toEqual(codes);
});
