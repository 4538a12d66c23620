// Singletons that no one file shows.
import { expect, test } from 'vitest';
import { listed } from './listing';

const user = (name, code) => `import { ${name} } from './${name.toLowerCase()}';\n${code}`;

test.each([
  'export abstract class Base { private static instance; static getInstance() { return (this.instance ??= new (this as any)()); } }',
  'const all = new Map();\nexport abstract class Base { static getInstance<T>(this: new () => T): T { if (!all.has(this)) all.set(this, new this()); return all.get(this); } }',
  'export abstract class Base { private static all = {}; static getInstance() { return (Base.all[this.name] ??= new this()); } }',
])('lists the subclasses, and not their base: %s', (base) => {
  expect(
    listed({
      'base.ts': base,
      'a.ts': user('Base', 'abstract class Middle extends Base {}\nexport class A extends Middle {}'),
      'b.ts': user('Base', 'export class B extends Base {}\nB.getInstance();'),
    }),
  ).toEqual(['singleton lazy A', 'singleton lazy B']);
});

test('lists what extends a mixin', () => {
  expect(
    listed({
      'once.js':
        'export function Once() { return class { static get instance() { return (this._instance ??= new this()); } }; }',
      'a.js': user('Once', 'export class A extends Once() {}'),
    }),
  ).toEqual(['singleton lazy A']);
});

test('lists a singleton that is asked for itself, and not a subclass that nobody asks', () => {
  expect(
    listed({
      'a.js': 'export class A { static getInstance() { return (this.instance ??= new this()); } }',
      'b.js': user('A', 'export class B extends A {}\nA.getInstance();'),
    }),
  ).toEqual(['singleton lazy A']);
});

test.each([
  [
    '',
    'function shared(Base) { let it; return class extends Base { constructor() { if (it) return it; super(); it = this; } }; }',
  ],
  [
    '',
    'const shared = (type) => { let it; return new Proxy(type, { construct: (target, given) => (it ??= new target(...given)) }); };',
  ],
  [
    '()',
    'function shared() { return (type) => { let it; return new Proxy(type, { construct(target, given) { if (!it) it = Reflect.construct(target, given); return it; } }); }; }',
  ],
])('lists the classes that have the decorator @shared%s: %s', (call, decorator) => {
  expect(
    listed({
      'shared.ts': `export ${decorator}\nexport function logged(Base) { return class extends Base {}; }`,
      'a.ts': `import { logged, shared } from './shared';\n@shared${call} export class A {}\n@logged class B {}\nnew A();\nnew A();`,
    }),
  ).toEqual(['singleton constructor A']);
});

test.each([
  ['static instance: A;', 'A.instance = new A();'],
  [
    'private static it: A; static getInstance() { return A.it; } static use(a: A) { A.it = a; }',
    'A.use(new A());',
  ],
])('lists a class whose instance another file stores, if that is no test: %s', (members, store) => {
  const home = { 'a.ts': `export class A { ${members} run() {} }` };
  expect(listed({ ...home, 'main.ts': user('A', store) })).toEqual(['singleton self-registering A']);
  expect(listed({ ...home, 'main.test.ts': user('A', store) })).toEqual([]);
});
