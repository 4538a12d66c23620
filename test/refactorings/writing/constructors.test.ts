import { describe, expect, test } from 'vitest';
import { code, convert, plan, refusal, tsconfig } from '../../support/project';

const onOneLine = (text) => text.replace(/(?<=\()\n\s*|\n\s*(?=\))/g, '').replace(/\n\s*/g, ' ');

/** Converts to a factory, which must change no behaviour: `result` is the same before and after. */
function expectSame(files, className, expected) {
  const converted = convert(files, className, 'factory');
  const last = Object.keys(files).findLast((name) => !name.endsWith('.json'));
  expect(converted.rewritten.calls).toBeGreaterThan(0);
  expect(
    JSON.parse(
      converted.run(
        `import { result } from './${last.replace(/\.\w+$/, '')}'; console.log(JSON.stringify(result))`,
      ),
    ),
  ).toEqual(expected);
  return converted;
}

describe('parameters', () => {
  test('destructured, rest and default ones', () => {
    const { files } = expectSame(
      {
        'a.ts': code`
          let next = 0;
          enum Mode { Fast }
          export class A {
            all: unknown[];
            constructor(first = 1, { host, port = 80 }: { host: string; port?: number }, [x] = [2], id = next++, mode = Mode.Fast, ...rest: string[]) {
              this.all = [first, host, port, x, id, mode, rest];
            }
          }
          export const result = [new A(undefined, { host: 'h' }).all, new A(5, { host: 'i', port: 1 }, [3], undefined, Mode.Fast, 'r').all];
        `,
      },
      'A',
      [
        [1, 'h', 80, 2, 0, 0, []],
        [5, 'i', 1, 3, 1, 0, ['r']],
      ],
    );
    expect(onOneLine(files['a.ts'])).toContain(
      'first: number | undefined, options: { host: string; port?: number }, values?: [number], id?: number, mode?: Mode, ...rest: string[]',
    );
  });

  test('a default whose type has no name in the file', () => {
    expectSame(
      {
        'defaults.ts': 'interface Hidden { size: number }\nexport const DEFAULTS: Hidden = { size: 2 };',
        'a.ts':
          "import { DEFAULTS } from './defaults';\nexport class A {\n  constructor(public options = DEFAULTS, public A = 1) {}\n}\nexport const result = new A();",
      },
      'A',
      { options: { size: 2 }, A: 1 },
    );
  });

  test('a constructor that counts its arguments', () => {
    const source = (typed) =>
      `export class A {\n  count;\n  constructor(a${typed}, b${typed}) {\n    this.count = [arguments.length, a, b][0];\n  }\n}\nexport const result = [new A().count, new A(1).count];`;
    expectSame({ 'a.ts': source('?: number') }, 'A', [0, 1]);
    expectSame({ 'a.js': source('') }, 'A', [0, 1]);
  });

  test('JSDoc types, properties and templates', () => {
    const { files } = expectSame(
      {
        'a.js': code`
          /** @template {object} T */
          export class A {
            /**
             * @param {T} item - What it holds.
             * @param {Object} [options]
             * @param {number} [options.size]
             * @param {...string} tags
             */
            constructor(item, { size = 1 } = {}, ...tags) {
              this.all = { item, size, tags };
            }
          }
          export const result = new A({ a: 1 }, { size: 2 }, 'x').all;
        `,
        'jsconfig.json': tsconfig({ checkJs: true }),
      },
      'A',
      { item: { a: 1 }, size: 2, tags: ['x'] },
    );
    expect(files['a.js']).toMatch(
      /@template \{object\} T\s+\* @param \{T\} item\s+\* @param \{Object\} \[options\]\s+\* @param \{number\} \[options.size\]\s+\* @param \{\.\.\.string\} tags/,
    );
  });

  test('a JSDoc type that is an error already is not repeated', () => {
    const source =
      'class Node {}\nexport class A {\n  /**\n   * @param {Node<number>} a\n   * @param {Missing} b\n   * @param {?Node} c\n   */\n  constructor(a, b, c) {}\n}';
    expect(convert({ 'a.js': source }, 'A', 'factory', {}, { brokenBefore: true }).files['a.js']).toMatch(
      /\{\*\} a\s+\* @param \{\*\} b\s+\* @param \{\?Node\} c/,
    );
  });

  const overloaded = code`
    export class A<in out T = string> {
      value: unknown;
      /** From text. */
      constructor(text: string);
      /** From parts. */
      constructor(count: number, item: T);
      constructor(first: string | number, item?: T) {
        this.value = [first, item];
      }
    }
    export const result = [new A('a').value, new A(1, true).value];
  `;

  test.each(['singleton', 'multiton', 'pool', 'factory'])(
    'overloads keep their comments and their strictness in a %s',
    (conversion) => {
      const wrong = '// @ts-expect-error\nexport const wrong = () => new A(1);\n';
      expect(convert({ 'a.ts': overloaded + wrong }, 'A', conversion).files['a.ts']).toMatch(
        /From text[^]*From parts/,
      );
      convert(
        { 'a.ts': `${overloaded}${wrong}class B extends A { constructor() { super('b'); } }` },
        'A',
        conversion,
      );
    },
  );

  test('overloads pass their arguments on', () => {
    expectSame({ 'a.ts': `${overloaded}class B extends A {}` }, 'A', [
      ['a', null],
      [1, true],
    ]);
  });
});

