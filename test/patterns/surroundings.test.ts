// What is around a pattern, and how long its functions are, must not hide it.
import { describe, expect, test } from 'vitest';
import { inEveryStyle, listed, listedInEveryStyle } from './listing';

const accessor = (parameters, making) =>
  `import { Client } from 'x';\nlet client;\nexport function get(${parameters}) { if (!client) { ${making} } return client; }`;

describe('a local with the name of the store', () => {
  test.each([
    ['ready?: (client: Client) => void', 'client = new Client();'],
    ['ready = wrap(client)', 'client = new Client();'],
    ['', `client = new Client(); client.on('error', function (error, client) { log(client); });`],
    ['', `client = new Client(); later(() => { const client = 1; log(client); });`],
    ['', `client = new Client(); later(function () { if (on) { var client = 1; } log(client); });`],
    ['', 'for (const client of old) client.close(); client = new Client();'],
    ['', 'if (old) { const client = old; client.close(); } client = new Client();'],
    ['', 'const { client: old } = settings; client = new Client(old);'],
  ])('hides it only in its own scope: (%s) %s', async (parameters, making) => {
    expect(await listedInEveryStyle(accessor(parameters, making))).toEqual(
      inEveryStyle(['singleton accessor get']),
    );
  });

  test.each([
    [
      'singleton async get',
      accessor(
        '',
        'client = (async () => { const client = new Client(); await client.connect(); return client; })();',
      ),
    ],
    [
      'singleton lazy A',
      'let instance;\nexport class A { private constructor() {} static get(done?: (instance: A) => void) { return (instance ??= new A()); } }',
    ],
  ])('leaves %s', async (expected, source) => {
    expect(await listedInEveryStyle(source)).toEqual(inEveryStyle([expected]));
  });

  test.each([
    ['client', 'client = new Client();'],
    ['', 'var client = new Client();'],
  ])('is no store where it does hide it: (%s) %s', async (parameters, making) => {
    expect(await listedInEveryStyle(accessor(parameters, making))).toEqual(inEveryStyle([]));
  });
});

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');
const step = (n) => `console.debug('step', settings.value${n}, ${n});`;
const FILLERS = {
  '20 comments': lines(20, () => '// A long explanation of what is going on in here, and of why it is so.'),
  '700 comments': lines(700, () => '// A long explanation of what is going on in here, and of why it is so.'),
  'white space': ' '.repeat(40_000),
  '15 statements': lines(15, step),
  '60 statements': lines(60, step),
  '900 statements': lines(900, step),
  'a long callback': `later(() => {\n${lines(900, step)}\n});`,
};

describe.each(Object.entries(FILLERS))('a function with %s', (_, filler) => {
  test.each([
    ['singleton accessor get', accessor('', '… client = new Client();')],
    [
      'singleton accessor A',
      'class A {}\nlet a;\nexport function init() { … a = new A(); }\nexport function get() { … const it = a; return it; }',
    ],
    [
      'singleton constructor A',
      'let a;\nexport class A { constructor() { if (a) { return a; } … a = this; } }',
    ],
    [
      'singleton lazy A',
      'let a;\nexport class A { private constructor() {} static get() { … return ensure(); } static make() { … return new A(); } }\nfunction ensure() { … return (a ??= A.make()); }',
    ],
    [
      'singleton lazy A never-stored',
      'export class A { private static instance: A; private constructor() {} static get() { … return A.instance ?? new A(); } }',
    ],
    [
      'multiton lazy A',
      'class A {}\nconst all = {};\nexport function get(key) { … return (all[key] ??= new A()); }',
    ],
    [
      'factory switch make',
      `export function make(kind) { … switch (kind) { case 'a': return new A(); default: return new B(); } }`,
    ],
    [
      'factory registry Shapes',
      'export class Shapes { private static all = new Map(); static add(key, type) { … this.all.set(key, type); } static create(key) { … const Type = this.all.get(key); return new Type(); } }',
    ],
    [
      'locator registry Services',
      'export class Services { private all = new Map(); add(key, it) { … this.all.set(key, it); } get(key) { … const it = this.all.get(key); return it; } }',
    ],
  ])('keeps %s', (expected, source) => {
    expect(listed(source.replaceAll('…', `\n${filler}\n`))).toEqual([expected]);
  });
});

