import { relative } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { applyEdits } from '../../../src/syntax/text-edits';
import { code, compileErrors, convert, plan, run, tsconfig } from '../../support/project';
import { poolEach } from './support';

const ITEM = code`
  export class Item {
    age = 0;
    constructor(public x: number) {
      if (x < 0) throw new RangeError('negative');
    }
  }`;

const MODULES = {
  plain: ITEM,
  small: { source: ITEM, options: { maxIdle: 1 } },
  capped: { source: ITEM, options: { maxActive: 2 } },
  extended: `${ITEM}\nexport class Special extends Item { constructor() { super(1); } }`,
  nested: {
    options: { maxActive: 2 },
    source:
      'export class Item { next?: Item; constructor(depth: number) { if (depth > 1) this.next = new Item(depth - 1); } }',
  },
  lockable: 'export class Item { age = 0; lock() { Object.freeze(this); } }',
  empty: 'export class Item {}',
};

describe.each([
  ['a #private flag', {}],
  ['no #private fields', { target: 'es5', lib: ['es5', 'es2015.collection'] }],
  ['no WeakSet', { target: 'es5', lib: ['es5'] }],
])('the pool, with %s', (_, options) => {
  let pooled;
  beforeAll(() => void (pooled = poolEach(MODULES, options)));
  const load = (name) => pooled(name).after();

  it('never hands one object to two owners', () => {
    for (const { Item } of [load('plain'), load('empty')]) {
      const first = Item.acquire(1);
      expect(Item.acquire(1)).not.toBe(first);
      Item.release(first);
      expect(() => Item.release(first)).toThrow('This Item is not in use');
      expect(Item.acquire(2)).toBe(first);
      expect(Item.acquire(3)).not.toBe(first);
    }
  });

  it('takes back nothing foreign', () => {
    const { Item, Special } = load('extended');
    const foreign = [
      { ...Item.acquire(1) },
      Object.create(Item.acquire(1)),
      new Special(),
      load('extended').Item.acquire(1),
      null,
    ];
    for (const object of foreign) expect(() => Item.release(object)).toThrow();
    expect(foreign).not.toContain(Item.acquire(1));
    expect({ ...new Special() }).toEqual({ x: 1, age: 0 });
  });

  it('keeps at most maxIdle, and still catches a second release of one that it dropped', () => {
    const { Item } = load('small');
    const [kept, dropped] = [Item.acquire(1), Item.acquire(2)];
    [kept, dropped].forEach(Item.release);
    expect(() => Item.release(dropped)).toThrow();
    expect(Item.acquire(3)).toBe(kept);
    expect(Item.acquire(4)).not.toBe(dropped);
  });

  it('lets no more than maxActive out', () => {
    const { Item } = load('capped');
    expect(Item.available).toBe(2);
    const first = Item.acquire(1);
    expect([Item.available, Item.tryAcquire(2).x, Item.available, Item.tryAcquire(3)]).toEqual([
      1,
      2,
      0,
      undefined,
    ]);
    expect(() => Item.acquire(3)).toThrow('No Item is available');
    Item.release(first);
    expect(() => Item.release(first)).toThrow();
    expect(Item.available).toBe(1);
  });

  it('loses no capacity to a constructor that throws, on a new object or a reused one', () => {
    const { Item } = load('capped');
    expect(() => Item.acquire(-1)).toThrow(RangeError);
    Item.release(Item.acquire(1));
    expect(() => Item.tryAcquire(-1)).toThrow(RangeError);
    expect([Item.available, Item.acquire(1).x, Item.acquire(2).x]).toEqual([2, 1, 2]);
  });

  it('holds the cap when a constructor acquires too', () => {
    const { Item } = load('nested');
    expect(() => Item.acquire(3)).toThrow('No Item is available');
    expect(Item.available).toBe(2);
    Item.acquire(2);
    expect(Item.available).toBe(0);
  });

  it('drops an object that has frozen itself', () => {
    const { Item } = load('lockable');
    const item = Item.acquire();
    item.lock();
    Item.release(item);
    expect(Object.isFrozen(Item.acquire())).toBe(false);
  });
});