describe('inherited constructors', () => {
  test('from a generic base whose types are not exported', () => {
    const { files } = expectSame(
      {
        'base.ts':
          'interface Options<T> { item: T }\nexport abstract class Base<T> {\n  constructor(public name: string, public options: Options<T>, public size = 3) {}\n}',
        'a.ts':
          "import { Base } from './base';\nexport class A extends Base<number> {}\nexport const result = new A('a', { item: 1 });",
      },
      'A',
      { name: 'a', options: { item: 1 }, size: 3 },
    );
    expect(onOneLine(files['a.ts'])).toContain(
      'private constructor(name: string, options: ConstructorParameters<typeof Base<number>>[1], size?: number)',
    );
  });

  test('from built-ins, overloaded or not', () => {
    expectSame(
      { 'a.ts': "class A extends Error {}\nexport const result = new A('m', { cause: 1 }).cause;" },
      'A',
      1,
    );
    expectSame(
      {
        'a.ts':
          'class A extends Array<number> {}\nexport const result = [new A(2).length, new A(5, 6, 7).length, new A().length];',
      },
      'A',
      [2, 3, 0],
    );
    expectSame(
      {
        'a.ts':
          "class A<T> extends Map<string, T> {}\nexport const result = [new A([['a', 1]]).size, new A().size];",
      },
      'A',
      [1, 0],
    );
    expectSame(
      { 'a.js': 'class A extends Array {}\nexport const result = [new A(2).length, new A().length];' },
      'A',
      [2, 0],
    );
  });

  test('from a mixin', () => {
    const mixin =
      'const tagged = <T extends new (...args: any[]) => object>(base: T) => class extends base { tag = 1; };';
    expectSame(
      {
        'a.ts': `${mixin}\nclass Base { constructor(public size: number) {} }\nclass A extends tagged(Base) {}\nexport const result = new A(2);`,
      },
      'A',
      { size: 2, tag: 1 },
    );
  });

  test('from a base whose package is not installed', () => {
    const source =
      "// @ts-ignore\nimport { Stream } from 'missing';\nexport class A extends Stream {}\n// @ts-ignore\nexport const a = new A(1);";
    expect(convert({ 'a.ts': source }, 'A', 'singleton').files['a.ts']).toContain(
      'getInstance(...args: ConstructorParameters<typeof Stream>)',
    );
  });
});