test('a constructor that is mostly callbacks keeps its instance', () => {
  const callbacks = lines(500, (n) => `this.on(${n}, () => { ${step(n)} });`);
  expect(
    listed(`let a;\nexport class A { constructor() { if (a) { return a; } a = this;\n${callbacks}\n} }`),
  ).toEqual(['singleton constructor A']);
});

describe('a long file keeps', () => {
  const long = lines(30, step);
  test.each([
    [
      'an instance with a common name, exported by assignment',
      `class A {}\nconst a = new A();\n${lines(40, (n) => `function f${n}() { return g(a); }`)}\nexports.a = a;`,
      'singleton module A',
    ],
    [
      'an instance with a common name, exported by a bundler',
      `__export(index_exports, { a: () => a, b: () => b });\nclass A {}\nvar a = new A();\n${lines(40, (n) => `function f${n}() { g(a); }`)}`,
      'singleton module A',
    ],
    [
      'an instance that only an export list hands on',
      'class A {}\nconst a = new A();\nclass B { run() { a.run(); } }\nexport { a, B };',
      'singleton module A',
    ],
    [
      'a holder that has other properties',
      'const holder: { instance?: A; n: number } = { n: 1 };\nexport function get() { return holder.instance ?? new A(); }',
      'singleton accessor get never-stored',
    ],
    [
      'an empty holder under a local name',
      'const holder = {};\nexport function get() { const own = holder; return own.instance ?? new A(); }',
      'singleton accessor get never-stored',
    ],
    [
      'instances that are merged into the exports',
      'class A {}\nObject.assign(exports, { a: new A() });',
      'singleton module A',
    ],
    [
      'an empty variable that is returned in a promise',
      'let a;\nexport function get() { if (!a) new A(); return Promise.resolve(a); }',
      'singleton accessor get never-stored',
    ],
    [
      'a table behind a function in a list of variables',
      'const all = new Map();\nconst table = function () { return all; }, other = 1;\nexport class A { private constructor(k) {} static get(k) { if (!table().has(k)) table().set(k, new A(k)); return table().get(k); } }',
      'multiton lazy A',
    ],
    [
      'a long method that gives an object back at the front',
      `export class P { static idle = []; static get() { return P.idle.pop() ?? new P(); } done() { ${long} P.idle.unshift(this); } }`,
      'pool self P',
    ],
    [
      'a method that is named as an accessor',
      'export class Holder { private static service; getInstance() { return (Holder.service ??= new Service()); } }',
      'singleton lazy Holder',
    ],
    [
      'a fetched object under a fixed key',
      `const state = {};\nexport function getClient() { return (state['client'] ??= createClient()); }`,
      'singleton accessor getClient',
    ],
  ])('%s', async (_, source, expected) => {
    expect(await listedInEveryStyle(source)).toEqual(inEveryStyle([expected]));
  });
});

test.each([
  'return holder.instance ?? new A();',
  'return holder.instance ? holder.instance : new A();',
  `return holder['instance'] || new A();`,
  'return holder?.instance ?? new A();',
  'return holder!.instance ?? new A();',
  'return (holder as any).instance ?? new A();',
  'return (<any>holder).instance ?? new A();',
  'if (!holder.instance) new A(); return Promise.resolve(holder.instance);',
  'if (!holder.instance) return new A(); return ready && holder.instance;',
  'let it; it = holder.instance; return it ?? new A();',
  'return !holder.instance ? new A() : holder.instance;',
])('an empty holder is read by: %s', async (body) => {
  const source = `const holder = { instance: null };\nexport function get() { ${body} }`;
  expect(await listedInEveryStyle(source)).toEqual(inEveryStyle(['singleton accessor get never-stored']));
});

test.each([
  'return it ?? this.create();',
  'if (it) return it; return this.create();',
  'const chosen = it || this.create(); return chosen;',
  'let chosen; if (it) chosen = it; else chosen = this.create(); return chosen;',
  'const chosen = ready && it; return chosen || this.create();',
  'const chosen = await it; return chosen || this.create();',
  'if (!it) return this.create(); return new Lease(it.value);',
  'if (!it) return this.create(); const lease = { it }; return lease;',
  'if (!it) return this.create(); const lease = new Lease(it); return lease;',
])('a pool with plain names hands its object out by: %s', async (rest) => {
  const source = `export class Boxes { private all = []; async get() { const it = this.all.pop(); ${rest} } put(it) { this.all.push(it); } }`;
  expect(await listedInEveryStyle(source)).toEqual(inEveryStyle(['pool generic Boxes']));
});
