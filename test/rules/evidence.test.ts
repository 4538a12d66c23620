// The rules that look beyond the declaration. Each case lists the errors and warnings, with the line of each.
import { describe, expect, test } from 'vitest';
import { checkFile } from '../../src/engine/scan/check-file';
import { patternsIn } from '../../src/engine/scan/findings';
import { scan } from '../patterns/listing';

function reported(files, severities = ['error', 'warning']) {
  const { patterns, textAt, fileOf } = scan(files);
  expect(patterns).not.toEqual([]);
  return patterns
    .flatMap(({ findings }) => findings)
    .filter(({ severity }) => severities.includes(severity))
    .map(({ code, place }) => `${code} ${fileOf(place)} ${textAt(place)}`);
}

const lazy = (name, members = '', imported = '') =>
  `${imported && `import { ${imported} } from './${imported.toLowerCase()}';\n`}export class ${name} {
    static #it;
    static get(...given) { if (!${name}.#it) ${name}.#it = new ${name}(...given); return ${name}.#it; }
    ${members}
  }\n`;
const user = (code) => `import { A } from './a';\n${code}`;

describe('going around a singleton', () => {
  const open = {
    'a.ts': 'export class A { static it?: A; static getInstance() { return (A.it ??= new A()); } }',
  };
  const hints = ['replaceable a.ts it', 'open-constructor a.ts A'];

  test('is only a hint while nothing but a test does it', () => {
    const files = { ...open, 'b.ts': user('A.it.size = 1;'), 'a.test.ts': user('A.it = new A();') };
    expect(reported(files)).toEqual([]);
    expect(reported(files, ['hint'])).toEqual(hints);
  });

  test.each([
    ['new A();', ['bypassed b.ts A', hints[1]]],
    ['A.it = other;', [hints[0]]],
  ])('is a warning once production code has %s', (code, expected) => {
    expect(reported({ ...open, 'b.ts': user(code) })).toEqual(expected);
  });
});

describe('a second object', () => {
  const offered = (members) =>
    `export class A { ${members} }\nlet instance;\nexport function getA() { return (instance ??= new A()); }`;
  const asking = `import { A, getA } from './a';\ngetA();\nnew A();`;
  const COUNTER = 'count = 0; add() { this.count++; this.last = now(); }';

  test.each(
    Object.entries({
      'has settings of its own': { 'a.js': lazy('A'), 'b.js': user(`A.get();\nnew A({ prefix: 'b' });`) },
      'gets an argument that the shared one lacks': {
        'a.js': 'export class A { static instance = new A(); }',
        'b.js': user('use(A.instance, new A(db));'),
      },
      'is kept in place of an accessor that nothing calls': {
        'a.js': lazy('A'),
        'b.js': user('export const a = new A();'),
      },
      'becomes the shared one': {
        'a.js': lazy('A', 'constructor() { A.#it = this; }'),
        'b.js': user('new A();'),
      },
      'stands beside a mere default': {
        'a.js': 'export class A { static getInstance() { return (A._fallback ??= new A()); } }',
        'b.js': user('use(A.getInstance(), new A());'),
      },
      'has only functions': { 'a.js': lazy('A', 'rate = 2; a() {} b() {} c() {}'), 'b.js': user('new A();') },
      'is one of many': {
        'a.js': 'export class A { static instance = new A(); }',
        ...Object.fromEntries([1, 2, 3, 4].map((index) => [`b${index}.js`, user('new A();')])),
      },
      'is made by a script': {
        'src/a.js': lazy('A'),
        'scripts/b.js': `import { A } from '../src/a';\nnew A();`,
      },
      'has no state, beside a free accessor': { 'a.js': offered('limit = 3; run() {}'), 'b.js': asking },
      'stands beside a free accessor that nothing calls': {
        'a.js': offered(COUNTER),
        'b.js': user('new A();'),
      },
    }),
  )('is a hint if it %s', (_, files) => {
    expect(reported(files)).toEqual([]);
    expect(reported(files, ['hint']).join()).toContain('bypassed');
  });

  test.each([
    [{ 'a.js': lazy('A'), 'b.js': user('use(A.get(context), new A(context));') }],
    [{ 'a.js': lazy('A', 'a() { this.count++; } b() {} c() {}'), 'b.js': user('new A();') }],
    [{ 'a.js': lazy('A', 'socket = connect(); a() {} b() {} c() {}'), 'b.js': user('new A();') }],
    [{ 'a.js': offered(COUNTER), 'b.js': asking }],
  ])('is a warning if it splits shared state', (files) =>
    expect(reported(files)).toEqual(['bypassed b.js A']),
  );

  test('is a warning, whatever its arguments, where the constructor is private', () => {
    const home = 'export class A { static readonly instance = new A(1); private constructor(size) {} }';
    expect(reported({ 'a.ts': home, 'b.ts': user('new A(2);') })).toEqual(['bypassed b.ts A']);
  });

  test('is not one that the constructor of a multiton hands out', () => {
    const home = `const all = new Map();
      export class A { constructor(key) { if (all.has(key)) return all.get(key); all.set(key, this); } }`;
    expect(reported({ 'a.js': home, 'b.js': user(`new A('b');`) }, ['warning', 'hint'])).toEqual([]);
  });

  test('is not one of a class that only has the same name', () => {
    const files = {
      'a.ts': 'namespace Sheets { export class A { static readonly instance = new A(); } }',
      'b.ts': 'new Engine.A();',
      'c.ts': 'new Sheets.A();',
    };
    expect(reported(files)).toEqual(['bypassed c.ts Sheets.A']);
  });
});

