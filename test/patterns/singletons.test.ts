import { describe, expect, test } from 'vitest';
import { inEveryStyle, listed, listedInEveryStyle } from './listing';

const js = (text) => ({ 'a.js': text });

describe.each([
  [
    'lazy A',
    {
      'an if and a store': `class A { private static one?: A; private constructor() {} static get() { if (!A.one) { A.one = new A(); } return A.one; } }`,
      'a getter on this': `class A { static #it; private constructor() {} static get shared() { return (this.#it ??= new this()); } }`,
      'an early return': `class A { private static x: A | null = null; private constructor() {} static of() { if (A.x !== null) return A.x; const made = new A(); A.x = made; return made; } }`,
      'an or-expression': js(`class A { static get() { return this._i || (this._i = new A()); } }`),
      'a conditional': js(`class A { static get() { return A._i ? A._i : (A._i = new A()); } }`),
      'an init and a getter': `class A { private static it: A; private constructor(readonly url: string) {} static init(url: string) { A.it = new A(url); } static get current() { if (!A.it) throw new Error('init first'); return A.it; } }`,
      'a module variable': `let shared: A | undefined;\nexport class A { private constructor() {} static get() { return (shared ??= new A()); } }`,
      'a helper that creates': `class A { private static it: A; private constructor() {} private static make() { return new A(); } static get() { if (!this.it) this.it = this.make(); return this.it; } }`,
      'a holder class': `class A { protected constructor() {} static get() { return Holder.INSTANCE; } }\nclass Holder { static readonly INSTANCE = new A(); }`,
      'a Lazy': `import { Lazy } from 'lazy';\nclass A { private static readonly holder = new Lazy(() => new A()); private constructor() {} static get instance() { return A.holder.value; } }`,
      'a subclass': `abstract class A { private static it: A; static get() { return (A.it ??= new B()); } }\nclass B extends A {}`,
      'a merged namespace': js(
        `function A() { this.n = 0; }\nA.getInstance = function () { if (!A._one) A._one = new A(); return A._one; };`,
      ),
      'a stray new': `class A { static #it; protected constructor() {} static get shared() { return (A.#it ??= new A()); } copy() { return new A(); } }`,
      'a store after setting up': `class A { private static one: A | null = null; private constructor() {} public static get shared(): A { if (A.one === null) { const a = new A(); a.start(); A.one = a; } return A.one; } start() {} }`,
      'a cast': `class A { private constructor() {} static get(): A { return ((A as any).instance ??= new A()); } }`,
      'one for each subclass': `class A { private static all = new Map(); protected constructor() {} static getInstance() { if (!A.all.has(this)) A.all.set(this, new this()); return A.all.get(this); } }`,
      'an arrow field': `class A { private static it?: A; private constructor() {} static get = () => (A.it ??= new A()); }`,
      'a class expression': js(`const A = class { static #i; static get() { return (A.#i ??= new A()); } };`),
      'a wrapper class': `class A {}\nexport class Holder { private static instance: A; static getInstance() { return (Holder.instance ??= new A()); } }`,
      'a wrapper that is constructed': js(
        `class A {}\nclass Once { constructor() { if (!Once.instance) Once.instance = new A(); } getInstance() { return Once.instance; } }`,
      ),
    },
  ],
  [
    'eager A',
    {
      'a field': `export class A { static readonly INSTANCE = new A(); private constructor() {} }`,
      'a field of any name': `export class A { static readonly main = new A(); }`,
      'a function that runs at once': `export class A { private static readonly it = (() => { const a = new A(); a.start(); return a; })(); start() {} protected constructor() {} static get shared() { return A.it; } }`,
      'a frozen field': `export class A { static readonly it = Object.freeze(new A()); }`,
      'a line after the class': js(`class A {}\nA.instance = new A();`),
      'a static block': js(`class A { static { this.INSTANCE = new A(); } }`),
      'a namespace': `export class A {}\nexport namespace A { export const instance = new A(); }`,
      'a module constant behind a static': `export class A { static get() { return it; } protected constructor() {} }\nconst it = new A();`,
    },
  ],
  [
    'eager A bypassed',
    {
      'a name that says so, despite another new': `export class A { static readonly instance = new A(); }\nconsole.log(new A());`,
    },
  ],
  [
    'async A',
    {
      'a stored start': `class A { private static ready?: Promise<A>; private constructor() {} static get() { return (A.ready ??= (async () => { const a = new A(); await a.open(); return a; })()); } async open() {} }`,
      'a method that returns this': js(
        `class A { static #p; static get() { if (!A.#p) A.#p = new A().open(); return A.#p; } async open() { return this; } }`,
      ),
      'a promise beside the instance': `class A { private static it: A; private static p: Promise<A>; private constructor() {} static async get() { if (A.it) return A.it; if (!A.p) A.p = load().then(() => { A.it = new A(); return A.it; }); return A.p; } }`,
      'a function': js(
        `class A {}\nlet ready;\nexport function get() { ready ??= new Promise((resolve) => resolve(new A())); return ready; }`,
      ),
    },
  ],
  [
    'global A',
    {
      'a symbol': js(
        `const KEY = Symbol.for('a');\nclass A { static get() { if (!globalThis[KEY]) globalThis[KEY] = new A(); return globalThis[KEY]; } }`,
      ),
      window: `class A {}\nexport function get() { return ((window as any).__a ||= new A()); }`,
      'a guard at the top level': `export class A {}\nif (window.a === undefined) { window.a = new A(); }\nexport default window.a!;`,
      'hot reload': `class A {}\nconst g = globalThis as unknown as { a?: A };\nexport const a = g.a ?? new A();\nif (process.env.DEV) g.a = a;`,
    },
  ],
  [
    'module A',
    {
      'a named export': `class A {}\nexport const a = new A();`,
      'a function that runs at once': `class A {}\nexport const a = (() => { const made = new A(); return made; })();`,
      'a typed export': `class A<T> {}\nexport const a: Readonly<A<string>> = new A<string>();`,
      'a default export': `class A {}\nexport default new A();`,
      'an export list': `class A {}\nconst a = new A();\nexport { a as default };`,
      'a frozen default': js(`class A {}\nconst a = new A();\nObject.freeze(a);\nexport default a;`),
      'module.exports': js(`class A {}\nmodule.exports = new A();`),
      'an exports literal': js(`function A() { this.n = 1; }\nmodule.exports = { a: new A() };`),
      'compiled exports': js(`exports.a = void 0;\nclass A {}\nexports.a = new A();`),
      'an anonymous class': `export const A = new (class {})();`,
      'a copy on window': `class A {}\nexport const a = new A();\n(window as any).a = a;`,
      'a new in a comment and a string': `class A {}\n/* new A() */\nexport const a = new A();\nconst hint = 'new A()';`,
    },
  ],
  [
    'self-registering A',
    {
      'a duplicate check': `class A { private static it: A; constructor() { if (A.it) throw new Error('twice'); A.it = this; } }`,
      'a life-cycle hook': `class A { static instance: A; onLoad() { A.instance = this; } }`,
      'a module variable': js(
        `let instance = null;\nclass A { constructor() { instance = this; } static get() { return instance; } }`,
      ),
    },
  ],
  [
    'constructor A',
    {
      'a static': js(`class A { constructor() { if (A.instance) return A.instance; A.instance = this; } }`),
      'a variable': js(`let it;\nclass A { constructor() { if (!it) it = this; return it; } }`),
      'one expression': js(`class A { static #it; constructor() { return (A.#it ??= this); } }`),
      'a function': js(
        `function A() { if (typeof A.it === 'object') return A.it; this.n = 0; A.it = this; }`,
      ),
      'this.constructor': js(
        `class A { constructor() { const { instance } = this; if (this.constructor.it) return this.constructor.it; this.constructor.it = this; } }`,
      ),
    },
  ],
  [
    'monostate A',
    {
      accessors: js(`class A { static #n = 0; get n() { return A.#n; } set n(value) { A.#n = value; } }`),
      methods: `class A { private static all = new Map(); put(k, v) { A.all.set(k, v); } read(k) { return A.all.get(k); } }`,
    },
  ],
  [
    'ambient A',
    {
      'a field': `abstract class A { static current: A = new B(); abstract now(): number; }\nclass B extends A { now() { return 0; } }`,
      'an imported default': `import { B } from './b';\nabstract class A { private static _it: A = new B(); static get current() { return A._it; } static set current(it: A) { A._it = it; } }`,
    },
  ],
  [
    'accessor A',
    {
      'a function': `class A {}\nlet it: A | undefined;\nexport function get() { if (!it) it = new A(); return it; }`,
      'an arrow': `class A {}\nlet it: A;\nexport const get = () => (it ??= new A());`,
      'init and get': `class A {}\nlet it: A;\nexport function init() { it = new A(); }\nexport function get() { return it; }`,
      'a constant': `class A {}\nconst it = new A();\nexport function get() { return it; }`,
      'a closure': js(
        `class A {}\nexport const get = (() => { let it; return () => it || (it = new A()); })();`,
      ),
      'a once': `import { once } from 'lodash';\nclass A {}\nexport const get = once(() => new A());`,
      'an object': js(
        `class A {}\nexport const holder = { it: null, get() { if (!this.it) this.it = new A(); return this.it; } };`,
      ),
      'a revealing module': js(
        `var A = (function () {\n  var instance;\n  function init() { return { run: function () {}, stop: function () {} }; }\n  return { getInstance: function () { if (!instance) { instance = init(); } return instance; } };\n})();`,
      ),
    },
  ],
  [
    'accessor getDb',
    {
      'a class of a dependency': `import { Client } from 'pg';\nlet db: Client;\nexport function getDb() { return (db ??= new Client()); }`,
      'a factory of a dependency': `import { createClient } from 'redis';\nlet db;\nexport function getDb() { if (!db) db = createClient(); return db; }`,
    },
  ],
  [
    'di A',
    {
      Angular: `import { Injectable } from '@angular/core';\n@Injectable({ providedIn: 'root' })\nexport class A {}\n@Injectable()\nexport class B {}`,
      tsyringe: `import { singleton, injectable } from 'tsyringe';\n@singleton() class A {}\n@injectable() class B {}`,
      NestJS: `import { Injectable, Scope } from '@nestjs/common';\n@Injectable()\nexport class A {}\n@Injectable({ scope: Scope.REQUEST })\nexport class B {}`,
      Inversify: {
        'a.ts': `export class A {}\nexport class B {}`,
        'c.ts': `import { A, B } from './a';\nbind(T).to(A).inSingletonScope();\nbind(A).toSelf().inSingletonScope();\nbind(B).toSelf();`,
      },
      'a loop': `class A {}\nfor (const type of [A]) container.bind(type).toSelf().inSingletonScope();`,
      'a dynamic value': `class A {}\nbind(T).toDynamicValue(() => new A()).inSingletonScope();`,
      Awilix: js(`class A {}\ncontainer.register({ a: asClass(A).singleton() });`),
      'a lifecycle option': `class A {}\ncontainer.register('a', { useClass: A }, { lifecycle: Lifecycle.Singleton });`,
    },
  ],
])('singleton %s', (expected, cases) => {
  test.each(Object.entries(cases))('%s', async (_, files) =>
    expect(await listedInEveryStyle(files)).toEqual(inEveryStyle([`singleton ${expected}`])),
  );
});

