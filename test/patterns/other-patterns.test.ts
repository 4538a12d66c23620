import { describe, expect, test } from 'vitest';
import { inEveryStyle, listed, listedInEveryStyle } from './listing';

const js = (text) => ({ 'a.js': text });

describe.each([
  [
    'multiton lazy A',
    {
      'has and set': js(
        `class A { static #all = new Map(); static for(key) { if (!this.#all.has(key)) this.#all.set(key, new A(key)); return this.#all.get(key); } }`,
      ),
      'an object': js(
        `class A { static all = {}; static for(key) { return A.all[key] || (A.all[key] = new A(key)); } }`,
      ),
      'a table after the class': js(
        `class A {\n  static for(name) {\n    const key = name.trim();\n    let it = A.all[key];\n    if (!it) it = A.all[key] = new A(key);\n    return it;\n  }\n}\nA.all = {};`,
      ),
      'a function': `class A {}\nconst all = new Map<string, A>();\nexport function get(key: string) { let it = all.get(key); if (!it) all.set(key, (it = new A())); return it; }`,
      'a constructor that files itself': js(
        `class A { static all = new Map(); constructor(key) { if (A.all.has(key)) return A.all.get(key); A.all.set(key, this); } }`,
      ),
      'a memoised factory': `import { memoize } from 'lodash';\nclass A {}\nexport const get = memoize((key) => new A(key));`,
      'a generic function': js(
        `export function A(create) { const all = new Map(); return (key) => { if (!all.has(key)) all.set(key, create(key)); return all.get(key); }; }`,
      ),
    },
  ],
  [
    'multiton fixed A',
    {
      'an object': `class A { private static readonly all = { x: new A(), y: new A() }; private constructor() {} static get(key: 'x' | 'y') { return A.all[key]; } }`,
      'a static block': js(
        `class A { static #all = new Map(); static { for (const key of ['x', 'y']) A.#all.set(key, new A(key)); } static get(key) { return A.#all.get(key); } }`,
      ),
    },
  ],
  [
    'pool generic A',
    {
      'a factory': `class A<T> { private items: T[] = []; constructor(private factory: () => T) {} get() { return this.items.pop() ?? this.factory(); } put(item: T) { this.items.push(item); } }`,
      'a length check': js(
        `class A { constructor() { this.free = []; } take() { if (this.free.length > 0) return this.free.pop(); return new Bullet(); } give(b) { this.free.push(b); } }`,
      ),
      'a cursor': js(
        `class A { items = []; n = 0; acquire() { return this.n > 0 ? this.items[--this.n] : new Bullet(); } release(b) { this.items[this.n++] = b; } }`,
      ),
      flags: js(
        `class A { items = []; acquire() { let it = this.items.find((x) => !x.busy); if (!it) this.items.push((it = new Bullet())); it.busy = true; return it; } release(it) { it.busy = false; } }`,
      ),
      'lists by key': js(
        `class A { pools = {}; get(size) { const list = this.pools[size] ??= []; return list.pop() || new Texture(size); } recycle(t) { this.pools[t.size].push(t); } }`,
      ),
      'a closure': js(
        `export function A(create) { const free = []; return { acquire: () => free.pop() ?? create(), release(item) { free.push(item); } }; }`,
      ),
      'an ES5 class': js(
        `function A() { this.free = []; }\nA.prototype.get = function () { return this.free.pop() || new Bullet(); };\nA.prototype.release = function (b) { this.free.push(b); };`,
      ),
      'a promise': js(
        `class A { idle = []; acquire() { return Promise.resolve(this.idle.pop() ?? createConnection()); } release(c) { this.idle.push(c); } }`,
      ),
      'a stock with no factory': `class A { private idle: Conn[] = []; acquire() { return this.idle.shift(); } release(c: Conn) { this.idle.push(c); } }`,
    },
  ],
  [
    'pool self A',
    {
      'static members': js(
        `class A { static #spare = []; static create() { return A.#spare.pop() ?? new A(); } static destroy(a) { A.#spare.push(a); } }`,
      ),
      'an instance method that gives back': js(
        `const free = [];\nclass A { static obtain() { return free.length ? free.pop() : new A(); } recycle() { free.push(this); } }`,
      ),
    },
  ],
  [
    'factory switch A',
    {
      'a function': `export function A(kind) { switch (kind) { case 'x': return new X(); case 'y': return new Y(); default: throw new Error(kind); } }`,
      'a chain of ifs': `class A { static create({ type }) { if (type === 'x') return new X(); if (type === 'y') return new Y(); } }`,
    },
  ],
  [
    'factory registry A',
    {
      'an object of classes': js(
        `class A { static types = {}; static add(name, type) { this.types[name] = type; } static of(name, ...args) { return new this.types[name](...args); } }`,
      ),
    },
  ],
  [
    'marker brand A',
    {
      'a lookup': `const MARK = Symbol.for('mark');\ninterface A { [MARK]: true }\nexport const isA = (value: any): value is A => value?.[MARK] === true;`,
    },
  ],
  [
    'marker decorator A',
    {
      metadata: `export function A(name: string): ClassDecorator { return (target) => { Reflect.defineMetadata('name', name, target); }; }`,
    },
  ],
  [
    'locator registry A',
    {
      'by name': js(
        `class A { #services = new Map(); provide(name, service) { this.#services.set(name, service); } get(name) { return this.#services.get(name); } }`,
      ),
    },
  ],
])('%s', (expected, cases) => {
  test.each(Object.entries(cases))('%s', async (_, files) =>
    expect(await listedInEveryStyle(files)).toEqual(inEveryStyle([expected])),
  );
});

