// What a conversion has to know of the code around a class.
import { describe, expect, test } from 'vitest';
import { convert, plan, refusal, tsconfig } from '../support/project';

const plain = 'export class C {\n  value = 1;\n}\n';
const lazy =
  'export class Db {\n  private static one?: Db;\n  private constructor() {}\n  static get() { return (Db.one ??= new Db()); }\n}';

test.each(['a.ts', 'a.js'])("a multiton in %s gets past a Map of the file's own", (name) => {
  const typed = name.endsWith('.ts') ? ': number' : '';
  const { run } = convert(
    { [name]: `export class Map {\n  sum;\n  constructor(a${typed}, b${typed}) { this.sum = a + b; }\n}` },
    'Map',
    'multiton',
  );
  expect(run("import { Map } from './a'; console.log(Map.getInstance(1, 2) === Map.getInstance(1, 2))")).toBe(
    'true',
  );
});

test('inherited parameters stay, though no caller passes them and their types have no name', () => {
  const files = {
    'a.ts': "import { B } from './b';\nexport class C extends B {}\nnew C();",
    'b.ts': "interface O { a: 1 }\nexport class B {\n  constructor(public name = 'd', public o?: O) {}\n}",
  };
  expect(
    convert(files, 'C', 'multiton').run("import { C } from './a'; console.log(C.getInstance('x').name)"),
  ).toBe('x');
});

test.each(['singleton', 'pool'])(
  'a %s can be declared when the type of a default has no name',
  (conversion) => {
    const files = {
      'a.ts': "import { make } from './b';\nexport class C {\n  constructor(private z = make()) {}\n}",
      'b.ts': 'interface H { h: 1 }\nexport const make = (): H => ({ h: 1 });',
      'tsconfig.json': tsconfig({ declaration: true }),
    };
    expect(convert(files, 'C', conversion).files['a.ts']).toContain('z?: ReturnType<typeof make>');
  },
);

test.each([
  [
    'not-yet-initialized',
    'a.ts: url',
    { form: 'eager' },
    {
      'a.ts':
        'let url: string;\nexport function configure(value: string) { url = value; }\nexport class C { size = url.length; }',
    },
  ],
  [
    'not-yet-initialized',
    'a.ts: url',
    { form: 'eager' },
    {
      'a.ts': "import { url } from './b';\nexport class C { size = url.length; }",
      'b.ts': "export let url: string;\nexport function load() { url = 'a'; }",
    },
  ],
  [
    'different-arguments',
    'a.ts: new C(name)',
    {},
    {
      'a.ts':
        "export class C { constructor(public name: string) {} }\nfor (const name of ['a', 'b']) new C(name);",
    },
  ],
  [
    'different-arguments',
    'a.ts: new C(name)',
    {},
    {
      'a.ts':
        'export class C { constructor(public name: string) {} }\nexport const make = (name: string) => new C(name);',
    },
  ],
  [
    'unresolved-import',
    'b.js: new C',
    {},
    { 'a.js': plain, 'b.js': "const { C } = require(join(__dirname, 'a'));\nnew C();" },
  ],
])('a singleton warns of %s at %s', (code, at, options, files) => {
  expect(plan(files, 'C', 'singleton', options).notes.filter((note) => note.code === code)).toMatchObject([
    { at },
  ]);
});

test.each([
  [
    'not-yet-initialized',
    'singleton',
    { form: 'eager' },
    { 'a.js': "export class C extends HTMLElement {}\ncustomElements.define('x-c', C);" },
  ],
  ['name-clash', 'factory', {}, { 'a.js': `${plain}Object.assign(C, { create: () => 5 });` }],
  [
    'name-needed',
    'singleton',
    {},
    {
      'a.js': 'class C { static k() {} }\nmodule.exports = { C };',
      'b.js': "const { C: { k } } = require('./a');",
    },
  ],
  [
    'look-alike-class',
    'factory',
    {},
    {
      'a.ts': `${plain}export const make = (Kind: typeof C) => new Kind();`,
      'b.ts': "import { make } from './a';\nmake(class { value = 2; });",
    },
  ],
])('refuses with %s', (code, conversion, options, files) => {
  expect(refusal(files, 'C', conversion, options).code).toBe(code);
});

