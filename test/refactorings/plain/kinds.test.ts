// Whatever the explorer lists as a singleton goes plain and takes the seam, or is refused by what is in the way.
import { describe, expect, it } from 'vitest';
import { PatternIndex } from '../../../src/engine/scan/pattern-index';
import { code, convert, refusal, run, tsconfig, workspaceAt, writeProject } from '../../support/project';

const caller = (access) =>
  `import { Counter } from './counter';\n\nexport const next = () => ${access}.count++;\n`;

const typed = (access, source) => ({
  'counter.ts': source,
  'main.ts': caller(access),
  'tsconfig.json': tsconfig({ noUnusedLocals: true }),
});

const untyped = (access, source) => ({ 'counter.js': source, 'main.js': caller(access) });

const listingOf = (files) =>
  new PatternIndex()
    .find(workspaceAt(writeProject(files)), {}, () => {})
    .find(({ pattern, name }) => pattern === 'singleton' && name === 'Counter');

const KINDS = {
  'a holder class': typed(
    'Counter.getInstance()',
    code`
      class Holder {
        static counter: Counter | undefined;
      }

      export class Counter {
        count = 1;
        static getInstance(): Counter {
          return (Holder.counter ??= new Counter());
        }
      }
    `,
  ),
  'a holder class below, with other work': typed(
    'Counter.getInstance()',
    code`
      export class Counter {
        count = 1;
        static getInstance(): Counter {
          return Holder.instance;
        }
      }

      class Holder {
        static readonly start = 1;
        static readonly instance: Counter = new Counter();
      }

      export const start = Holder.start;
    `,
  ),
  'an object of state': typed(
    'Counter.getInstance()',
    code`
      const state: { instance: Counter | null } = { instance: null };

      export class Counter {
        count = 1;
        static getInstance(): Counter {
          if (state.instance === null) state.instance = new Counter();
          return state.instance;
        }
      }
    `,
  ),
  'a merged namespace': typed(
    'Counter.INSTANCE',
    code`
      export class Counter {
        count = 1;
      }

      export namespace Counter {
        export const INSTANCE = new Counter();
      }
    `,
  ),
  'a function called on the spot': typed(
    'Counter.instance',
    code`
      export class Counter {
        private static readonly shared = (() => {
          const made = new Counter();
          made.start();
          return made;
        })();
        count = 0;
        private constructor() {}
        static get instance(): Counter {
          return Counter.shared;
        }
        start(): void {
          this.count++;
        }
      }
    `,
  ),
  'a free function that makes it': typed(
    'Counter.get()',
    code`
      function started(): Counter {
        const made = new Counter();
        made.count++;
        return made;
      }

      export class Counter {
        private static instance?: Counter;
        count = 0;
        static get(): Counter {
          return (Counter.instance ??= started());
        }
      }
    `,
  ),
  'a private method that stores it': typed(
    'Counter.getInstance()',
    code`
      export class Counter {
        private static instance: Counter;
        count = 1;
        static getInstance(): Counter {
          if (!this.instance) Counter.init();
          return Counter.instance;
        }
        private static init(): void {
          Counter.instance = new Counter();
        }
      }
    `,
  ),
  'a choice, a helper, steps after it and a second accessor': typed(
    'Counter.instance',
    code`
      export class Counter {
        private static one: Counter;
        constructor(public count: number) {}
        static get instance(): Counter {
          return Counter.getInstance();
        }
        static getInstance(): Counter {
          if (!Counter.one) {
            Counter.one = Counter.make();
            Counter.one.count++;
          }
          return Counter.one;
        }
        private static make() {
          return Math.PI > 3 ? new Counter(0) : new Counter(5);
        }
      }
    `,
  ),
  'a constructor with a local and an else': untyped(
    'new Counter()',
    code`
      export class Counter {
        /** @type {Counter | undefined} */
        static instance;

        constructor() {
          const known = Counter.instance;
          if (known) {
            return known;
          } else {
            this.count = 1;
            Counter.instance = this;
          }
        }
      }
    `,
  ),
  'a holder with a block': typed(
    'Counter.getInstance()',
    code`
      function once<T>(make: () => T) {
        let value: T | undefined;
        return () => (value ??= make());
      }

      export class Counter {
        private static readonly instance = once(() => {
          const made = new Counter();
          made.count++;
          return made;
        });
        count = 0;
        static getInstance(): Counter {
          return Counter.instance();
        }
      }
    `,
  ),
  'a global that is declared as always there': typed(
    'Counter.shared()',
    code`
      declare global {
        var appCounter: Counter;
      }

      export class Counter {
        count = 1;
        static shared(): Counter {
          if (!globalThis.appCounter) globalThis.appCounter = new Counter();
          return globalThis.appCounter;
        }
      }
    `,
  ),
  'methods that make it on demand': typed(
    'Counter.tally()',
    code`
      export class Counter {
        private static instance: Counter;
        private readonly state = { count: 1 };
        static tally() {
          if (!Counter.instance) {
            Counter.instance = new Counter();
          }
          return Counter.instance.state;
        }
        static clear() {
          Counter.instance ??= new Counter();
          Counter.instance.state.count = 0;
        }
      }
    `,
  ),
  'a constructor that returns it': untyped(
    'new Counter(1)',
    code`
      /** @type {Counter | null} */
      let instance = null;

      export class Counter {
        constructor(start) {
          if (instance) return instance;
          this.count = start;
          instance = this;
        }
      }
    `,
  ),
  'a constructor that sets up once': untyped(
    'new Counter()',
    code`
      export class Counter {
        /** @type {Counter | undefined} */
        static instance;

        constructor() {
          if (!Counter.instance) {
            // Counting starts at one.
            this.count = 0;
            Counter.instance = this;
            for (const step of [1]) {
              this.count += step;
            }
          }

          return Counter.instance;
        }
      }
    `,
  ),
  'a constructor that records it': {
    ...typed(
      'Counter.getInstance()',
      code`
        export class Counter {
          private static instance: Counter | undefined;

          constructor(public count: number) {
            if (Counter.instance) throw new Error('Counter already exists');
            Counter.instance = this;
          }

          static getInstance(): Counter {
            if (!Counter.instance) throw new Error('Counter has not been created yet');
            return Counter.instance;
          }

          dispose(): void {
            if (Counter.instance === this) Counter.instance = undefined;
          }
        }
      `,
    ),
    'main.ts': `${caller('Counter.getInstance()')}\nnew Counter(1);\n`,
  },
};