describe('classes', () => {
  test.each([
    ['export const A = class { value = 1; };', 'A', '{ A }'],
    ['export const A = class Inner { value = 1; };', 'A', '{ A }'],
    ['export default class { value = 1; }', 'default', 'A'],
    ['export default (class { value = 1; });', 'default', 'A'],
    ['export namespace Space { export class A { value = 1; } }\nexport import A = Space.A;', 'A', '{ A }'],
  ])('%s', (source, className, clause) => {
    const files = {
      'app-config.ts': source,
      'main.ts': `import ${clause} from './app-config';\nexport const same = new A() === new A();`,
    };
    const { run, codes } = convert(files, className, 'singleton');
    expect(codes).toEqual([]);
    expect(run("import { same } from './main'; console.log(same)")).toBe('true');
  });

  test('an exported class expression whose declarations are emitted', () => {
    const files = {
      'a.ts': 'export const A = class { value = 1; };\nexport const a = new A();',
      'tsconfig.json': tsconfig({ declaration: true }),
    };
    expect(convert(files, 'A', 'singleton').codes).toContain('replaceable');
  });

  test.each([
    'export const Tagged = class extends A<number> {};',
    'export function tagged() { class Tagged extends A<number> {} return Tagged; }',
    'export const Numbered = A<number>;',
    'export class Tagged extends mix(A<number>) {}',
    'export class Tagged extends mix(Sub<number>) {}',
  ])('a class whose members another declaration file lists: %s', (use) => {
    const files = {
      'a.ts': 'export class A<T> { value?: T; }',
      'sub.ts': "import { A } from './a';\nexport class Sub<T> extends A<T> {}",
      'b.ts': `import { A } from './a';\nimport { Sub } from './sub';\nconst mix = <Base>(base: Base) => base;\n${use}`,
      'tsconfig.json': tsconfig({ declaration: true }),
    };
    for (const conversion of ['singleton', 'multiton', 'pool'])
      expect(convert(files, 'A', conversion).codes).toContain('replaceable');
  });

  test('a CommonJS class expression', () => {
    const files = {
      'cache.js': 'module.exports = class {\n  size = 0;\n};',
      'main.js': "const Cache = require('./cache');\nexports.same = new Cache() === new Cache();",
    };
    expect(
      convert(files, 'default', 'singleton').run("import { same } from './main'; console.log(same)"),
    ).toBe('true');
  });

  test('a position picks among namesakes', () => {
    const source =
      'export function a() {\n  class A { a = 1; }\n  return new A();\n}\nexport function b() {\n  class A { b = 1; }\n  return new A();\n}\n';
    expect(refusal({ 'a.ts': source }, 'A', 'factory').code).toBe('ambiguous-class');
    expect(
      convert({ 'a.ts': source }, 'A', 'factory', {}, { position: { line: 5, character: 9 } }).files['a.ts'],
    ).toMatch(/return new A\(\);\n}\nexport[^]*return A.create\(\)/);
  });
});

describe('subclasses', () => {
  const base = 'export class Base {\n  value = 1;\n  copy() { return new (this.constructor as any)(); }\n}\n';

  test('keep making fresh objects through a protected constructor', () => {
    const { files, notes, run } = convert(
      { 'a.ts': `${base}export class Sub extends Base { constructor() { super(); } }` },
      'Base',
      'singleton',
    );
    expect(files['a.ts']).toContain('protected constructor() {}');
    expect(notes).toContainEqual(expect.objectContaining({ code: 'subclass', at: 'a.ts: Sub' }));
    run(
      "import { Base, Sub } from './a'; assert.notEqual(new Sub(), new Sub()); assert.equal(Sub.getInstance(), Base.getInstance()); assert.notEqual(Base.getInstance().copy(), Base.getInstance())",
    );
  });

  test('one that inherits the constructor keeps it public, however far down', () => {
    const files = {
      'a.ts': base,
      'b.ts': "import { Base } from './a';\nexport abstract class Middle extends Base {}",
      'c.ts': "import { Middle as M } from './b';\nclass Leaf extends M {}\nnew Leaf();",
    };
    expect(convert(files, 'Base', 'singleton').codes).toContain('open-constructor');
  });

  test("private names give way to the class's own, and to those above and below", () => {
    const files = {
      'a.ts':
        'class Top { private static instance = 1; static read() { return Top.instance; } }\nexport class A extends Top { value = 1; }\nexport class B extends A { constructor() { super(); } }',
      'b.ts': "import { B } from './a';\nexport class C extends B { static sharedInstance = 'c'; }",
    };
    convert(files, 'A', 'singleton').run(
      "import { A } from './a'; import { C } from './b'; assert.equal(A.getInstance(), C.getInstance()); assert.equal(A.read(), 1)",
    );
    expect(
      convert(
        { 'a.js': 'export class A {\n  #instance = 1;\n  get value() { return this.#instance; }\n}' },
        'A',
        'singleton',
      ).files['a.js'],
    ).toContain('static #sharedInstance');
  });

  test('an inherited accessor is overridden where the types allow, and refused where not', () => {
    const source = (parameter) =>
      `export class Base {\n  static create(size: number): Base { return Object.assign(new Base(), { size }); }\n}\nexport class A extends Base {\n  constructor(public size: ${parameter}) { super(); }\n}`;
    expect(
      convert(
        { 'a.ts': source('number'), 'tsconfig.json': tsconfig({ noImplicitOverride: true }) },
        'A',
        'factory',
      ).files['a.ts'],
    ).toContain('static override create(');
    expect(refusal({ 'a.ts': source('string') }, 'A', 'factory').code).toBe('inherited-clash');
    expect(refusal({ 'a.ts': `${source('number')}\nA.create(1);` }, 'A', 'factory')).toMatchObject({
      code: 'inherited-clash',
      at: 'a.ts: A.create',
    });
  });

  test('a create() that the class calls on itself is not taken over', () => {
    const source = (head) =>
      `${head}\nexport class A extends Model {\n  static register() { return this.create({}); }\n}`;
    expect(
      refusal({ 'a.js': source('class Model { static create(row) {} }') }, 'A', 'factory'),
    ).toMatchObject({
      code: 'inherited-clash',
      at: 'a.js: this.create',
    });
    expect(refusal({ 'a.js': source("import { Model } from 'orm';") }, 'A', 'factory').at).toBe(
      'a.js: this.create',
    );
  });

  test("a subclass's own accessor is marked as an override", () => {
    const files = {
      'a.ts':
        'export class A { value = 1; }\nexport class B extends A {\n  static create() { return new B(); }\n}',
      'tsconfig.json': tsconfig({ noImplicitOverride: true }),
    };
    expect(convert(files, 'A', 'factory').files['a.ts']).toContain('static override create()');
  });
});

