import { expect, test } from 'vitest';
import { listed } from './listing';

test.each([
  [
    'singleton lazy A',
    `const key = Symbol('a');\nexport class A { static get instance() { if (!this[key]) this[key] = new A(); return this[key]; } }`,
  ],
  [
    'singleton lazy A',
    `const key = Symbol();\nexport class A { static getInstance() { return (A[key] ??= new A()); } }`,
  ],
  [
    'singleton lazy A',
    `import { scope } from 'x';\nclass A { static instance() { if (!scope().has(A)) scope().set(A, new A()); return scope().get(A); } }`,
  ],
  [
    'singleton lazy A',
    `let it;\nclass A { static instance(options) { if (options) it = new A(options); if (!it) throw new Error(); return it; } }`,
  ],
  ['singleton lazy A', `class A { static #it; static get = () => (A.#it ??= new A()); }`],
  ['singleton lazy A', `class A {}\nA.getInstance = () => (A._it ??= new A());`],
  [
    'singleton lazy A',
    `class A {}\nlet it;\nA.getInstance = function () { if (!it) it = new A(); return it; };`,
  ],
  [
    'multiton lazy A',
    `class A { static all = []; static find(key) { return A.all.find((pair) => pair.key === key)?.a; }
      static of(key) { let a = A.find(key); if (!a) { a = new A(key); A.all.push({ key, a }); } return a; } }`,
  ],
  [
    'pool generic Pool',
    `class Pool { kinds = {}; register(name, type) { this.kinds[name] = { type, free: [] }; }
      pull(name) { const kind = this.kinds[name], free = kind.free; return free.pop() ?? new kind.type(); }
      push(item) { this.kinds[item.kind].free.push(item); } }`,
  ],
  [
    'pool generic Quad',
    `class Quad {}\nconst free = [];\nfunction take() { return free.length ? free.pop() : new Quad(); }\nfunction give(quad) { free.push(quad); }`,
  ],
  [
    'pool generic lender',
    `function lender(Type) { let head = new Type(), tail = head;
      function acquire() { const item = head; if (item.next) head = item.next; else tail = head = new Type(); item.next = null; return item; }
      function release(item) { tail.next = item; tail = item; }
      return { acquire, release }; }`,
  ],
  [
    'pool generic lender',
    `function lender(Type) { let free = null;
      function acquire() { if (!free) return new Type(); const item = free; free = item.next; return item; }
      function release(item) { item.next = free; free = item; }
      return { acquire, release }; }`,
  ],
  [
    'pool generic createPool',
    `const takeFrom = (set) => { for (const value of set) { set.delete(value); return value; } };
    function createPool(make) { const available = new Set();
      return { release: (item) => { available.add(item); }, get: () => takeFrom(available) ?? make() }; }`,
  ],
])('%s: %s', (expected, text) => expect(listed({ 'a.js': text })).toEqual([expected]));

test('a field that keeps something made from an instance is not listed', () => {
  expect(listed('export class A { static readonly parser: Parser<A> = succeed(new A()); }')).toEqual([]);
});

test.each(
  Object.entries({
    'a table that is filled lazily': `class Op {}\nexport class Ops { static _map; static get map() { if (!Ops._map) { Ops._map = {}; Ops._map['add'] = new Op(1); Ops._map['sub'] = new Op(2); } return Ops._map; } }`,
    'a memo of the last value': `export class A { static #last; static for(frame) { if (!A.#last || !same(A.#last.frame, frame)) A.#last = new A(frame); return A.#last; } }`,
    'a pointer for tests': `export class A { static instanceForTest = null; constructor() { A.instanceForTest = this; } }`,
    'a registry that refuses a known key': `class A {}\nconst all = new Map();\nexport function create(id) { let a = all.get(id); if (a) throw new Error(); a = new A(); all.set(id, a); return a; }`,
    'one of several classes in a cache, which is constructed elsewhere too': `class A {}\nconst all = {};
      export function a(key) { return (all[key] ??= new A(key)); }
      export function b(key) { all['b' + key] = new B(key); }
      export const another = () => new A();`,
    'a queue of messages': `export class Inbox { all = []; addMessage(text) { const message = { text }; this.all.push(message); } dequeueMessage() { return this.all.shift(); } }`,
    'a linked queue': `export class Queue { head; tail; enqueue(node) { this.tail.next = node; this.tail = node; } dequeue() { const node = this.head; this.head = node.next; return node; } }`,
  }),
)('%s is not listed', (_, text) => expect(listed({ 'a.js': text })).toEqual([]));
