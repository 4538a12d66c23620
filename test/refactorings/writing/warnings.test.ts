import { describe, expect, test } from 'vitest';
import { convert, tsconfig } from '../../support/project';

const config = "export class Config {\n  constructor(public path = 'a') {}\n}\n";
const using = (lines) => ({ 'config.ts': config, 'main.ts': `import { Config } from './config';\n${lines}` });

test.each([
  [
    'the same arguments, however they are written',
    using('new Config();\nnew Config("a");\nnew Config( \'a\' );'),
  ],
  ['the same constant', using("const path = 'b';\nnew Config(path);\nnew Config(path);")],
  [
    'types, instanceof, comparisons and statics',
    using(
      'export const is = (a: unknown): a is Config => a instanceof Config || a === Config || Config.name === a;',
    ),
  ],
  [
    'a private package',
    { ...using(''), 'package.json': '{ "name": "app", "private": true, "main": "config.ts" }' },
  ],
])('no warning for %s', (_, files) => {
  const converted = convert(files, 'Config', 'singleton');
  expect(converted.codes).toEqual([]);
  expect(converted.files['config.ts']).toContain('private constructor');
});

test.each([
  ['a value', 'export const kinds = [Config];', 'main.ts: Config'],
  ['a shorthand property', 'export const kinds = { Config };', 'main.ts: Config'],
  ['an argument', 'Reflect.construct(Config, []);', 'main.ts: Config'],
  ['a typed alias', 'const Kind: new () => Config = Config;\nnew Kind();', 'main.ts: Config'],
  [
    "the constructor's type",
    'export type Arguments = ConstructorParameters<typeof Config>;',
    'main.ts: Config',
  ],
  [
    'a computed member of its module',
    "import * as all from './config';\nexport const make = (kind: keyof typeof all) => new all[kind]();",
    'main.ts: all',
  ],
  [
    'the type of its module',
    "export type Made = InstanceType<(typeof import('./config'))[keyof typeof import('./config')]>;",
    expect.stringContaining('main.ts'),
  ],
])('the constructor stays public for %s', (_, lines, at) => {
  const { notes, files } = convert(using(lines), 'Config', 'singleton');
  expect(notes[0]).toMatchObject({ code: 'open-constructor', at });
  expect(files['config.ts']).not.toContain('private constructor');
});

test.each([
  [
    'different-arguments',
    'main.ts: new Config(path)',
    using(
      'export const a = (path: string) => new Config(path);\nexport const b = (path: string) => new Config(path);',
    ),
  ],
  [
    'constructs-itself',
    'config.ts: new Config()',
    { 'config.ts': 'export class Config {\n  clone() { return new Config(); }\n}' },
  ],
  [
    'shared-type-parameter',
    'config.ts: T',
    { 'config.ts': 'export class Config<T> {\n  value?: T;\n}\nnew Config<string>().value?.length;' },
  ],
  [
    'public-api',
    'src/config.ts: Config',
    {
      'src/config.ts': config,
      'src/index.ts': "export * from './config';",
      'package.json': '{ "name": "lib", "exports": { ".": { "import": "./dist/index.js" } } }',
    },
  ],
  [
    'open-constructor',
    'config.ts: @injectable',
    {
      'config.ts':
        'const injectable = (_: new () => object) => {};\n@injectable\nexport class Config { #a = 1; get a() { return this.#a; } }',
      'tsconfig.json': tsconfig({ experimentalDecorators: true }),
    },
  ],
  [
    'open-constructor',
    'config.tsx: Config',
    {
      'config.tsx':
        'export class Config {\n  props = {};\n}\n// @ts-ignore\nexport const view = <Config></Config>;',
    },
  ],
  [
    'open-constructor',
    'config.ts: HTMLElement',
    {
      'config.ts': "export class Config extends HTMLElement {}\ncustomElements.define('a-b', Config);",
      'tsconfig.json': tsconfig({ lib: ['es2022', 'dom'] }),
    },
  ],
  [
    'open-constructor',
    'config.ts: this',
    {
      'config.ts':
        'const make = (kind: new () => object) => new kind();\nexport class Config {\n  a = 1;\n  static other() { return make(this); }\n}',
    },
  ],
  [
    'open-constructor',
    'config.ts: Config',
    {
      'config.ts':
        'class Model { static make<T>(this: new () => T) { return new this(); } }\nexport class Config extends Model {}\nConfig.make();',
    },
  ],
])('warns of %s at %s', (code, at, files) => {
  expect(convert(files, 'Config', 'singleton').notes[0]).toMatchObject({ code, at });
});

