import { expect, test } from 'vitest';
import { PADDING, scan } from '../patterns/listing';

const closed = (members) => `class A { private constructor(n?: number) {} ${members} }`;

test.each([
  [
    'never-stored',
    'new A()',
    closed(`private static it: A; static get() { if (!A.it) return new A(); return A.it; }`),
  ],
  ['never-stored', 'new A()', closed(`private static it: A; static get() { return A.it ?? new A(); }`)],
  [
    'never-stored',
    'new A()',
    closed(`private static it: A; static get() { if (!A.it) { new A(); } return A.it; }`),
  ],
  ['never-stored', 'new A()', closed(`private static instance: A; static getInstance() { return new A(); }`)],
  [
    'never-stored',
    'new A(k)',
    closed(`private static all = new Map(); static get(k) { return A.all.get(k) ?? new A(k); }`),
  ],
  ['never-stored', 'new A()', `class A {}\nlet it;\nexport function get() { return it || new A(); }`],
  [
    'async-race',
    'await a.open()',
    closed(
      `private static it: A; static async get() { if (!A.it) { const a = new A(); await a.open(); A.it = a; } return A.it; }`,
    ),
  ],
  [
    'async-race',
    'await A.make()',
    closed(
      `private static it: A; static async get() { return (A.it ??= await A.make()); } private static async make() { return new A(); }`,
    ),
  ],
  [
    'async-race',
    'await load()',
    `class A {}\nlet it;\nexport async function get() { if (it) return it; it = new A(await load()); return it; }`,
  ],
  [
    'recursive-accessor',
    'A.it',
    closed(`private static _it: A; static get it() { if (!A._it) A._it = new A(); return A.it; }`),
  ],
  [
    'recursive-accessor',
    'this.it',
    closed(`private static _it: A; static get it() { if (!this.it) this._it = new A(); return this._it; }`),
  ],
  [
    'recursive-accessor',
    'A.instance',
    closed(`static get instance(): A { if (!A.instance) A.instance = new A(); return A.instance; }`),
  ],
  [
    'recursive-accessor',
    'A.instance',
    closed(`private static _it = new A(); static get instance(): A { return A.instance; }`),
  ],
  ['replaceable', 'it', closed(`static it = new A();`)],
  [
    'replaceable',
    'it',
    `export class Holder { static it?: A; }\n${closed(`static get() { return (Holder.it ??= new A()); }`)}`,
  ],
  ['replaceable', 'it', closed(`public static it?: A; static get() { return (A.it ??= new A()); }`)],
  [
    'replaceable',
    'instance',
    closed(
      `static #it; static get instance() { return (A.#it ??= new A()); } static set instance(a) { A.#it = a; }`,
    ),
  ],
  [
    'open-constructor',
    'constructor',
    `class A { static #it; constructor() {} static get() { return (A.#it ??= new A()); } }`,
  ],
  ['open-constructor', 'A', `class A { static readonly #it = new A(); static get() { return A.#it; } }`],
  [
    'ignored-arguments',
    'n: number',
    closed(`static #it; static get(n: number) { return (A.#it ??= new A(n)); }`) + 'A.get(1); A.get(2);',
  ],
  [
    'ignored-arguments',
    '{ n }',
    closed(`static #it; static get({ n }) { if (A.#it) return A.#it; A.#it = new A(n); return A.#it; }`) +
      'A.get({ n: 1 }); A.get({ n: 2 });',
  ],
  [
    'ignored-arguments',
    'n?: number',
    closed(
      `static #it; static get(n?: number) { if (!A.#it) { if (!n) throw new Error(); A.#it = new A(n); } return A.#it; }`,
    ) + 'A.get(small); A.get(); A.get(large);',
  ],
])('%s at %s', (code, text, source) => {
  const { patterns, textAt } = scan(`${source}\n${PADDING}`);
  expect(patterns).toHaveLength(1);
  expect(patterns[0].findings.map((finding) => [finding.code, textAt(finding.place)])).toEqual([
    [code, text],
  ]);
  expect(patterns[0].findings[0].message).toContain('A');
});

test.each(
  Object.entries({
    'a store before the wait': closed(
      `static #it; static async get() { if (!A.#it) { A.#it = new A(); await A.#it.open(); } return A.#it; }`,
    ),
    'a check after the wait': closed(
      `static #it; static async get() { if (A.#it) return A.#it; await load(); return (A.#it ??= new A()); }`,
    ),
    'a wait under a mutex': closed(
      `static #it; static async get() { const release = await mutex.acquire(); try { A.#it ??= new A(await load()); return A.#it; } finally { release(); } }`,
    ),
    'a wait in the callback of a lock': closed(
      `static #it; static async get() { await lock.acquire('a', async () => { if (!A.#it) A.#it = new A(await load()); }); return A.#it; }`,
    ),
    'a getter that reads itself once it has stored the instance': closed(
      `static #it; static get it() { if (!A.#it) { A.#it = new A(); A.it.start(); } return A.#it; }`,
    ),
    'a getter that returns itself once it has stored the instance': closed(
      `static #it; static get it() { if (A.#it) return A.#it; A.#it = new A(); return A.it; }`,
    ),
    'the field of a holder class that is not exported': `class Holder { static it?: A; }\nexport ${closed(
      `static get() { return (Holder.it ??= new A()); }`,
    )}`,
    'a test seam': closed(
      `static #it; static get() { return (A.#it ??= new A()); } static setInstance(a) { A.#it = a; }`,
    ),
    'an argument that every call uses':
      closed(`static #it; static get(n) { A.#it ??= new A(n); A.#it.use(n); return A.#it; }`) +
      'A.get(1); A.get(2);',
    'an init that rejects a second call':
      closed(`static #it; static init(n) { if (A.#it) throw new Error(); A.#it = new A(n); return A.#it; }`) +
      'A.init(1); A.init(2);',
    'a public constructor in JavaScript': {
      'a.js': `class A { static #it; static get() { return (A.#it ??= new A()); } }`,
    },
    'a field that JSDoc hides': {
      'a.js': `class A {\n  /** @private */\n  static it;\n  static get() { return (A.it ??= new A()); }\n}`,
    },
  }),
)('%s is no finding', (_, files) => {
  expect(scan(files).patterns.map(({ findings }) => findings)).toEqual([[]]);
});