describe.each(['singleton', 'multiton', 'pool', 'factory'])('%s', (conversion) => {
  test.each(
    Object.entries({
      'a default that may be undefined': {
        'a.ts': `const env: { URL?: string } = {};\nexport class A {\n  constructor(public value = env.URL) {}\n}\nexport const made = new A('a');`,
      },
      'JSDoc overloads': {
        'jsconfig.json': tsconfig({ checkJs: true }),
        'a.js': `export class A {\n  /**\n   * @overload\n   * @param {string} a\n   */\n  /**\n   * @overload\n   * @param {number} a\n   * @param {number} b\n   */\n  /** @param {string | number} a @param {number} [b] */\n  constructor(a, b) { this.value = b ?? a; }\n}\nexport const made = new A('a');`,
      },
      "a type parameter in an option's JSDoc": {
        'a.js': `/** @template T */\nexport class A {\n  /**\n   * @param {Object} options\n   * @param {T} options.value\n   */\n  constructor({ value }) { this.value = value; }\n}\nexport const made = new A({ value: 'a' });`,
      },
      'an expected error in a field': {
        'a.ts': `export class A {\n  // @ts-expect-error: it was a number once\n  value: number = 'a';\n}\nexport const made = new A();`,
      },
    }),
  )('converts a class with %s', (_, files) => {
    convert(files, 'A', conversion).run(`import { made } from './a'; assert.equal(made.value, 'a');`);
  });

  test('refuses a class whose name is given to a wrapper', () => {
    const files = {
      'a.js':
        'export class A { n = 1; }\nconst wrap = (Base) => class extends Base {};\nA = wrap(A);\nnew A();',
    };
    expect(refusal(files, 'A', conversion)).toMatchObject({ code: 'reassigned-class', at: 'a.js: A' });
  });
});

test('the untyped parameters of a JavaScript base stay optional', () => {
  const { run } = convert(
    {
      'jsconfig.json': '{ "compilerOptions": { "strict": false } }',
      'base.js':
        'export class Base {\n  constructor(data, context, isCopy = false) {\n    this.data = data;\n  }\n}\n',
      'a.js': "import { Base } from './base.js';\nexport class A extends Base {}\n",
      'b.ts': "import { A } from './a.js';\nconsole.log(new A(1).data);\n",
    },
    'A',
    'factory',
  );
  expect(run("import './b.js';")).toBe('1');
});

test('a destructured JavaScript parameter is given no type that lacks one of its keys', () => {
  const source = 'export class A {\n  constructor({ retries = 1, cause } = {}) {}\n}\nnew A();\n';
  const { changes } = plan({ 'a.js': source }, 'A', 'factory');
  expect(changes[0].edits.map(({ text }) => text).join('')).not.toContain('retries?: number }');
});

test('a class that is passed on converts though its base is not installed', () => {
  const source =
    "// @ts-ignore\nimport { View } from 'ui';\nexport class A extends View {\n  n = 1;\n}\nconsole.log(A);\n";
  expect(convert({ 'a.ts': source }, 'A', 'singleton').files['a.ts']).toContain(
    'ConstructorParameters<typeof A>',
  );
});
