import { parse } from '../syntax/parse';

const EVERY_KIND_OF_TOKEN = `// A line
/* A block */\r
\timport a, { b as c } from 'a';
@a export default class A<T> extends B implements C {
  static #a?: T[] = 1.5;
  static { this.b ??= new A<T>()!; }
  private constructor(readonly a: A | 'a') { super(); }
  get c(): A { return this.#a ?? null; }
  async *d(...e) { yield await e?.f?.[0]?.(\`a\${1}b\${2}c\`, \`d\`, "e\\n", /a/g, 0x1, 0b1, .5, 1e3); }
}
function f(a = 1, { b }, [c]) {
  if ((!a && b) || a != b || a !== c) a += 1;
  else if (a == b || a === c) a -= 1;
  a *= (a ** 2 % 3) / 4; a /= 2; a |= (a & b) ^ ~c | (a << 1 >> 2 >>> 3); a &= 1; a ||= b; a &&= c; --a;
  for (let i = 0; i <= 1 || i >= 2 || i < 3 || i > 4; i++) continue;
  for (const d of b) while (a) do break; while (b);
  switch (a) { case 1: default: throw typeof a; }
  await import('a'); import.meta.a; a = async (b) => b; static; #a in b; a++;
  try { delete a.b; } catch (e) { void 0; } finally {}
  return a ? (d) => d - 1 + 2 * 3 : { a, [c]: true, d() {}, ...b, e: function () { return a instanceof b, 'a' in b; } };
}
`;

/** The engine takes no notes on the first few calls of a function. */
const REPEATS = 2;

/**
 * Shows the engine all the paths of the parser before a long scan. It would otherwise compile the parser anew at each
 * rare token, which slows the scan where there is no core to spare.
 */
export function primeParser(): void {
  for (const path of ['/primer.ts', '/primer.js']) {
    const file = parse(path, EVERY_KIND_OF_TOKEN.repeat(REPEATS));
    // A node's tokens are read by a second scanner, which runs the same code.
    file?.statements[1]?.getChildren();
  }
}