test('a class can be a singleton and a pool at once, and singletons come first', () => {
  expect(
    listed({
      'a.ts': `export function make(kind) { switch (kind) { case 1: return new X(); case 2: return new Y(); } }`,
      'b.ts': `class P { static readonly instance = new P(); private free = []; acquire() { return this.free.pop() ?? new X(); } release(x) { this.free.push(x); } }`,
    }),
  ).toEqual(['singleton eager P', 'pool generic P', 'factory switch make']);
});

test.each(
  Object.entries({
    'a class that is merely named Pool': `class Pool { swimmers = []; add(s) { this.swimmers.push(s); } remove() { return this.swimmers.pop(); } }`,
    'a stack with a default': `class Stack { items = []; push(x) { this.items.push(x); } pop() { return this.items.pop() ?? new Frame(); } }`,
    'a queue that waits': `class Channel { items = []; put(x) { this.items.push(x); } take() { return this.items.shift() ?? new Promise(() => {}); } }`,
    'a semaphore': `class Lock { waiting = []; acquire() { return new Promise((go) => this.waiting.push(go)); } release() { this.waiting.shift()?.(); } }`,
    'an allocator of numbers': `class Ids { free = []; next = 0; allocate() { return this.free.pop() ?? this.next++; } release(id) { this.free.push(id); } }`,
    'a registry that callers fill': `class A { static all = new Map(); static add(k, a) { A.all.set(k, a); } static get(k) { return A.all.get(k); } }`,
    'a cache of data': `const sizes = new Map();\nexport function sizeOf(k) { if (!sizes.has(k)) sizes.set(k, measure(k)); return sizes.get(k); }`,
    'a cache in an instance': `class A { docs = new Map(); open(k) { if (!this.docs.has(k)) this.docs.set(k, new Doc(k)); return this.docs.get(k); } }`,
    'a table of commands': `class A { handlers = new Map(); register(id, handler) { this.handlers.set(id, handler); } run(id) { return this.handlers.get(id)(); } }`,
    'a switch that picks an error': `function fail(n) { switch (n) { case 1: return new TypeError(); case 2: return new RangeError(); } }`,
    'a symbol that names a method': `const RUN = Symbol();\ninterface R { [RUN](): void }\nfunction isR(v): v is R { return RUN in v; }`,
  }),
)('does not list %s', (_, files) => expect(listed(files)).toEqual([]));

test.each(
  Object.entries({
    'a list of the function that returns its handlers': `export function setup() {
      const open = [];
      const add = (file) => open.push(file);
      const close = (index) => { const [closed] = open.splice(index, 1); log(closed); };
      return { open, add, close };
    }`,
    'a queue that wraps its entries': `export class Frontier {
      entries = [];
      add(url) { this.entries.push({ url }); }
      getNext() { return this.entries.shift(); }
    }`,
    'a mutex with waiters': `export class Mutex {
      waiters = [];
      acquire() { return this.held ? new Promise((resolve) => this.waiters.push(resolve)) : this.hold(); }
      hold() { return { release: () => { const next = this.waiters.shift(); if (next) next(this.hold()); } }; }
    }`,
  }),
)('%s is no pool', (_, code) => expect(listed(code)).toEqual([]));

test('a base class that calls `this` by another name makes singletons of its subclasses', () => {
  const code = `class Single { static instance() { const Class: any = this; return (Class._it ??= new Class()); } }
    class Sound extends Single {}
    Sound.instance();`;
  expect(listed(code)).toEqual(['singleton lazy Sound']);
});

test('a class that hands out what a factory made once is a singleton', () => {
  const code = `import { createClient } from 'db';
    export class Db {
      private static instance;
      static getInstance() { if (!this.instance) this.instance = createClient(url); return this.instance; }
    }`;
  expect(listed(code)).toEqual(['singleton lazy Db']);
});

test.each([
  [
    `export class A {
      static active;
      static acquire() { if (A.active) throw new Error(); return (A.active = new A()); }
      end() { A.active = undefined; }
    }`,
    [],
  ],
  [
    `export class A {
      static #instance;
      static init(context) { A.#instance = new A(context); return A.#instance; }
      static info(text) { if (!A.#instance) throw new Error(); A.#instance.write(text); }
    }`,
    ['singleton lazy A'],
  ],
  [
    `let authInstance;\nexport function auth() { return (authInstance ??= betterAuth(options)); }`,
    ['singleton accessor auth'],
  ],
])('tells a lock from a shared instance in %s', (code, expected) =>
  expect(listed(js(code))).toEqual(expected),
);
