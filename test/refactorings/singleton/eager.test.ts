import { describe, expect, it } from 'vitest';
import { code, convert, plan, refusal } from '../../support/project';
import { STRICT } from './styles';

const EAGER = { form: 'eager' };
const eager = (source, others = {}) => plan({ 'a.ts': source, ...others }, 'A', 'singleton', EAGER);

describe('an eager singleton', () => {
  it('is made after the statics that it needs, with the literals that all callers pass', () => {
    const result = convert(
      {
        ...STRICT,
        'a.ts': code`
          export class A {
            private total: number;
            constructor(name: string, { size }: { size: number }) {
              this.total = this.add(name.length, size);
            }
            private add(a: number, b: number) {
              return a + b + A.base;
            }
            get sum() {
              return this.total;
            }
            static readonly base = 10;
          }
        `,
        'b.ts': `import { A } from './a';\nexport const all = [new A('ab', { size: 1 }), new A("ab", {size: 1})];\n`,
      },
      'A',
      'singleton',
      EAGER,
    );
    expect(result.codes).toEqual([]);
    expect(result.files['a.ts']).toContain(`private static readonly instance = new A('ab', { size: 1 });`);
    expect(result.files['b.ts']).toContain('[A.getInstance(), A.getInstance()]');
    result.run(`import { all } from './b'; assert.equal(all[0], all[1]); assert.equal(all[0].sum, 13);`);
  });

  it.each([
    ['differ', `new A(1); new A(2);`, 'new A(2)'],
    ['are computed', `new A(Date.now());`, 'Date.now()'],
    ['are never shown', '', 'n: number'],
  ])('refuses required arguments that %s', (_, callers, at) => {
    const note = refusal(
      { 'a.ts': `export class A { constructor(n: number) {} }\n${callers}` },
      'A',
      'singleton',
      EAGER,
    );
    expect(note).toMatchObject({ code: 'arguments-needed', at: `a.ts: ${at}` });
  });

  it.each([
    ['a later constant', 'export class A { x = LATE; }\nconst LATE = 1;', 'LATE'],
    [
      'one behind a function',
      'export class A { x = f(); }\nfunction f() { return LATE; }\nconst LATE = 1;',
      'LATE',
    ],
    [
      'one behind a setter',
      'export class A { constructor() { this.y = 1; } set y(v: number) { LATE.push(v); } }\nconst LATE = [1];',
      'LATE',
    ],
    [
      'one behind a base class',
      'class B { x = this.f(); f() { return 1; } }\nexport class A extends B { f() { return LATE; } }\nconst LATE = 1;',
      'LATE',
    ],
    ['a later class', 'export class A { x = new B(); }\nclass B {}', 'B'],
    [
      'what a mixin adds',
      'export class A { x = this.f(); }\nexport interface A { f(): 1 }\nObject.assign(A.prototype, {});',
      'Object.assign(A.prototype, {})',
    ],
    ['a later enum', 'export class A { x = E.a; }\nenum E { a }', 'E'],
    [
      'its own name outside itself',
      'function f() { return A.n; }\nexport class A { static n = 1; x = f(); }',
      'A',
    ],
    [
      'a constant after its namespace',
      'namespace N { export class A { x = f(); } }\nfunction f() { return LATE; }\nconst LATE = 1;',
      'LATE',
    ],
    ...[
      'n ?? LATE',
      'n || LATE',
      'n ? n : LATE',
      '!n ? LATE : n',
      'n === undefined ? LATE : n',
      'n != null ? n : LATE',
    ].map((value) => [
      `the fallback of an argument that is left out, in ${value}`,
      `export class A { x: number; constructor(n?: number) { this.x = ${value}; } }\nconst LATE = 1;`,
      'LATE',
    ]),
  ])('refuses to read %s', (_, source, at) => {
    const result = eager(source);
    expect(result.status).toBe('refused');
    expect(result.notes[0]).toMatchObject({ code: 'not-yet-initialized', at: `a.ts: ${at}` });
  });

  it.each([
    [
      'only sometimes',
      'export class A { constructor() { if (Math.random()) f(); } }\nfunction f() { return LATE; }\nconst LATE = 1;',
    ],
    [
      'in place of an argument that is given',
      'export class A { x: number; constructor(n?: number) { this.x = n || LATE; } }\nconst LATE = 1;\nnew A(2);',
    ],
    [
      'in place of a parameter that is assigned first',
      'export class A { x: number; constructor(n?: number) { n ??= 2; this.x = n || LATE; } }\nconst LATE = 1;',
    ],
    ['in a callback', 'export class A { x = [1].map(() => LATE); }\nconst LATE = 1;'],
    ['before it is assigned', 'let late: number;\nexport class A { x = late; }\nlate = 1;'],
  ])('warns of a read that comes %s', (_, source) => {
    expect(eager(source)).toMatchObject({ status: 'ready', codes: ['not-yet-initialized'] });
  });

  it.each([
    ['a method that is not called', 'export class A { x = 1; f() { return LATE; } }\nconst LATE = 1;'],
    ['a timer', 'export class A { x = Promise.resolve().then(() => LATE); }\nconst LATE = 1;'],
    [
      'code after an await',
      'export class A { x = this.f(); async f() { await 0; return LATE; } }\nconst LATE = 1;',
    ],
    [
      'statics that are only read',
      'class B { static readonly all = [1]; }\nexport class A { static all = [1]; x = [...A.all, ...B.all]; f() { return A.all.join(); } }',
    ],
    ['what is only declared', 'export class A { x = FLAG; }\ndeclare const FLAG: number;'],
    [
      'a default that is not used',
      'export class A { constructor(public n = LATE) {} }\nconst LATE = 1;\nnew A(2);',
    ],
  ])('says nothing of %s', (_, source) => {
    expect(eager(source)).toMatchObject({ status: 'ready', codes: [] });
  });

  it.each([
    ['not-yet-initialized', 'this.constructor.defaults.size', '', 'A.defaults = { size: 1 };'],
    ['earlier-construction', 'A.options.size', 'static configure(options) { this.options = options; }', ''],
  ])('gives %s for %s, which JavaScript need not declare', (expected, read, member, after) => {
    const files = {
      'a.js': `export class A {\n  constructor() { this.x = ${read}; }\n  ${member}\n}\n${after}`,
    };
    expect(plan(files, 'A', 'singleton', EAGER).codes.join()).toBe(expected);
  });

  it.each(['this', 'Db'])('warns of a static that another class sets on %s', (target) => {
    const files = {
      'db.js': `export class Db { static open(link) { ${target}.link = link; } }`,
      'a.js': `import { Db } from './db';\nexport class A { link = Db.link; }`,
    };
    expect(plan(files, 'A', 'singleton', EAGER).codes).toEqual(['earlier-construction']);
  });

  it('warns of an import cycle, and of no other import', () => {
    const source = `import { b } from './b';\nexport class A { x = b; }`;
    const cyclic = eager(source, {
      'b.ts': `import { A } from './a';\nexport const b = 1, f = () => new A();`,
    });
    expect(cyclic.notes).toMatchObject([{ code: 'import-cycle', at: 'a.ts: b' }]);
    expect(
      eager(source, { 'b.ts': `import { A } from './a';\nexport const b = 1;\nexport type T = A;` }).codes,
    ).toEqual([]);
  });

  it.each([
    `const plugins: string[] = [];\nexport class A { n = plugins.length; }\nplugins.push('a');`,
    `export class A { static path = 'a'; n = A.path; }\nexport const use = (path: string) => (A.path = path);`,
    `export class A { static plugins = new Set<string>(); n = A.plugins.size; static use(p: string) { this.plugins.add(p); } }`,
    `export class A { static options = { size: 1 }; n = A.options.size; }\nexport const use = () => (A.options.size = 2);`,
    `export class A { static options = {}; n = { ...A.options }; static use(o: {}) { Object.assign(A.options, o); } }`,
    `export class A { static count = 0; n = A.count; static bump() { A.count++; } }`,
    `class Plugins { static readonly all: string[] = []; }\nexport class A { n = Plugins.all.length; }`,
  ])('warns of state that is set after the class (%#)', (source) => {
    expect(eager(source).codes).toEqual(['earlier-construction']);
  });
});