const COUNTS_ON = `import { next } from './main'; assert.deepEqual([next(), next()], [1, 2]);`;

describe.each(Object.entries(KINDS))('a singleton with %s', (kind, files) => {
  it('is listed, and goes plain', () => {
    expect(listingOf(files).conversions).toEqual(expect.arrayContaining(['plain', 'singleton']));
    run(files, COUNTS_ON);
    const result = convert(files, 'Counter', 'plain');
    result.run(COUNTS_ON);
    expect(Object.values(result.files).join()).toMatch(/export const counter\b.* = .*new Counter\(/);
    expect(result.codes.filter((warning) => !warning.startsWith('no-longer'))).toEqual([]);
    expect(listingOf(result.files)?.form ?? 'module').toBe('module');
  });

  it('takes the test seam', () => {
    const result = convert(files, 'Counter', 'singleton', { testSeam: true });
    const restart = kind.includes('records') ? 'new Counter(1);' : '';
    result.run(`
      import { Counter } from './counter';
      import { next } from './main';
      next();
      Counter.resetInstance();
      ${restart}
      assert.equal(next(), 1);
      Counter.setInstance({ count: 7, state: { count: 7 } });
      assert.equal(next(), 7);
    `);
  });
});

it('makes an abstract class that keeps an object of a subclass plain', () => {
  const source =
    'export abstract class Counter {\n  private static instance?: Counter;\n  count = 1;\n  static get(): Counter { return (Counter.instance ??= new Quiet()); }\n}\nclass Quiet extends Counter {}\n';
  convert(typed('Counter.get()', source), 'Counter', 'plain').run(COUNTS_ON);
});

describe('what goes with the store', () => {
  it('is the test around a first run, and no comment', () => {
    const { files } = convert(KINDS['a constructor that sets up once'], 'Counter', 'plain');
    expect(files['counter.js']).toBe(code`
      export class Counter {
        constructor() {
          // Counting starts at one.
          this.count = 0;
          for (const step of [1]) {
            this.count += step;
          }
        }
      }

      export const counter = new Counter();
    `);
  });

  it.each([
    'a holder class',
    'a constructor that returns it',
    'an object of state',
    'a merged namespace',
    'a free function that makes it',
  ])('is all the plumbing of %s', (kind) => {
    const { files } = convert(KINDS[kind], 'Counter', 'plain');
    expect(files['counter.ts'] ?? files['counter.js']).not.toMatch(/Holder|state|namespace|started|@type/);
  });

  it('is the emptying in a method that nothing calls, with a warning', () => {
    const { notes } = convert(KINDS['a constructor that records it'], 'Counter', 'plain');
    expect(notes).toMatchObject([{ code: 'no-longer-replaced', at: expect.stringContaining('=== this') }]);
  });

  it('is a default import that several callers used, beside a named one', () => {
    const { files } = convert(
      {
        'counter.ts':
          'export type Id = 1;\nexport default class Counter { static instance = new Counter(); count = 1; }\n',
        'main.ts': `import Counter, { Id } from './counter';\nexport const id: Id = 1, n = Counter.instance.count + Counter.instance.count;\n`,
      },
      'Counter',
      'plain',
    );
    expect(files['main.ts']).toContain(`import { Id, counter } from './counter';`);
  });

  it("is what the class's own declaration file says of it", () => {
    const { files } = convert(
      {
        'counter.js': 'export class Counter { static instance = new Counter(); count = 1; }\n',
        'counter.d.ts': 'export declare class Counter {\n  static instance: Counter;\n  count: number;\n}\n',
        'main.ts': caller('Counter.instance'),
      },
      'Counter',
      'plain',
    );
    expect(files['counter.d.ts']).toBe(
      'export declare class Counter {\n  count: number;\n}\nexport declare const counter: Counter;\n',
    );
  });
});

describe('a global slot that other code reads', () => {
  const generated = convert.bind(null, typed('new Counter()', 'export class Counter {\n  count = 1;\n}\n'));

  it.each([
    ['by its name', () => KINDS['a global that is declared as always there'], 'globalThis.appCounter'],
    ['as a bare global', () => KINDS['a global that is declared as always there'], 'appCounter'],
    [
      'by its symbol',
      () => generated('Counter', 'singleton', { form: 'global' }).files,
      `(globalThis as any)[Symbol.for('counter.ts#Counter')]`,
    ],
  ])('%s is still filled', (_, filesOf, read) => {
    const files = { ...filesOf(), 'peek.ts': `export const peek = () => ${read}.count;\n` };
    convert(files, 'Counter', 'plain').run(
      `import { next } from './main'; import { peek } from './peek'; next(); assert.equal(peek(), 2);`,
    );
  });

  it('is warned of where it is written, and where another form leaves it empty', () => {
    const files = {
      ...KINDS['a global that is declared as always there'],
      'fake.ts': `export const fake = () => (globalThis.appCounter = { count: 0 });\n`,
    };
    const at = 'fake.ts: globalThis.appCounter';
    expect(convert(files, 'Counter', 'plain').notes).toContainEqual(expect.objectContaining({ at }));
    expect(convert(files, 'Counter', 'singleton', { form: 'lazy' }).notes).toMatchObject([{ at }]);
  });
});

describe('a listed singleton that cannot go plain', () => {
  const bare = 'export class Counter { count = 1; }\n';
  const imported = `import { Counter } from './counter';\n`;
  const recording =
    'export class Counter { static instance: Counter; constructor() { Counter.instance = this; } }\n';

  it.each([
    ['kept-elsewhere', 'counter.ts: only', `${bare}export const only = new Counter();`],
    ['kept-elsewhere', 'b.ts: only', bare, `${imported}export const only = new Counter();`],
    [
      'kept-elsewhere',
      'counter.ts: getCounter',
      `${bare}let one: Counter;\nexport function getCounter() { return (one ??= new Counter()); }`,
    ],
    [
      'kept-elsewhere',
      'b.ts: Counter',
      bare,
      `${imported}declare const bind: any;\nbind(Counter).toSelf().inSingletonScope();`,
    ],
    [
      'never-stored',
      'counter.ts: new Counter()',
      'export class Counter { static instance?: Counter; static get() { return Counter.instance ?? new Counter(); } }',
    ],
    [
      'shared-statics',
      'counter.ts: Counter',
      'export class Counter { static n = 0; add() { Counter.n++; } read() { return Counter.n; } }',
    ],
    [
      'started-by-hand',
      'counter.ts: init',
      'export class Counter { static instance: Counter; static init() { if (this.instance) throw new Error(); return (this.instance = new Counter()); } static get() { return this.instance; } }',
    ],
    ['made-elsewhere', 'b.ts: Counter', recording, `${imported}declare const start: any;\nstart(Counter);`],
    ['instance-replaced', 'b.ts: new Counter()', recording, `${imported}new Counter();\nnew Counter();`],
    [
      'accessor-does-more',
      'counter.ts: Counter.asked++;',
      'export class Counter { static asked = 0; static instance: Counter; constructor() { Counter.asked++; if (Counter.instance) return Counter.instance; Counter.instance = this; } }',
    ],
  ])('is refused with %s at %s', (reason, at, source, other = '') => {
    const files = { 'counter.ts': source, 'b.ts': other };
    expect(listingOf(files)).toBeDefined();
    expect(refusal(files, 'Counter', 'plain')).toMatchObject({ code: reason, at });
  });

  it('is not offered that in its row', () => {
    const source =
      'export class Counter { static instance?: Promise<Counter>; static async get() { return (this.instance ??= Promise.resolve(new Counter())); } }';
    expect(listingOf({ 'counter.ts': source }).conversions).not.toContain('plain');
  });
});

describe('a class that is not listed', () => {
  it('becomes a singleton, though it has a default value', () => {
    const files = typed(
      'new Counter()',
      'export class Counter {\n  static readonly initial = new Counter();\n  count = 1;\n}\n',
    );
    expect(listingOf(files)).toBeUndefined();
    convert(files, 'Counter', 'singleton').run(COUNTS_ON);
  });

  it('becomes a multiton, though it caches something else by key', () => {
    const source = code`
      export class Counter {
        private static readonly steps = new Map<string, () => number>();
        count = 1;
        constructor(readonly topic: string) {}
        static stepFor(topic: string) {
          const known = Counter.steps.get(topic);
          if (known) return known;
          const counter = new Counter(topic);
          const step = counter.step.bind(counter);
          Counter.steps.set(topic, step);
          return step;
        }
        step() {
          return this.count++;
        }
      }
    `;
    convert(typed(`new Counter('a')`, source), 'Counter', 'multiton').run(COUNTS_ON);
  });
});
