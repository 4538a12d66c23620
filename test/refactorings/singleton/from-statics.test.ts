import { describe, expect, it } from 'vitest';
import { code, convert, refusal } from '../../support/project';
import { STRICT } from './styles';

const inMain = (source, caller) => ({
  ...STRICT,
  'a.ts': source,
  'main.ts': `import { A } from './a';\n${caller}`,
});

describe('a class of statics', () => {
  it.each([
    ['destructured from this', 'static run() { const { read } = this; return read(); }'],
    ['taken from a copy of this', 'static run() { const self = this; return [0].map(self.read)[0]; }'],
    [
      'named by a string',
      "static 'on:read'() { return A.n; }\n  static run() { return [0].map(A['on:read'])[0]; }",
    ],
  ])('binds a method that is %s', (_, members) => {
    const source = `export class A {\n  static n = 1;\n  static read() { return A.n; }\n  ${members}\n}\n`;
    convert({ 'a.ts': source }, 'A', 'singleton').run(
      "import { A } from './a'; assert.equal(A.getInstance().run(), 1);",
    );
  });

  it('leaves a listener the this that its caller gives it', () => {
    const source = code`
      export class A {
        static prefix = '#';
        static label(this: { name: string }) {
          return A.prefix + this.name;
        }
      }
    `;
    const result = convert(
      inMain(source, "export const button = { name: 'ok', label: A.label };"),
      'A',
      'singleton',
    );
    expect(result.files['a.ts']).toContain('return A.getInstance().prefix + this.name;');
    result.run("import { button } from './main'; assert.equal(button.label(), '#ok');");
  });

  it.each(['lazy', 'eager', 'global'])('becomes a %s singleton whose callbacks still work', (form) => {
    const source = code`
      export abstract class A {
        static factor = 2;
        static label: string;
        private static readonly seen = new Set<number>();
        static readonly first = [1].map(A.scale);

        /** Scales. */
        static scale(n: number): number {
          A.seen.add(n);
          return n * A.factor;
        }

        static get count() {
          return this.seen.size;
        }
      }
    `;
    const caller =
      'A.factor++;\nconst { scale } = A;\nexport const all = [...A.first, ...[2].map(A.scale), scale(3), A.count];\n';
    const result = convert(inMain(source, caller), 'A', 'singleton', { form, testSeam: true });
    expect(result.codes).toEqual([]);
    expect(result.files['a.ts']).toContain(
      '  /** Scales. */\n  scale(n: number): number {\n    this.seen.add(n);',
    );
    result.run(`
      import { A } from './a'; import { all } from './main';
      assert.deepEqual(all, [2, 6, 9, 3]);
      A.resetInstance();
      assert.equal(A.getInstance().factor, 2);
    `);
  });

  it('turns a static block into the constructor, and warns that it runs later', () => {
    const source =
      'export class A {\n  static readonly at: number;\n  static {\n    // @ts-ignore\n    this.at = Date.now();\n  }\n}\n';
    const result = convert(inMain(source, 'export const at = A.at;'), 'A', 'singleton');
    expect(result.notes).toMatchObject([{ code: 'later-initialization', at: 'a.ts: Date' }]);
    result.run(`import { at } from './main'; assert.ok(at > 0);`);
  });

  it('follows statics that JavaScript never declares', () => {
    const files = {
      'a.js':
        'class A {\n  static next() {\n    [0].forEach(function () { A.last = 1; });\n    return A.count++;\n  }\n}\nA.count = 5;\nmodule.exports = A;\n',
      'main.js': `const A = require('./a');\nmodule.exports = [A.next(), A.next(), A.name];\n`,
    };
    convert(files, 'A', 'singleton').run(
      `import all from './main'; assert.deepEqual(all.slice(0, 2), [5, 6]);`,
    );
  });

  it.each([
    ['a nested class', 'static Inner = class { n = 1; };', 'export const n = new A.Inner().n;'],
    [
      'a test for null',
      'static user: { n: number } | null = { n: 1 };',
      'export const n = A.user ? A.user.n : 0;',
    ],
    [
      'a test of type',
      `static id: string | number = 'a';`,
      `export const n = typeof A.id === 'string' ? A.id.length : 0;`,
    ],
    [
      'a type query',
      'static size = 1;',
      'export const n: typeof A.size = 1;\nexport type K = keyof typeof A;',
    ],
  ])('keeps %s working', (_, member, caller) => {
    convert(inMain(`export class A { ${member} }`, caller), 'A', 'singleton').run(
      `import { n } from './main'; assert.equal(n, 1);`,
    );
  });

  it.each([
    ['name-needed', 'export class A { static check(x: unknown): asserts x {} }', 'A.check(1);'],
    ['name-needed', `export class A { static readonly key = 'k'; }`, 'export interface I { [A.key]: 1 }'],
    ['inherited-statics', 'export class A { static n = 1; }', 'export class B extends A {}'],
    ['static-block', 'export class A { static {} static n = 1; }', 'A.n;'],
    [
      'not-yet-initialized',
      'function f(): number { return A.n; }\nexport class A { static n = 1; static m = f(); }',
      'A.m;',
    ],
  ])('refuses with %s (%#)', (reason, source, caller) => {
    expect(refusal(inMain(source, caller), 'A', 'singleton').code).toBe(reason);
  });

  it('warns where the class itself is passed on', () => {
    const result = convert(
      inMain('export class A { static n = 1; }', 'export const keys = Object.keys(A);'),
      'A',
      'singleton',
    );
    expect(result.codes).toEqual(['class-as-value']);
    result.run(`import { keys } from './main'; assert.deepEqual(keys, ['n']);`);
  });

  it.each([`'red' in A`, `A.hasOwnProperty('red')`, `A.hasOwnProperty('mix')`])('keeps %s true', (test) => {
    const files = inMain(
      `export class A { static red = 1; static mix() { return A.red; } }`,
      `export const has = ${test};`,
    );
    const result = convert(files, 'A', 'singleton');
    expect(result.codes).toEqual([]);
    result.run(`import { has } from './main'; assert.equal(has, true);`);
  });

  it.each([
    'static listener = A.onKey; static onKey() { A.n++; } static stop() { all.delete(A.onKey); }',
    'static #onKey() { A.n++; } static start() { all.add(A.#onKey); } static stop() { all.delete(A.#onKey); }',
  ])('refuses to make two functions of one callback (%#)', (members) => {
    const source = `const all = new Set<unknown>();\nexport class A { static n = 0; ${members} }`;
    expect(refusal(inMain(source, ''), 'A', 'singleton').code).toBe('shared-callback');
  });

  it('refuses a static that is imported by name from a CommonJS class', () => {
    const files = {
      'a.js': 'class A { static n = 1; static list() { return A.n; } }\nmodule.exports = A;',
      'b.js': `import { list } from './a';\nlist();`,
    };
    expect(refusal(files, 'A', 'singleton')).toMatchObject({ code: 'name-needed', at: 'b.js: list' });
  });

  it('refuses a static named constructor', () => {
    const files = { 'a.js': 'export class A { static n = 1; static constructor() {} }' };
    expect(refusal(files, 'A', 'singleton').code).toBe('name-clash');
  });

  it('warns of a mock of its module that is not to be adapted', () => {
    const files = inMain(
      'export class A { static n = 1; }',
      `declare const vi: any;\nvi.mock('./a');\nA.n++;`,
    );
    expect(convert(files, 'A', 'singleton', { tests: 'rewrite' }).codes).toEqual(['mocked-module']);
  });
});