it('writes what a person would, and warns of nothing', () => {
  const source = code`
    export class Spark {
      age = 0;

      constructor(public x: number) {}
    }
    `;
  const { files, codes } = convert({ 'spark.ts': source }, 'Spark', 'pool');
  expect(codes).toEqual([]);
  expect(files['spark.ts']).toBe(code`
    export class Spark {
      private static readonly MAX_IDLE = 64;
      private static readonly idle: Spark[] = [];

      #inUse = true;

      x!: number;
      age!: number;

      private constructor(x: number) {
        this.initialize(x);
      }

      static acquire(x: number): Spark {
        const spark = Spark.idle.pop();
        if (!spark) return new Spark(x);
        spark.initialize(x);
        spark.#inUse = true;
        return spark;
      }

      static release(spark: Spark): void {
        if (!spark.#inUse) throw new Error('This Spark is not in use');
        spark.#inUse = false;
        if (Spark.idle.length < Spark.MAX_IDLE) Spark.idle.push(spark);
      }

      private initialize(x: number): void {
        this.x = x;
        this.age = 0;
      }
    }
    `);
});

it.each([
  ['BufferedMessageWriter', 'writer'],
  ['InterleavedBuffer3D', 'buffer'],
  ['Vector3', 'vector'],
  ['GeneratedClass', 'instance'],
])('calls a %s %s', (name, local) => {
  const { files } = convert({ 'a.ts': `export class ${name} { size = 0; }` }, name, 'pool');
  expect(files['a.ts']).toContain(`release(${local}: ${name})`);
});

it("moves a parameter property's JSDoc to its field", () => {
  const source = code`
    export class Spark {
      constructor(
        /** In metres. */
        public x: number,
      ) {}
    }`;
  const text = convert({ 'a.ts': source }, 'Spark', 'pool').files['a.ts'];
  expect(text).toContain('  /** In metres. */\n  x!: number;');
  expect(text).toContain('constructor(\n    x: number,\n');
});

it('deletes nothing for what a static block puts on the prototype', () => {
  const source = 'export class Spark { static { this.prototype.isSpark = true; } x = 0; }';
  expect(
    convert({ 'a.js': source }, 'Spark', 'pool', {}, { brokenBefore: true }).files['a.js'],
  ).not.toContain('delete');
});

it('pools unchecked JavaScript that reads any key of its options', () => {
  const source = code`
    export class Spark {
      /**
       * @param {Object} options
       * @param {number} options.size
       */
      constructor(options) {
        this.options = options || {};
        this.size = this.options.size;
      }
    }`;
  expect(plan({ 'a.js': source }, 'Spark', 'pool').status).toBe('ready');
});

