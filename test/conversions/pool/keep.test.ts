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

it.each([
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
