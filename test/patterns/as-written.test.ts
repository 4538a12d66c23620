// Patterns under names that give nothing away, in the many shapes that people give them.
import { expect, test } from 'vitest';
import { inEveryStyle, listedInEveryStyle } from './listing';

const js = (text) => ({ 'a.js': text });

test.each([
  ['singleton lazy G', js(`export class G { static #one; static get() { return (G.#one ??= new G()); } }`)],
  [
    'singleton lazy G replaceable',
    js(
      `export class G { static a = 1; static b; static c() { const k = this; if (!k.b) k.b = new G(); return k.b; } }`,
    ),
  ],
  [
    'singleton lazy G',
    js(
      `export class G { static c() { if (G.b === undefined) { G.b = x(); } return G.b; } }\nfunction x() { return y(); }\nfunction y() { const g = new G(); return g; }`,
    ),
  ],
  ['singleton lazy G', js(`let a, b = null;\nexport class G { static c() { b = b || new G(); return b; } }`)],
  ['singleton lazy G', js(`export class G { static c() { G.b || (G.b = new G()); return G.b; } }`)],
  ['singleton lazy G', js(`export class G { static c() { if (!G['b']) G['b'] = new G(); return G['b']; } }`)],
  [
    'singleton lazy G',
    js(`export class G { static c() { try { return (G.b ??= new G()); } finally { done(); } } }`),
  ],
  [
    'singleton lazy G',
    js(
      `export function mix(Base) { return class G extends Base { static #b; static c() { return (this.#b ??= new this()); } }; }`,
    ),
  ],
  [
    'singleton lazy G',
    js(
      `define(['x'], function (x) { function G() { this.n = x; } var b; G.c = function () { if (!b) b = new G(); return b; }; return G; });`,
    ),
  ],
  [
    'singleton lazy G',
    `namespace N { export class G<T extends { a: 1 }> { private static b: G<any> | undefined; private constructor() {} static c() { return G.b ?? (G.b = new G()); } } }`,
  ],
  [
    'singleton lazy Größe',
    js(`export class Größe { static #é; static c() { return (Größe.#é ??= new Größe()); } }`),
  ],
  ['singleton lazy $g', js(`export class $g { static #b; static c() { return ($g.#b ??= new $g()); } }`)],
  [
    'singleton eager G',
    js(`export class G { static #b = G.#m(); static #m() { return new G(); } static c() { return G.#b; } }`),
  ],
  [
    'singleton eager G',
    js(
      `export class G { static #b; static { try { G.#b = new G(); } catch { fail(); } } static c() { return G.#b; } }`,
    ),
  ],
  [
    'singleton async G',
    js(
      `export class G { static #b; static c() { G.#b ??= G.#m().catch((e) => { G.#b = undefined; throw e; }); return G.#b; } static async #m() { await x(); return new G(); } }`,
    ),
  ],
  [
    'singleton global G',
    js(
      `class G {}\nconst k = Symbol.for('g');\nconst h = globalThis;\nexport function c() { if (!(k in h)) h[k] = new G(); return h[k] ?? null; }`,
    ),
  ],
  [
    'singleton global G',
    js(
      `class G {}\nexport function c() { if (global.done) return; global.b = new G(); global.done = true; }`,
    ),
  ],
  ['singleton module G', js(`class G {}\nexport const b = new G();\nif (!window.b) window.b = b;`)],
  ['singleton module G', `class G {}\nlet b: G | null = null;\nif (!b) { b = new G(); }\nexport default b!;`],
  ['singleton module G', js(`const b = new (class G { c() { return 1; } })();\nexport { b };`)],
  ['singleton module G', js(`class G {}\nconst a = 1, b = new G(a);\nmodule.exports = { a, b };`)],
  [
    'singleton constructor G',
    js(`let b;\nexport default class G { constructor() { if (b) { return b; } b = this; } }`),
  ],
  [
    'singleton constructor G',
    js(`export class G { constructor() { if (new.target.b) return new.target.b; new.target.b = this; } }`),
  ],
  [
    'singleton accessor G',
    js(`class G {}\nconst s = { b: null };\nexport function c() { if (!s.b) s.b = new G(); return s.b; }`),
  ],
  ['singleton accessor G', js(`class G {}\nvar b;\nexports.c = function () { return b || (b = new G()); };`)],
  [
    'singleton accessor G',
    js(`class G {}\nlet b;\nfunction m() { b = new G(); }\nexport function c() { if (!b) m(); return b; }`),
  ],
  [
    'singleton monostate G',
    js(`export class G { static #b = []; c(x) { G.#b.push(x); } d() { return G.#b.length; } }`),
  ],
  [
    'singleton lazy G never-stored',
    js(`export class G { static #b; static c() { return G.#b ?? new G(); } }`),
  ],
  [
    'singleton lazy G async-race',
    js(
      `export class G { static #b; static async c() { if (!G.#b) { await x(); G.#b = new G(); } return G.#b; } }`,
    ),
  ],
  ['singleton lazy G', js(`export class G { static #b; static c(n) { return (G.#b ??= new G(n)); } }`)],
  [
    'singleton lazy G replaceable open-constructor',
    `export class G { static b?: G; static c() { return (G.b ??= new G()); } }`,
  ],
  [
    'multiton lazy G',
    js(
      `export class G { static #b = new Map(); static c(k) { const t = G.#b; let v = t.get(k); if (!v) t.set(k, (v = new G(k))); return v; } }`,
    ),
  ],
  [
    'multiton lazy G',
    js(
      `const b = Object.create(null);\nexport class G { static c(k) { return b[k] || (b[k] = new G(k)); } }`,
    ),
  ],
  [
    'multiton lazy G',
    js(
      `class G {}\nconst b = new WeakMap();\nexport const c = (k) => { if (!b.has(k)) b.set(k, new G(k)); return b.get(k); };`,
    ),
  ],
  [
    'multiton lazy G',
    js(
      `export class G { static #b = new Map(); static c(k) { let v = this.#b.get(k); if (!v) { v = attach(k, G); this.#b.set(k, v); } return v; } }`,
    ),
  ],
  [
    'multiton lazy G',
    js(`export class G { static #b = {}; constructor(k) { if (G.#b[k]) return G.#b[k]; G.#b[k] = this; } }`),
  ],
  [
    'multiton lazy g',
    js(
      `export function g(f) { const b = new Map(); return (k) => { if (!b.has(k)) b.set(k, f(k)); return b.get(k); }; }`,
    ),
  ],
  [
    'multiton fixed G',
    js(`export class G { static #b = { x: new G(1), y: new G(2) }; static c(k) { return G.#b[k]; } }`),
  ],
  [
    'pool self G',
    js(
      `export class G { static #b = []; static c() { return G.#b.length ? G.#b.pop() : new G(); } d() { G.#b.push(this); } }`,
    ),
  ],
  [
    'pool generic G',
    js(
      `export class G { b = []; c() { const v = this.b.shift(); return v ?? new H(); } d(v) { this.b.push(v); } }`,
    ),
  ],
  [
    'pool generic c',
    js(
      `const b = [];\nexport function c() { return b.pop() || new H(); }\nexport function d(v) { b.push(v); }`,
    ),
  ],
  [
    'pool generic g',
    js(`export function g() { const b = []; return { c: () => b.pop() ?? new H(), d(v) { b.push(v); } }; }`),
  ],
  [
    'marker brand G',
    js(
      `const b = Symbol();\n/** @typedef {{ [b]: true }} G */\n\n/** @returns {v is G} */\nexport function isG(v) { return b in v; }`,
    ),
  ],
  [
    'factory switch g',
    js(`export const g = (k) => { switch (k) { case 1: return new H(); default: return new I(); } };`),
  ],
  [
    'factory registry G',
    js(
      `export class G { #b = new Map(); c(k, v) { this.#b.set(k, v); } d(k) { const V = this.#b.get(k); return new V(); } }`,
    ),
  ],
])('%s: %j', async (expected, files) =>
  expect(await listedInEveryStyle(files)).toEqual(inEveryStyle([expected])),
);

test.each([
  js(`let b;\nexport function c() { return b; }\nexport function d(Kind) { b = new Kind(); }`),
  js(`class G {}\nexport function c() { window.b = new G(); }`),
  js(
    `export class G { static #b = new Map(); static c(k) { if (!G.#b.has(k)) G.#b.set(k, parse(k)); return G.#b.get(k); } }`,
  ),
  js(`export class Pool { swim() { return 1; } }`),
  js(`export class G { b = []; push(v) { this.b.push(v); } pop() { return this.b.pop(); } }`),
])('lists nothing in %j', async (files) => expect(await listedInEveryStyle(files)).toEqual(inEveryStyle([])));