test('a static class still tests for instances of itself', () => {
  const { run } = convert(
    { 'a.ts': 'export class C {\n  static is(value: unknown) { return value instanceof this; }\n}' },
    'C',
    'singleton',
  );
  expect(run("import { C } from './a'; console.log(C.getInstance().is(C.getInstance()))")).toBe('true');
});

test("a plain class's instance avoids the names that a barrel already exports", () => {
  const files = {
    'a.ts': lazy,
    'index.ts': "export * from './a';\nexport * from './other';",
    'other.ts': 'export const db = 5;',
    'b.ts': "import { Db } from './index';\nexport const got = Db.get();",
  };
  expect(convert(files, 'Db', 'plain').files['b.ts']).toContain('got = sharedDb');
});

test('a pool clears what a function sets on its argument, and a caller on an element', () => {
  const source =
    'function mark(o) { o.seen = true; }\nexport class C {\n  a = 1;\n  dirty() { mark(this); }\n}\nexport function go() {\n  const list = [new C()];\n  // @ts-ignore\n  list[0].hit = true;\n  return list[0];\n}';
  const script =
    "import { C, go } from './a'; const used = go(); used.dirty(); C.release(used); assert.equal(C.acquire(), used); console.log(Object.keys(used).join())";
  expect(convert({ 'a.js': source }, 'C', 'pool').run(script)).toBe('a');
});

test('an import from the root of the site is followed', () => {
  const files = {
    'src/client.js': 'export default class Client { n = 1; }',
    'src/main.js': `import Api from '/src/client.js';\nnew Api();`,
  };
  expect(plan(files, 'Client', 'singleton').rewritten).toEqual({ calls: 1, files: 1 });
});

describe('a module that another replaces on some platform', () => {
  const twinsIn = (files, conversion = 'singleton', className = 'C') =>
    plan(files, className, conversion)
      .notes.filter(({ code }) => code === 'platform-twin')
      .map(({ at }) => at);
  const manifest = (fields) => ({ 'package.json': JSON.stringify(fields), 'a.js': plain, 'b.js': plain });

  test.each([
    ['a suffix', { 'a.ts': plain, 'a.ios.tsx': plain, 'a.test.ts': plain }, ['a.ios.tsx: C']],
    ['its own suffix', { 'a.web.js': plain, 'a.js': plain, 'a.ios.js': plain }, ['a.js: C', 'a.ios.js: C']],
    [
      "a barrel's suffix",
      { 'a.ts': plain, 'index.ts': "export * from './a';", 'index.native.ts': plain },
      ['index.native.ts: C'],
    ],
    ['exports', manifest({ exports: { browser: './b.js', default: './a.js' } }), ['b.js: C']],
    ['imports', manifest({ imports: { '#c': { node: './a.js', default: './b.js' } } }), ['b.js: C']],
    ['a browser map', manifest({ browser: { './a.js': './b.js' } }), ['b.js: C']],
    ['a browser entry', manifest({ main: 'a', browser: 'b.js' }), ['b.js: C']],
  ])('is warned of, by %s', (_, files, places) => {
    for (const conversion of ['singleton', 'pool']) expect(twinsIn(files, conversion)).toEqual(places);
  });

  test('is warned of on the way back to a plain class', () => {
    expect(twinsIn({ 'a.ts': lazy, 'a.native.ts': lazy }, 'plain', 'Db')).toEqual(['a.native.ts: Db']);
  });

  test.each([
    ['passes the class on', { 'a.ts': plain, 'a.web.ts': "export { C } from './a';" }],
    ['has no such name', { 'a.ts': plain, 'a.web.ts': 'export const other = 1;' }],
    ['is another subpath', manifest({ exports: { './a': './a.js', './b': './b.js' } })],
  ])('is no concern if the other %s', (_, files) => {
    expect(twinsIn(files)).toEqual([]);
  });
});
