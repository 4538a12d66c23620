import { describe, expect, it } from 'vitest';
import { code, convert, refusal } from '../../support/project';
import { COUNTS_ON, projectOf, STRICT, STYLES } from './styles';

const FORMS = ['lazy', 'eager', 'async', 'global'];
const PLAIN = {
  ts: {
    ...STRICT,
    'db.ts':
      '/** Docs. */\nexport class Db {\n  ready = false;\n\n  async init() {\n    this.ready = true;\n  }\n}\n',
    'main.ts': `import { Db } from './db';\nexport async function open() {\n  const db = new Db();\n  await db.init();\n  return db;\n}\n`,
  },
  js: {
    'db.js':
      'export class Db {\r\n\tready = false\r\n\r\n\tasync init() {\r\n\t\tthis.ready = true\r\n\t}\r\n}\r\n',
    'main.js': `import { Db } from './db'\r\nexport async function open() {\r\n\tconst db = new Db()\r\n\tawait db.init()\r\n\treturn db\r\n}\r\n`,
  },
};

describe('a change of form', () => {
  describe.each([
    ['ts', true],
    ['js', false],
  ])('in %s, test seam %s', (language, testSeam) => {
    const direct = new Map();
    const made = (form) => {
      if (!direct.has(form))
        direct.set(form, convert(PLAIN[language], 'Db', 'singleton', { form, testSeam }).files);
      return direct.get(form);
    };
    const pairs = FORMS.flatMap((from) => FORMS.filter((to) => to !== from).map((to) => [from, to]));

    it.each(pairs)('from %s gives what a conversion to %s gives', (from, form) => {
      const changed = convert(made(from), 'Db', 'singleton', { form });
      expect(changed.files).toEqual(made(form));
      expect(changed.codes).toEqual(from === 'async' ? ['initializer-repeated'] : []);
    });
  });

  it.each(Object.keys(STYLES).map((style, index) => [style, index % 2 ? 'global' : 'eager']))(
    'takes a singleton with %s to another form',
    (style, wish) => {
      const isAlready = /constant|public field|static block/.test(style)
        ? wish === 'eager'
        : /globalThis/.test(style);
      convert(projectOf(STYLES[style]), 'Counter', 'singleton', { form: isAlready ? 'lazy' : wish }).run(
        COUNTS_ON,
      );
    },
  );

  const BUS = code`
    export class Bus {
      /** The only one. */
      private static current: Bus | null = null;

      /** Gives the bus. */
      static getInstance(): Bus {
        // TODO: measure.
        if (Bus.current === null) Bus.current = new Bus();
        return Bus.current;
      }

      static exists() {
        return Bus.current !== null;
      }

      dispose() {
        Bus.current = null;
      }
    }
  `;

  it('keeps comments, and the meaning of code that looks at the store or empties it', () => {
    const result = convert({ 'bus.ts': BUS }, 'Bus', 'singleton', { form: 'global' });
    expect(result.codes).toEqual([]);
    for (const comment of ['The only one.', 'Gives the bus.', 'TODO: measure.'])
      expect(result.files['bus.ts']).toContain(comment);
    result.run(`
      import { Bus } from './bus';
      assert.equal(Bus.exists(), false);
      const bus = Bus.getInstance();
      assert.equal(Bus.exists(), true);
      bus.dispose();
      assert.equal(Bus.exists(), false);
    `);
  });

  it('refuses the eager form where the store is emptied', () => {
    expect(refusal({ 'bus.ts': BUS }, 'Bus', 'singleton', { form: 'eager' })).toMatchObject({
      code: 'instance-replaced',
      at: 'bus.ts: Bus.current = null',
    });
  });

  const lazy = (members, below = '') =>
    `export class A {\n  private static instance?: A;\n  static getInstance() { return (A.instance ??= new A()); }\n  ${members}\n}\n${below}`;

  it.each([
    ['eager', 'not-yet-initialized', lazy('n = 1; static first: number = A.getInstance().n;')],
    ['async', 'cannot-await', lazy('async init() {}', 'export const get = A.getInstance;')],
    ['async', 'store-in-use', lazy('async init() {} static has() { return !!A.instance; }')],
    ['global', 'called-on-subclass', lazy('', 'class B extends A {}\nB.getInstance();')],
    ['global', 'accessor-does-more', lazy('').replace('{ return', '{ console.log(1); return')],
  ])('refuses %s with %s', (form, reason, source) => {
    expect(refusal({ 'a.ts': source }, 'A', 'singleton', { form }).code).toBe(reason);
  });

  it.each([
    ['console.log(1);', ['later-initialization']],
    ['this.n++;', []],
  ])('warns that an eager instance is made later only if that shows: %s', (body, codes) => {
    const source = `export class A {\n  static readonly instance = new A();\n  n = 0;\n  private constructor() { ${body} }\n}\n`;
    expect(convert({ 'a.ts': source }, 'A', 'singleton', { form: 'lazy' }).codes).toEqual(codes);
  });

  it('merges the start of a caller that awaited the accessor already', () => {
    const caller = 'export async function f() { const a = await A.getInstance(); await a.init(); return a; }';
    const result = convert({ 'a.ts': lazy('async init() {}', caller) }, 'A', 'singleton', { form: 'async' });
    expect(result.codes).toEqual([]);
    expect(result.files['a.ts']).toContain('{ const a = await A.getInstance(); return a; }');
  });

  it('does not start an instance after the statement that uses it', () => {
    const caller = 'export async function f() { const a = await A.getInstance(), n = a.n; return n; }';
    const { files } = convert({ 'a.ts': lazy('n = 0; async init() { this.n++; }') }, 'A', 'singleton', {
      form: 'async',
    });
    expect(refusal({ 'a.ts': files['a.ts'] + caller }, 'A', 'singleton', { form: 'lazy' }).code).toBe(
      'cannot-await',
    );
  });

  it('drops the parameters of an accessor that becomes eager, with their tags', () => {
    const source = code`
      export class A {
        /** @type {A | undefined} */
        static #instance;
        /**
         * Gives it.
         * @param {number} [size] How large.
         * @returns {A} The one.
         */
        static get(size = 2) {
          return (A.#instance ??= new A({ size }));
        }
        /** @param {{ size: number }} options */
        constructor(options) {
          this.size = options.size;
        }
      }
      export const a = A.get(3);
    `;
    const result = convert({ 'a.js': source }, 'A', 'singleton', { form: 'eager' });
    expect(result.files['a.js']).toContain(
      '   * Gives it.\n   * @returns {A} The one.\n   */\n  static get() {',
    );
    result.run(`import { a } from './a'; assert.equal(a.size, 3);`);
  });

  it.each(['eager', 'global'])('keeps a generic accessor generic as it becomes %s', (form) => {
    const { files } = convert(
      {
        'a.ts':
          'export class Box<T> { item?: T; }\nexport const n: number | undefined = new Box<number>().item;',
      },
      'Box',
      'singleton',
    );
    expect(convert(files, 'Box', 'singleton', { form }).files['a.ts']).toContain(
      'static getInstance<T>(): Box<T>',
    );
  });

  it('keeps an interface as the type of the store, so that a setter still takes it', () => {
    const source = code`
    export interface Sink { write(): void }
    export class Log implements Sink {
      private static instance: Sink | null = null;
      private lines = 0;
      static getInstance(): Sink { return (this.instance ??= new Log()); }
      static use(sink: Sink | null) { this.instance = sink; }
      write() { this.lines++; }
    }
  `;
    convert({ 'log.ts': source }, 'Log', 'singleton', { form: 'global' }).run(`
    import { Log } from './log';
    const fake = {};
    Log.use(fake);
    assert.equal(Log.getInstance(), fake);
    Log.use(null);
    assert.ok(Log.getInstance() instanceof Log);
  `);
    expect(refusal({ 'log.ts': source }, 'Log', 'singleton', { form: 'eager' }).code).toBe(
      'instance-replaced',
    );
  });

  it('moves the docs of a field that callers read to the getter that replaces it', () => {
    const source =
      'export class A {\n  n = 1;\n}\n/**\n * The one.\n * @type {A}\n */\nA.instance = new A();\n';
    const { files } = convert({ 'a.js': source }, 'A', 'singleton', { form: 'lazy' });
    expect(files['a.js']).toContain(
      '  /**\n   * The one.\n   * @returns {A}\n   */\n  static get instance() {',
    );
    expect(files['a.js']).toMatch(/n = 1;\n}\n$/);
  });

  it("refuses an eager instance whose accessor's default is not yet initialized", () => {
    const source =
      'export class A { static instance?: A; static get(n = LATE) { return (A.instance ??= new A(n)); } constructor(n: number) {} }\nconst LATE = 1;';
    expect(refusal({ 'a.ts': source }, 'A', 'singleton', { form: 'eager' })).toMatchObject({
      code: 'not-yet-initialized',
      at: 'a.ts: LATE',
    });
  });
});

describe.each(['eager', 'global'])('a change to the %s form', (form) => {
  const source = 'export class A { static one?: A; static get() { return (this.one ??= new this()); } }\n';

  it('warns where the class is passed to code that may empty its store', () => {
    const files = { 'a.ts': `${source}export const reset = () => Reflect.set(A, 'one', undefined);` };
    expect(convert(files, 'A', 'singleton', { form }).notes).toMatchObject([
      { code: 'class-as-value', at: 'a.ts: A' },
    ]);
  });

  it('is refused where `new this()` may make a subclass that is passed on', () => {
    const files = {
      'a.ts': `${source}class B extends A {}\nconst get = (type: typeof A) => type.get();\nget(B);`,
    };
    expect(refusal(files, 'A', 'singleton', { form })).toMatchObject({
      code: 'called-on-subclass',
      at: 'a.ts: B',
    });
  });
});
