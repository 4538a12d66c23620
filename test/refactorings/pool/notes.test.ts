import { createRequire } from 'node:module';
import { beforeAll, describe, expect, it } from 'vitest';
import { code, convert, run } from '../../support/project';
import { appearanceOf, poolEach } from './support';

const BASE = 'class Base { constructor(public make?: unknown) {} }\n';

/** A name, the source, the note's code, and the text that it points at. */
const REFUSALS = [
  [
    'freezes itself',
    'export class Item { constructor(readonly x: number) { Object.freeze(this); } }',
    'frozen-instance',
    'Object.freeze(this)',
  ],
  [
    'is sealed but needs keys deleted',
    'export class Item { declare a?: 1; constructor() { Object.seal(this); } }',
    'frozen-instance',
    'Object.seal(this)',
  ],
  [
    'returns another object',
    'export class Item { constructor(other?: Item) { if (other) return other; } }',
    'constructor-returns',
    'return other;',
  ],
  [
    'has a default that reads it',
    'export class Item { size = 1; constructor(public x = this.size) {} }',
    'default-reads-this',
    'this',
  ],
  [
    'computes the name of a field',
    'export class Item { [String(Math.random())] = 1; }',
    'computed-field',
    'String(Math.random())',
  ],
  [
    'defines a fixed property',
    "export class Item { constructor() { Object.defineProperty(this, 'a', { configurable: false }); } }",
    'fixed-property',
    'configurable: false',
  ],
  [
    'works between two calls of super',
    `${BASE}export class Item extends Base { constructor(x: 1) { if (x) { super(); this.make = 1; } else super(); } }`,
    'tangled-super',
    'this',
  ],
  [
    'changes a variable that the base was lent',
    `${BASE}export class Item extends Base { constructor(x: number) { super(() => x); x++; } }`,
    'tangled-super',
    'x',
  ],
  ['extends a built-in', 'export class Item extends Map {}', 'inherited-state', 'Map'],
  [
    'inherits a #private field',
    'class Base { #n = 0; next() { return this.#n++; } }\nexport class Item extends Base {}',
    'inherited-state',
    '#n',
  ],
  [
    'inherits a function that is tied to it',
    'class Base { n = 0; next = () => this.n++; }\nexport class Item extends Base {}',
    'inherited-state',
    'this',
  ],
  [
    'has only a reset() that takes its time',
    'export class Item extends Map { async reset() { await 0; this.clear(); } }',
    'inherited-state',
    'Map',
  ],
];

const WARNINGS = [
  [
    'has a decorated member',
    'const memo = (f: any, _: unknown) => f;\nexport class Item { @memo size() { return 1; } }',
    'decorated-member',
    '@memo',
  ],
  [
    'keeps state in a table',
    'const sizes = new WeakMap();\nexport class Item { measure() { sizes.set(this, 1); } }',
    'outside-state',
    'sizes',
  ],
  [
    'defines a property',
    "export class Item { constructor() { Object.defineProperty(this, 'a', { value: 1 }); } }",
    'made-configurable',
    '{ value: 1 }',
  ],
  [
    'leaves inherited state to reset()',
    'export class Item extends Map { reset() { this.clear(); } }',
    'relies-on-reset',
    'reset',
  ],
];

const RESETTING = code`
  class Counter {
    #count: number;
    constructor(start: number) { this.#count = start; }
    next() { return ++this.#count; }
    restart() { this.#count = 0; }
  }
  export class Item extends Counter {
    declare log?: number[];
    constructor(start: number, public label: string) { super(start); }
    reset() { this.restart(); this.log!.length = 0; }
  }`;

describe('a class that', () => {
  let pooled;
  beforeAll(() => {
    const sources = Object.fromEntries([...REFUSALS, ...WARNINGS].map(([name, source]) => [name, source]));
    // The compiler objects to this source as it is.
    sources['computes the name of a field'] = `// @ts-nocheck\n${sources['computes the name of a field']}`;
    const renewed =
      'const sizes = new WeakMap();\nexport class Item { constructor() { sizes.set(this, 0); } grow() { sizes.set(this, 1); } }';
    pooled = poolEach({ ...sources, renewed, resetting: RESETTING });
  });

  it.each(REFUSALS)('%s is refused', (name, _, code, at) => {
    expect(pooled(name)).toMatchObject({
      status: 'refused',
      notes: [{ code, at, message: expect.stringContaining('Item') }],
    });
  });

  it.each(WARNINGS)('%s gets a warning', (name, _, code, at) => {
    expect(pooled(name)).toMatchObject({
      status: 'ready',
      notes: [{ code, at, message: expect.stringContaining('Item') }],
    });
  });

  it('renews its entry in a table gets none', () => expect(pooled('renewed').codes).toEqual([]));

  it('has reset() runs it on the object as its last user left it, and then renews its own fields', () => {
    const { Item } = pooled('resetting').after();
    const item = Item.acquire(0, 'first');
    item.log = [item.next()];
    Item.release(item);
    expect(Item.acquire(0, 'second')).toBe(item);
    expect([item.next(), { ...item }]).toEqual([1, { label: 'second' }]);
  });
});

it.each([
  ['Base', 'Sub'],
  ['Sub', 'Base'],
])('pools %s and then %s, each in a file of its own', (first, second) => {
  let files = {
    'base.js': code`
      class Root {
        constructor() {
          Object.defineProperty(this, 'id', { value: 1 });
        }
      }
      export class Base extends Root {
        constructor(x) {
          super();
          this.list = [x];
        }
      }`,
    'sub.js': "import { Base } from './base.js';\nexport class Sub extends Base {\n  age = 0;\n}\n",
  };
  for (const name of [first, second])
    files = convert(files, name, 'pool', {}, { file: `${name.toLowerCase()}.js` }).files;
  run(
    files,
    `import { Base } from './base.js'; import { Sub } from './sub.js';
    const sub = Sub.acquire(1);
    sub.list.push(sub.age++);
    assert.throws(() => Base.release(sub));
    Sub.release(sub);
    assert.equal(Sub.acquire(2), sub);
    assert.equal(JSON.stringify(sub), '{"list":[2],"age":0}');`,
  );
});

it('restores what an EventEmitter holds', () => {
  const source = code`
    const { EventEmitter } = require('node:events');
    class Job extends EventEmitter {
      tries = 0;
    }
    module.exports = { Job };`;
  const { files, codes } = convert({ 'job.cjs': source }, 'Job', 'pool', {}, { brokenBefore: true });
  const module = { exports: {} };
  new Function('module', 'require', files['job.cjs'])(module, createRequire(import.meta.url));
  const { Job } = module.exports;
  const job = Job.acquire();
  const asNew = appearanceOf(job);
  job
    .on('done', () => job.tries++)
    .setMaxListeners(1)
    .emit('done');
  Job.release(job);
  expect(Job.acquire()).toBe(job);
  expect([codes, job.emit('done'), appearanceOf(job)]).toEqual([['reallocated'], false, asNew]);
});