test('a type parameter that every caller leaves to its default is no warning', () => {
  const files = {
    'bus.ts': 'export class Bus<T = string> {\n  topics: T[] = [];\n}\nnew Bus();\nnew Bus();',
  };
  expect(convert(files, 'Bus', 'singleton').codes).toEqual([]);
});

describe('a parameter that is passed on', () => {
  const wiring = (...lines) =>
    using(
      [
        'export function wire(path: string) { return new Config(path); }',
        'export class App { constructor(path: string) { this.start(path); } private start(path: string) { wire(path); } }',
        ...lines,
      ].join('\n'),
    );

  test('is no warning where one caller gives it one value', () => {
    const files = {
      ...wiring('class Boot { static up(path: string) { new App(path); } }', "Boot.up('a');"),
      'main.test.ts': "import { wire } from './main';\nwire('b');",
    };
    expect(convert(files, 'Config', 'singleton').codes).toEqual([]);
  });

  test('is no warning where another class has a static of the same name', () => {
    const boot = (call) =>
      wiring(
        'class Log { static up(path: string) {} }',
        `class Boot { static up(path: string) { new App(path); } static again() { ${call}; } }`,
        "Boot.up('a');",
      );
    expect(convert(boot("Log.up('b')"), 'Config', 'singleton').codes).toEqual([]);
    for (const call of ["this.up('b')", "Boot.up('b')"])
      expect(convert(boot(call), 'Config', 'singleton').codes).toContain('different-arguments');
  });

  test.each([
    ['two callers', wiring("new App('a');", "new App('b');")],
    ['a loop', wiring("for (const path of ['a', 'b']) new App(path);")],
    [
      'a constant',
      wiring("export function open(name: string) { const path = name + '.json'; return new App(path); }"),
    ],
    ['a callback', wiring("['a', 'b'].map((path) => new App(path));")],
    [
      'other packages',
      { ...wiring("new App('a');"), 'package.json': '{ "name": "lib", "main": "main.ts" }' },
    ],
  ])('can vary by %s', (_, files) => {
    expect(convert(files, 'Config', 'singleton').codes).toContain('different-arguments');
  });
});

test('shows each side of the calls that pass different arguments', () => {
  const { notes } = convert(
    using("new Config('b');\nnew Config('b');\nnew Config('c');"),
    'Config',
    'singleton',
  );
  expect(notes).toMatchObject([
    { code: 'different-arguments', at: "main.ts: new Config('b')" },
    { code: 'different-arguments', at: "main.ts: new Config('c')" },
  ]);
});

test('a class that constructs itself keeps making new objects', () => {
  const { run } = convert({ 'a.ts': 'export class A {\n  clone() { return new A(); }\n}' }, 'A', 'singleton');
  expect(run("import { A } from './a'; console.log(A.getInstance().clone() === A.getInstance())")).toBe(
    'false',
  );
});

test('a factory warns of nothing that only sharing changes', () => {
  expect(
    convert(
      {
        'a.test.ts':
          'export class A<T> {\n  constructor(public a: T) {}\n  clone() { return new A(this.a); }\n}\nnew A(1);\nnew A(2);',
      },
      'A',
      'factory',
    ).codes,
  ).toEqual([]);
});

test.each(['singleton', 'multiton'])('a %s warns of a caller that disposes of it', (conversion) => {
  const files = {
    'tsconfig.json': tsconfig({ lib: ['esnext'] }),
    'a.ts':
      'export class A {\n  [Symbol.dispose]() {}\n}\nexport async function f() {\n  using a = new A();\n  await using b = new A();\n  const c = new A();\n}',
  };
  expect(convert(files, 'A', conversion).codes).toEqual(['shared-disposed', 'shared-disposed']);
});

test.each([
  ['', []],
  ['static use(other: Clock) { Clock.instance = other; }', ['earlier-construction']],
])('asking another lazy singleton earlier matters only if it can be replaced: %s', (setter, codes) => {
  const files = {
    'a.ts': "import { Clock } from './b';\nexport class C { clock = Clock.getInstance(); }",
    'b.ts': `export class Clock {\n  private static instance?: Clock;\n  static getInstance() { return (Clock.instance ??= new Clock()); }\n  ${setter}\n}`,
  };
  expect(convert(files, 'C', 'singleton', { form: 'eager' }).codes).toEqual(codes);
});