test.each([
  'if (instance) await instance.stop(); instance = new A();',
  'if (instance) { await instance.reload(); return; } instance = new A();',
])('async-race is not found in %s', (code) => {
  const restart = `class A {}\nlet instance;\nexport const getA = () => instance;
    export async function start() { ${code} }`;
  expect(reported({ 'a.js': restart })).toEqual([]);
});

test('ignored-arguments counts the call that the module itself makes first', () => {
  const files = { 'a.js': `${lazy('A')}export const a = A.get();`, 'b.js': user('A.get(context);') };
  expect(reported(files)).toEqual(['ignored-arguments a.js ...given']);
});

test.each([
  [`A.get('a'); A.get('b');`, 1],
  ['function f(path) { A.get(path); } function g(args) { A.get(args.file); }', 0],
  ['class B { f() { A.get(this); } g(scene) { A.get(scene); } }', 0],
  [`function f(path) { A.get(path); } A.get('a');`, 0],
  [`A.get('a'); function f() { A.reset(); A.get('b'); }`, 0],
  ['const shared = make(); function f(events) { A.get(events); } A.get(shared);', 0],
  ['A.get(primary); A.get(replica);', 1],
  [`A.get('a'); A.get();`, 0],
  ['A.get(ctx); A.get(args.extensionContext);', 0],
  [`A.get('a'); A.get("a");`, 0],
  ['A.get(context); A.get(this._context); A.get(app.getContext());', 0],
])('ignored-arguments needs callers that differ: %s', (calls, count) => {
  const files = { 'a.js': lazy('A'), 'b.js': user(calls), 'a.test.js': user(`A.get('test');`) };
  expect(reported(files)).toEqual(Array(count).fill('ignored-arguments a.js ...given'));
});