it('follows tabs, CRLF and missing semicolons, and keeps every comment', () => {
  const source = code`
    export class Spark {
    \t// above
    \tage = /* inside */ 0 // beside

    \tconstructor(/* before */ public x: number) { // opening
    \t\t// first
    \t\tthis.age += x
    \t\t// last
    \t}
    }
    `.replaceAll('\n', '\r\n');
  const text = convert({ 'spark.ts': source }, 'Spark', 'pool').files['spark.ts'];
  for (const comment of source.match(/\/\/ \w+|\/\* \w+ \*\//g)) expect(text).toContain(comment);
  expect(text).not.toMatch(/[^\r]\n|^\t* |;/m);
});

it('keeps readonly for callers, and lets literals in a file that never names the class stand in for it', () => {
  const files = {
    'tsconfig.json': tsconfig(),
    'point.ts':
      'export class Point { constructor(readonly x: number) {} }\nexport const draw = (point: Point) => point.x;\nexport const origin = new Point(0);',
    'main.ts': "import { draw, origin } from './point';\ndraw({ x: 1 });\n// @ts-expect-error\norigin.x = 1;",
  };
  const script =
    "import { Point, origin } from './point'; Point.release(origin); console.log(Point.acquire(2) === origin, origin)";
  expect(convert(files, 'Point', 'pool').run(script)).toMatch(/^true \w+ { x: 2 }$/);
});

it.each([
  ['a callback that it keeps', 'constructor(private take: (value: T) => void) {}', 'Box<Animal>', 'Box<Dog>'],
  [
    'a cell that it only reads',
    'private value?: T; constructor(cell: { get: () => T; set: (value: T) => void }) { this.value = cell.get(); }',
    'Box<Dog>',
    'Box<Animal>',
  ],
  ['a value that it drops', 'private size = 0; constructor(value?: T) {}', 'Box<Dog>', 'Box<string>'],
])('keeps the variance of a generic class that takes %s', (_, members, given, wanted) => {
  const files = {
    'tsconfig.json': tsconfig(),
    'box.ts': `export class Box<T> { ${members} }`,
    'types.ts': code`
      import type { Box } from './box';
      interface Animal { name: string }
      interface Dog extends Animal { barks: true }
      export type Given = ${given};
      export type Wanted = ${wanted};`,
    'main.ts':
      "import type { Given, Wanted } from './types';\nexport const pass = (box: Given): Wanted => box;",
  };
  const script = code`
    import { Box } from './box';
    const argument = { get: () => 1 };
    const box = Box.acquire(argument);
    Box.release(box);
    console.log(Box.acquire(argument) === box);`;
  expect(convert(files, 'Box', 'pool').run(script)).toBe('true');
});

it.each([
  ["JSON.parse('1')", 'any'],
  ['connect()', 'ReturnType<typeof connect>'],
  ['far()', 'ReturnType<typeof far>'],
])('gives a field that has its type from the constructor, as from %s, that type', (value, type) => {
  const files = {
    'tsconfig.json': tsconfig(),
    'a.ts': `import { connect, far } from './b';\nexport class A {\n  value;\n  constructor() {\n    this.value = ${value};\n  }\n}`,
    'b.ts': code`
      import { farther } from './c';
      export interface Link { port: number }
      export const connect = (): Link => ({ port: 1 });
      export const far = () => farther();`,
    'c.ts': "import { farthest } from './d';\nexport const farther = () => farthest();",
    'd.ts': 'export const farthest = () => 5;',
  };
  expect(convert(files, 'A', 'pool').files['a.ts']).toContain(`value!: ${type};`);
});

describe('a class with more dependents than can be checked', () => {
  const ITEM_WITH_METHOD = 'export class Item { x = 1; grow() { this.x++; } }';
  const TAKE = "import type { Item } from './item';\nexport const take = (item: Item) => item.grow();";
  const pooled = (item, given) =>
    convert(
      {
        'tsconfig.json': tsconfig(),
        'item.ts': item,
        'take.ts': TAKE,
        'given.ts': given,
        'main.ts': `import { take } from './take';\nimport { given } from './given';\ntake(given);\n// ${'-'.repeat(400_000)}`,
      },
      'Item',
      'pool',
    ).files['item.ts'];

  it('gets the flag where nothing can stand in for it', () => {
    const given = "import { Item } from './item';\nexport const given = new Item();\ngiven.grow();";
    expect(pooled(ITEM_WITH_METHOD, given)).toContain('#inUse');
  });

  it.each([
    [
      'its base, which has the only protected member',
      'export class Base { protected x = 1; grow() {} }\nexport class Item extends Base { override grow() {} }',
      "import { Base } from './item';\nexport const given = new Base();",
    ],
    [
      'a sibling',
      'export class Base { private x = 1; size() {} }\nexport class Item extends Base { grow() {} }',
      "import { Base } from './item';\nexport const given = new (class extends Base { grow() {} })();",
    ],
    [
      'a mapped type',
      ITEM_WITH_METHOD,
      "import type { Item } from './item';\nexport declare const given: Readonly<Item>;",
    ],
    [
      'a mapped type of a subclass',
      `${ITEM_WITH_METHOD}\nexport class Sub extends Item {}`,
      "import type { Sub } from './item';\nexport declare const given: Readonly<Sub>;",
    ],
    [
      'what a function makes of it',
      ITEM_WITH_METHOD,
      "import { Item } from './item';\ndeclare function reactive<T>(value: T): { [K in keyof T]: T[K] };\nexport const given = reactive(new Item());",
    ],
  ])('lets %s stand in for it', (_, item, given) => {
    expect(pooled(item, given)).not.toContain('#inUse');
  });
});

it.each([
  'export class A { #kept = 1; constructor() { this.list = [1]; } size() { return this.list.length; } }',
  'export class A { #kept = 1; list = [1]; }',
  'export class A { #kept = 1; list; constructor() { this.list = [1]; } }',
  'class B { constructor(a) { this.a = a; } }\nexport class A extends B { list = [1]; add = (x) => x + this.a; constructor(a = 1) { const c = JSON.parse(`${a}`); super(c); this.c = c; } }',
])('keeps the types that strict TypeScript sees in unchecked JavaScript: %s', (source) => {
  const files = {
    'tsconfig.json': tsconfig({ allowJs: true }),
    'a.js': source,
    'made.ts': "import { A } from './a';\nexport const made = new A();",
    'user.ts':
      "import { made } from './made';\nexport const sizes: number[] = made.list.map((size) => size);",
  };
  const { status, changes, root } = plan(files, 'A', 'pool');
  expect(status).toBe('ready');
  for (const { path, original, edits } of changes) files[relative(root, path)] = applyEdits(original, edits);
  expect(compileErrors(files).filter((error) => !error.startsWith('/a.js'))).toEqual([]);
  const script =
    "import { A } from './a'; import { made } from './made'; made.list.push(2); A.release(made); console.log(A.acquire() === made, made.list)";
  expect(run(files, script)).toBe('true [ 1 ]');
});
