import { describe, expect, it } from 'vitest';
import { code, convert, refusal } from '../../support/project';
import { projectOf, STRICT, STYLES } from './styles';

const SEAM = { testSeam: true };

describe('the test seam', () => {
  it('takes a fake that has only the public members', () => {
    const source = 'export class Clock {\n  #offset = 0;\n  now() {\n    return this.#offset;\n  }\n}\n';
    const { files } = convert({ ...STRICT, 'clock.ts': source }, 'Clock', 'singleton', SEAM);
    const test = `import { Clock } from './clock';\nClock.setInstance({ now: () => 5 });\n`;
    convert({ ...files, 'test.ts': test }, 'Clock', 'singleton', { form: 'global' }).run(
      `import './test'; import { Clock } from './clock'; assert.equal(Clock.getInstance().now(), 5);`,
    );
  });

  it.each(Object.keys(STYLES))('is added to a singleton with %s', (style) => {
    const result = convert(projectOf(STYLES[style]), 'Counter', 'singleton', SEAM);
    expect(result.codes).toEqual([]);
    result.run(`
      import { Counter } from './counter'; import { next } from './main';
      assert.deepEqual([next(), next()], [1, 2]);
      Counter.setInstance({ count: 7 });
      assert.equal(next(), 7);
      Counter.resetInstance();
      assert.equal(next(), 1);
    `);
  });

  it.each([
    ['its promise', 'Promise<Db>', 'return (Db.instance ??= new Db().init());'],
    [
      'the object',
      'Db',
      'if (!Db.instance) { Db.instance = new Db(); await Db.instance.init(); } return Db.instance;',
    ],
  ])('is added to an async singleton that keeps %s', (_, type, body) => {
    const source = code`
      export class Db {
        private static instance?: ${type};
        static async getInstance() { ${body} }
        async init() { return this; }
      }
    `;
    convert({ 'db.ts': source }, 'Db', 'singleton', SEAM).run(`
      import { Db } from './db';
      const first = await Db.getInstance(), fake = {};
      Db.setInstance(fake);
      assert.equal(await Db.getInstance(), fake);
      Db.resetInstance();
      assert.ok(![first, fake].includes(await Db.getInstance()));
    `);
  });

  it('is refused where a flag beside the store would defeat it', () => {
    const source = code`
      export class A {
        private static instance: A;
        private static made = false;
        static getInstance() {
          if (!A.made || !A.instance) { A.instance = new A(); A.made = true; }
          return A.instance;
        }
      }
    `;
    expect(refusal({ 'a.ts': source }, 'A', 'singleton', SEAM)).toMatchObject({
      code: 'accessor-does-more',
      at: 'a.ts: A.made',
    });
  });

  it('is added to a singleton that is started by hand, which can do nothing else', () => {
    const source = code`
      export class A {
        static init() { A.instance = new A(); }
        static getInstance() {
          if (!A.instance) throw new Error('Not started');
          return A.instance;
        }
      }
    `;
    convert({ 'a.js': source }, 'A', 'singleton', SEAM).run(`
      import { A } from './a';
      A.init();
      A.resetInstance();
      assert.throws(() => A.getInstance(), /Not started/);
    `);
    expect(refusal({ 'a.js': source }, 'A', 'plain').code).toBe('started-by-hand');
  });

  it('is not added twice', () => {
    const { files } = convert({ 'a.ts': 'export class A { n = 1; }' }, 'A', 'singleton', SEAM);
    expect(refusal(files, 'A', 'singleton', SEAM).code).toBe('already-converted');
  });
});

describe("a multiton's test seam", () => {
  const generated = () =>
    convert(
      { 'log.ts': 'export class Log { constructor(readonly name: string, readonly level = 0) {} }' },
      'Log',
      'multiton',
    ).files['log.ts'];
  const object = () => code`
    const logs: Record<string, Log> = {};
    export class Log {
      static getInstance(name: string) { return (logs[name] ??= new Log()); }
    }
  `;

  it.each([generated, object])('is added to an existing one (%#)', (source) => {
    const result = convert({ 'log.ts': source() }, 'Log', 'multiton', SEAM);
    result.run(`
      import { Log } from './log';
      const first = Log.getInstance('a');
      assert.equal(Log.getInstance('a'), first);
      Log.resetInstances();
      assert.notEqual(Log.getInstance('a'), first);
    `);
    expect(refusal(result.files, 'Log', 'multiton', SEAM).code).toBe('already-converted');
  });
});
