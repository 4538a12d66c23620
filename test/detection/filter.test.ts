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
