import { code, tsconfig } from '../../support/project';

export const STRICT = {
  'tsconfig.json': tsconfig({
    noUnusedLocals: true,
    noImplicitOverride: true,
    declaration: true,
    verbatimModuleSyntax: true,
  }),
};

/**
 * A singleton `Counter` in each way that people write one: the file, and how a caller gets the instance. Every one
 * starts with a `count` of 1.
 */
export const STYLES = {
  'an if': [
    'counter.ts',
    'Counter.getInstance()',
    code`
      export class Counter {
        private static instance: Counter;
        count = 1;
        private constructor() {}
        public static getInstance(): Counter {
          if (!Counter.instance) {
            Counter.instance = new Counter();
          }
          return Counter.instance;
        }
      }
    `,
  ],
  'a getter, this and null': [
    'counter.ts',
    'Counter.current',
    code`
      export class Counter {
        static #one: Counter | null = null;
        count = 1;
        static get current() {
          if (this.#one === null) this.#one = new this();
          return this.#one;
        }
      }
    `,
  ],
  'an early return and a local': [
    'counter.ts',
    'Counter.shared()',
    code`
      export class Counter {
        private static cached?: Counter;
        count = 0;
        static shared(): Counter {
          if (Counter.cached) return Counter.cached;
          const made = new Counter();
          made.count++;
          Counter.cached = made;
          return made;
        }
      }
    `,
  ],
  'a private set-up': [
    'counter.ts',
    'Counter.getInstance()',
    code`
      export class Counter {
        private static instance: Counter;
        count = 0;
        static getInstance(): Counter {
          if (!this.instance) {
            this.instance = new Counter();
            this.instance.start();
          }
          return this.instance;
        }
        private start() {
          this.count++;
        }
      }
    `,
  ],
  'a helper': [
    'counter.ts',
    'Counter.getInstance()',
    code`
      export class Counter {
        private static instance: Counter | undefined;
        private constructor(public count: number) {}
        static getInstance(): Counter {
          return Counter.instance || (Counter.instance = Counter.create());
        }
        private static create() {
          const start = 1;
          return new Counter(start);
        }
      }
    `,
  ],
  'a module variable': [
    'counter.ts',
    'Counter.getInstance()',
    code`
      let instance: Counter | undefined;

      export class Counter {
        count = 1;
        static getInstance() {
          instance = instance ? instance : new Counter();
          return instance;
        }
      }
    `,
  ],
  'a module constant': [
    'counter.ts',
    'Counter.getInstance()',
    code`
      export class Counter {
        count = 1;
        static getInstance(): Counter {
          return only;
        }
      }

      const only = new Counter();
    `,
  ],
  'a public field': [
    'counter.ts',
    'Counter.INSTANCE',
    code`
      export class Counter {
        static readonly INSTANCE = new Counter();
        count = 1;
        private constructor() {}
      }
    `,
  ],
  'a holder': [
    'counter.ts',
    'Counter.getInstance()',
    code`
      function lazy<T>(make: () => T) {
        let value: T | undefined;
        return () => (value ??= make());
      }

      export class Counter {
        private static readonly instance = lazy(() => new Counter());
        count = 1;
        static getInstance(): Counter {
          return Counter.instance();
        }
      }
    `,
  ],
  'a slot of globalThis': [
    'counter.ts',
    'Counter.getInstance()',
    code`
      const KEY = Symbol.for('app.counter');
      const slots = globalThis as Record<symbol, Counter | undefined>;

      export class Counter {
        count = 1;
        static getInstance(): Counter {
          return (slots[KEY] ??= new Counter());
        }
      }
    `,
  ],
  'a guarded constructor': [
    'counter.js',
    'Counter.getInstance()',
    code`
      export class Counter {
        /** @type {Counter | undefined} */
        static instance;
        count = 1;
        constructor() {
          if (Counter.instance) {
            return Counter.instance;
          }
          Counter.instance = this;
        }
        static getInstance() {
          return Counter.instance ?? new Counter();
        }
      }
    `,
  ],
  'an assignment below the class': [
    'counter.js',
    'Counter.instance',
    code`
      export class Counter {
        constructor() {
          this.count = 1;
        }
        static get instance() {
          if (this.mInstance == null) {
            this.mInstance = new Counter();
          }
          return this.mInstance;
        }
      }
      /** @type {Counter | null} */
      Counter.mInstance = null;
    `,
  ],
  'a static block': [
    'counter.js',
    'Counter.getInstance()',
    'export class Counter { static { this.INSTANCE = new Counter(); } count = 1; static getInstance() { return Counter.INSTANCE; } }',
  ],
};

/** A project with the singleton and a caller, which exports `next()`. */
export function projectOf([file, access, source]) {
  const isScript = file.endsWith('.js');
  const caller = `import { Counter } from './counter';\n\nexport const next = () => ${access}.count++;\n`;
  return { [file]: source, [isScript ? 'main.js' : 'main.ts']: caller, ...(isScript ? {} : STRICT) };
}

export const COUNTS_ON = `import { next } from './main'; assert.deepEqual([next(), next()], [1, 2]);`;