describe('construction-cycle', () => {
  const both = ['construction-cycle b.js A', 'construction-cycle a.js B'];
  const pair = (members, ofB = 'a = A.get();') => ({
    'a.js': lazy('A', members, 'B'),
    'b.js': lazy('B', ofB, 'A'),
  });

  test.each([
    'b = B.get();',
    'constructor() { this.start(); } start() { B.get().listen(); }',
    'constructor() { A.help(); } static help() { return B.get(); }',
  ])('is found through %s', (members) => expect(reported(pair(members))).toEqual(both));

  test.each(
    Object.entries({
      'its own constructor': [{ 'a.js': lazy('A', 'constructor() { A.get().run(); }') }, 'a.js A'],
      'a plain class and its base': [
        {
          'a.js': lazy('A', 'b = new B();', 'B'),
          'b.js': user('class Base { a = A.get(); }\nexport class B extends Base {}'),
        },
        'b.js A',
      ],
      "another singleton's method": [
        pair('constructor() { B.get().add(); }', 'add() { A.get(); }'),
        'b.js A',
      ],
      'an exported instance': [
        {
          'a.js':
            'function log() { a.write(); }\nclass A { constructor() { log(); } }\nexport const a = new A();',
        },
        'a.js a',
      ],
    }),
  )('is found through %s', (_, [files, place]) =>
    expect(reported(files)).toEqual([`construction-cycle ${place}`]),
  );

  test.each([
    'run() { B.get(); }',
    'constructor() { on(() => B.get()); }',
    'b = () => B.get();',
    'constructor() { this.start(); } async start() { await ready; B.get(); }',
    'constructor() { if (A.#it) throw new Error(); }',
  ])('is not found in %s', (members) => expect(reported(pair(members), ['error', 'hint'])).toEqual([]));

  test('is not found once the instance is stored', () => {
    expect(reported({ 'a.js': lazy('A', 'constructor() { A.#it = this; A.get(); }') })).toEqual([]);
  });

  test('is a hint behind a condition, and shows the way', () => {
    const { findings } = scan(pair('constructor() { if (on) B.get(); }')).patterns[0];
    expect(findings).toMatchObject([{ severity: 'hint', message: expect.stringContaining('A → B → A') }]);
    expect(findings[0].related).toHaveLength(3);
  });
});

describe('load-cycle', () => {
  const home = (imported = './b') => `import { b } from '${imported}';\n${lazy('A', 'run() { return b; }')}`;

  test.each([
    ['export const b = A.get();', 'A'],
    ['export class b { static a = A.get(); }', 'A'],
    ['function make() { return A.get(); }\nexport const b = make();', 'make'],
  ])('is found at %s', (code, text) => {
    expect(reported({ 'a.ts': home(), 'b.ts': user(code) })).toEqual([`load-cycle b.ts ${text}`]);
  });

  test.each(
    Object.entries({
      'a request in a function': { 'a.ts': home(), 'b.ts': user('export const b = () => A.get();') },
      'no cycle': { 'a.ts': lazy('A'), 'b.ts': user('export const b = A.get();') },
      'a cycle of types alone': {
        'a.ts': `import { B } from './b';\n${lazy('A', 'b?: B;')}`,
        'b.ts': user('export class B {}\nA.get();'),
      },
      'a cycle through a lazy require': {
        'a.js': lazy('A', `run() { require('./b'); }`),
        'b.js': user('A.get();'),
      },
    }),
  )('is not found for %s', (_, files) =>
    expect(reported(files, ['warning', 'hint']).join()).not.toContain('load-cycle'),
  );

  test.each([
    ['./a', ['load-cycle e.ts A']],
    ['./e', []],
  ])('in a long cycle, depends on what the entry point loads first: %s', (first, expected) => {
    const passOn = (next) => `export { b } from './${next}';`;
    const files = {
      'a.ts': home('./c'),
      'c.ts': passOn('d'),
      'd.ts': passOn('e'),
      'e.ts': user('export const b = A.get();'),
    };
    const entries = { 'main.ts': `import '${first}';\nimport './menu';`, 'page.ts': `import './a';` };
    expect(reported({ ...files, ...entries, 'menu.ts': 'export {};' })).toEqual(expected);
  });
});