test.each(
  Object.entries({
    'several constants': `class V { static readonly ZERO = new V(0); static readonly ONE = new V(1); private constructor(n: number) {} }`,
    'several lazy constants': `class V { static #a; static #b; static get a() { return (V.#a ??= new V(0)); } static get b() { return (V.#b ??= new V(1)); } }`,
    'constants from a factory': `class V { static A = V.of(0); static B = V.of(1); private constructor(n) {} static of(n) { return new V(n); } }`,
    'one constant of a value class': `class V { static readonly BLACK = new V(0); constructor(n: number) {} }`,
    'a default beside other instances': {
      'a.ts': `export class V { static readonly standard = new V(); }`,
      'b.ts': `import { V } from './a';\nconsole.log(new V());`,
    },
    'an empty value and a factory': `class V { private static none = new V(); private constructor() {} static of(x) { return x ? new V() : V.none; } }`,
    'a static factory': `class A { private constructor() {} static create() { return new A(); } }`,
    'a getInstance that creates each time': `class A { static getInstance() { return new A(); } }`,
    'the latest of many': `class A { static last: A; static open() { A.last = new A(); return A.last; } }`,
    'the active one of many': `class A { static active: A; constructor() { A.active = this; } }`,
    'a list of all instances': `class A { static instances = []; n = 0; constructor() { A.instances.push(this); } }`,
    'a static cache of other things': `class T {}\nclass A { static cache = new Map(); static get(k) { if (!A.cache.has(k)) A.cache.set(k, new T()); return A.cache.get(k); } }`,
    'a cached formatter': `class A { private static f; static get format() { return (A.f ??= new Intl.NumberFormat()); } }`,
    'a static helper object': `class Log {}\nclass A { static log = new Log(); run() {} }`,
    'a private constructor with nothing shared': `class A { private constructor() {} static max(a, b) { return a > b ? a : b; } }`,
    'a class that is constructed in many places': {
      'a.ts': `export class A {}\nexport const a = new A();`,
      'b.ts': `import { A } from './a';\nexport const make = () => new A();`,
    },
    'an instance that is not exported': `class A {}\nconst a = new A();\na.toString();`,
    'an instance of a dependency': `import { Emitter } from 'events';\nexport const bus = new Emitter();\nexport const all = new Map();`,
    'a chain of wrappers': `class Both {}\nlet log;\nexport function add(next) { if (!log) log = next; else log = new Both([log, next]); }\nexport function get() { return log; }`,
    'cached data': `let table;\nexport function get() { return (table ??= new Map()); }\nlet text;\nexport function read() { return (text ??= load()); }`,
    'a variable of each call': `class A {}\nexport function make() { let it; return () => (it ??= new A()); }`,
    'a lazy field of an instance': `class B {}\nclass A { #b; get b() { return (this.#b ??= new B()); } }`,
    'a counter beside instance state': `class A { static n = 0; id = 0; next() { A.n++; } get count() { return A.n; } }`,
    'code in a string': 'export const sample = `\nclass A { static instance = new A(); }\n`;',
  }),
)('does not list %s', (_, files) => expect(listed(files)).toEqual([]));

const LAZY = 'class A { static #i; private constructor() {} static get() { return (A.#i ??= new A()); } }';

test.each(
  Object.entries({
    'a component': {
      'a.vue': `<template><p>It's {{ n }}</p></template>\n<script lang="ts">\n${LAZY}\n</script>`,
    },
    'JSX with an apostrophe': { 'a.tsx': `const view = () => <p>it's {1} and it's /* odd</p>;\n${LAZY}` },
    'a file that is half typed': `${LAZY}\nfunction later( {`,
  }),
)('finds a singleton in %s', (_, files) => expect(listed(files)).toEqual(['singleton lazy A']));
