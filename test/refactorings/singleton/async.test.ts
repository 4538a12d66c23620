import { describe, expect, it } from 'vitest';
import { code, convert, plan, refusal, tsconfig } from '../../support/project';
import { STRICT } from './styles';

const ASYNC = { form: 'async' };
const DB = code`
  export class Db {
    static starts = 0;
    static failures = 0;
    ready = false;
    async init() {
      Db.starts++;
      await 0;
      if (Db.failures-- > 0) throw new Error('down');
      this.ready = true;
    }
  }
`;
const withCaller = (caller, source = DB) => ({
  ...STRICT,
  'db.ts': source,
  'main.ts': `import { Db } from './db';\n${caller}`,
});

describe('an async singleton', () => {
  it('starts once for concurrent callers, and tries again after a failure', () => {
    const caller = code`
      export async function open() {
        const db = new Db();
        // Connect.
        await db.init();
        return db;
      }
    `;
    const result = convert(withCaller(caller), 'Db', 'singleton', ASYNC);
    expect(result.codes).toEqual([]);
    expect(result.files['main.ts']).toContain(
      '  const db = await Db.getInstance();\n  // Connect.\n  return db;',
    );
    result.run(`
      import { Db } from './db'; import { open } from './main';
      Db.failures = 1;
      const failed = await Promise.allSettled([open(), open()]);
      assert.deepEqual(failed.map(({ status }) => status), ['rejected', 'rejected']);
      const [a, b] = await Promise.all([open(), open()]);
      assert.ok(a === b && a.ready);
      assert.equal(Db.starts, 2);
    `);
  });

  it.each([
    [
      'a property',
      'export class U { db?: Db; async f() { this.db = new Db(); await this.db.init(); } }',
      'this.db = await Db.getInstance(); }',
    ],
    [
      'a variable that nothing else reads',
      'export async function f() { const db = new Db(); await db.init(); }',
      '{ await Db.getInstance(); }',
    ],
    ['a chain', 'export async function f() { await new Db().init(); }', '{ await Db.getInstance(); }'],
    [
      'a chain that does not await',
      'export function f() { new Db().init().catch(() => {}); }',
      '{ Db.getInstance().catch(() => {}); }',
    ],
  ])('merges the start into %s', (_, caller, expected) => {
    const result = convert(withCaller(caller), 'Db', 'singleton', ASYNC);
    expect(result.codes).toEqual([]);
    expect(result.files['main.ts']).toContain(expected);
  });

  it.each([
    ['initializer-added', 'export const f = async () => new Db().ready;'],
    [
      'initializer-moved',
      'export async function f() { const db = new Db(); console.log(1); await db.init(); return db; }',
    ],
    ...['await go;', 'n++;', 'if (n) continue;'].map((between) => [
      'initializer-moved',
      `export async function f(go: Promise<void>, all: number[]) { for (let n of all) { const db = new Db(); ${between} await db.init(); console.log(db, go, n); } }`,
    ]),
    [
      'initializer-moved',
      'export async function f() { const db = new Db(), was = db.ready; await db.init(); return was; }',
    ],
    [
      'unset-on-failure',
      'export async function f() { let db; try { db = new Db(); await db.init(); } finally { console.log(db?.ready); } }',
    ],
    [
      'initializer-repeated',
      'export async function f() { const db = new Db(); await db.init(); await db.init(); }',
    ],
  ])('warns %s', (warning, caller) => {
    expect(convert(withCaller(caller), 'Db', 'singleton', ASYNC).codes).toEqual([warning]);
  });

  it.each([
    ['a function', 'export function f() { return new Db(); }'],
    ['a field', 'export class U { db = new Db(); }'],
    ['a default', 'export async function f(db = new Db()) { return db; }'],
  ])('refuses a caller in %s, which cannot await', (_, caller) => {
    expect(refusal(withCaller(caller), 'Db', 'singleton', ASYNC)).toMatchObject({
      code: 'cannot-await',
      at: 'main.ts: new Db()',
    });
  });

  it('awaits at the top of a module only where the project allows it', () => {
    const under = (module) =>
      plan(
        { ...withCaller('export const db = new Db();'), 'tsconfig.json': tsconfig({ module }) },
        'Db',
        'singleton',
        ASYNC,
      );
    expect([under('esnext').status, under('commonjs').status]).toEqual(['ready', 'refused']);
  });

  it("passes the initializer's arguments after the constructor's", () => {
    const source = code`
      export class Db {
        url = '';
        constructor(readonly name = 'main') {}
        connect = (url: string): Promise<string> => Promise.resolve((this.url = url));
        async close() {}
      }
    `;
    const files = withCaller(
      `export async function f() { const db = new Db(); await db.connect('u'); return db; }`,
      source,
    );
    expect(refusal(files, 'Db', 'singleton', ASYNC).code).toBe('initializer-needed');
    const result = convert(files, 'Db', 'singleton', { ...ASYNC, initializer: 'connect' });
    result.run(
      `import { f } from './main'; const db = await f(); assert.deepEqual([db.name, db.url], ['main', 'u']);`,
    );
  });

  it.each([
    ['no-initializer', 'export class Db { x = 1; }'],
    [
      'arguments-needed',
      'export class Db { init(a: 1): Promise<void>; init(a: 2): Promise<void>; async init(a: number) {} }',
    ],
    ['arguments-needed', 'export class Db { async init<A extends [1] | [2, 3]>(id: string, ...args: A) {} }'],
    ['thenable-class', 'export class Db { async init() {} then() {} }'],
    [
      'not-yet-initialized',
      'async function f() { return new Db(); }\nexport class Db { async init() { await 0; } async x() {} constructor() { f(); } }',
    ],
  ])('refuses with %s', (reason, source) => {
    const initializer = reason === 'no-initializer' ? undefined : 'init';
    expect(refusal({ 'db.ts': source }, 'Db', 'singleton', { ...ASYNC, initializer }).code).toBe(reason);
  });

  it('starts an initializer whose JSDoc says that it may give no promise', () => {
    const source =
      'export class Db {\n  /** @returns {Promise<number> | number} */\n  async init() { return 1; }\n}\n';
    const { files } = convert({ 'db.js': source }, 'Db', 'singleton', ASYNC, { brokenBefore: true });
    expect(files['db.js']).toContain('Promise.resolve(db.init()).then(');
  });

  it('does not let a start that fails late forget a fake', () => {
    convert({ 'db.ts': DB }, 'Db', 'singleton', { ...ASYNC, testSeam: true }).run(`
      import { Db } from './db';
      Db.failures = 1;
      const failing = Db.getInstance(), fake = {};
      Db.setInstance(fake);
      await assert.rejects(failing);
      assert.equal(await Db.getInstance(), fake);
    `);
  });

  it('names the parameter types of an inherited, generic initializer through the class', () => {
    const base =
      'interface Hidden { n: number }\nexport class Base { async init<T extends Hidden>(options: T) { return options.n; } }';
    const source = `import { Base } from './base';\nexport class Db extends Base { x = 1; }`;
    const files = {
      ...withCaller(
        'export async function f() { const db = new Db(); await db.init({ n: 1 }); return db; }',
        source,
      ),
      'base.ts': base,
    };
    expect(convert(files, 'Db', 'singleton', ASYNC).files['main.ts']).toContain(
      'await Db.getInstance({ n: 1 });',
    );
  });
});