describe('a pool', () => {
  const pools = {
    'a.js': `export class A {
      static #idle = [];
      static acquire() { return A.#idle.pop() ?? new A(); }
      static release(a) { A.#idle.push(a); }
      done() { A.release(this); }
    }`,
    'pool.js': `export class Pool {
      idle = [];
      take() { return this.idle.pop() ?? this.create(); }
      release(item) { this.idle.push(item); }
    }
    export const shared = new Pool();`,
  };
  const inMethod = (code, members = '') =>
    reported({
      ...pools,
      'b.js': user(
        `import { Pool, shared } from './pool';\nclass B { own = new Pool(); run(x) { ${code} } ${members} }`,
      ),
    });

  test.each([
    ['const a = A.acquire(); a.draw();', 'A.acquire()'],
    ['A.acquire().draw();', 'A.acquire()'],
    ['const a = A.acquire(), b = A.acquire(); a.draw(); A.release(b);', 'A.acquire()'],
    ['this.all.push(A.acquire());', 'A.acquire()'],
    ['return A.acquire();', 'A.acquire()'],
    ['const a = shared.take(); a.draw();', 'shared.take()'],
    ['const a = this.own.take(); a.draw();', 'this.own.take()'],
  ])('has an unreleased object in %s', (code, text) =>
    expect(inMethod(code)).toEqual([`unreleased b.js ${text}`]),
  );

  test.each([
    ['const a = A.acquire(); try { a.draw(); } finally { A.release(a); }'],
    ['using a = A.acquire(); a.draw();'],
    ['const a = A.acquire(); a.done();'],
    ['const a = A.acquire(); later(() => A.release(a));'],
    ['this.all.push(A.acquire());', 'end() { for (const a of this.all) A.release(a); }'],
    ['return A.acquire();', 'end(a) { A.release(a); }'],
    ['const a = this.own.take(); this.own.release(a);'],
    ['other.take().draw();'],
    ['const a = shared.take(); a.to(1).onUpdate(() => x.draw()).start();'],
    ['A.release(x); x = A.acquire(); x.draw(); A.release(x);'],
    ['if (x.dead) { A.release(x); return; } x.draw();'],
    ['if (dead) A.release(x); if (!dead) x.draw();'],
    ['if (x.dead) A.release(x); else x.draw();'],
    ['A.release(x); this.all.delete(x);'],
    ['for (const a of x) { a.draw(); A.release(a); }'],
  ])('has no finding in %s', (code, members?) => expect(inMethod(code, members)).toEqual([]));

  test('that a function makes is followed through its variable', () => {
    const files = {
      'pool.js': `export function createPool(make) {
        const free = [];
        return { get: () => { const item = free.pop(); return item ?? make(); }, release(item) { free.push(item); } };
      }`,
      'b.js': `import { createPool } from './pool';\nconst points = createPool(make);\nfunction draw() { points.get().draw(); }`,
    };
    expect(reported(files)).toEqual(['unreleased b.js points.get()']);
  });

  test.each([
    'A.release(x); x.draw();',
    'A.release(x); A.release(x);',
    'x = A.acquire(); x.done(); return x;',
    'if (x.dead) A.release(x); x.draw();',
    'try { work(); } finally { shared.release(x); } log(x.id);',
  ])('has a use after release in %s', (code) =>
    expect(inMethod(code)).toEqual(['used-after-release b.js x']),
  );
});

describe('a finding', () => {
  const faulty = (comment) =>
    `class A {\n  static #it;\n  ${comment}\n  static get() { return A.#it ?? new A(); }\n}`;

  test.each([
    ['// pattern-refactor-disable-next-line', 0],
    ['// pattern-refactor-disable-next-line bypassed, never-stored -- on purpose', 0],
    ['/* pattern-refactor-disable-next-line never-stored */', 0],
    ['// pattern-refactor-disable-next-line bypassed -- not never-stored', 1],
    ['// pattern-refactor-disable-next-line never-stored\n', 1],
  ])('under %j is there %d times', (comment, count) => {
    expect(checkFile('/a.js', faulty(comment))[0].findings).toHaveLength(count);
  });

  test.each([
    ['hint', ['hint']],
    ['off', []],
    ['nonsense', ['error']],
  ])('with the setting %s', (setting, expected) => {
    const [{ findings }] = patternsIn(scan({ 'a.js': faulty('') }).survey, {
      'never-stored': setting as never,
    });
    expect(findings.map(({ severity }) => severity)).toEqual(expected);
  });
});

test("ignored-arguments does not take a method's arguments for the accessor's", () => {
  const files = {
    'a.js': 'class A {}\nlet instance;\nexport function getA(size) { return (instance ??= new A(size)); }',
    'b.js': `import { getA } from './a';\nconst a = getA(1);\na.on('start');`,
  };
  expect(reported(files, ['warning', 'hint'])).toEqual([]);
});

test('ignored-arguments looks at every parameter', () => {
  const files = {
    'a.js':
      'export class A { static #it; static get(scene, size) { return (A.#it ??= new A(scene, size)); } }',
    'b.js': user('A.get(scene, 20); A.get(scene, 50);'),
  };
  expect(reported(files)).toEqual(['ignored-arguments a.js size']);
});
