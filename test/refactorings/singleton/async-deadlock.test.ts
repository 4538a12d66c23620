import { describe, expect, it } from 'vitest';
import { code, convert, refusal } from '../../support/project';

const ASYNC = { form: 'async' };
const project = (step) => ({
  'db.ts': code`
    export class Db {
      ready = false;
      async init(): Promise<unknown> {
        await Promise.resolve();
        ${step}
        return (this.ready = true);
      }
    }
    export async function migrate() {
      await 0;
      const db = new Db();
      return db.ready;
    }
    export function forward() {
      return migrate();
    }
  `,
});

describe('an initializer that asks for the instance after an await', () => {
  it.each([
    'await migrate();',
    'await forward();',
    'try { await migrate(); } catch {}',
    'await Promise.all([migrate(), 1]);',
    'await migrate().catch(() => {});',
    'await Promise.resolve().then(() => migrate());',
    'await Promise.resolve().then(migrate);',
    'const pending = migrate(); await 0; await pending;',
    'await (async () => { await migrate(); })();',
  ])('is refused where it always waits for it: %s', (step) => {
    expect(refusal(project(step), 'Db', 'singleton', ASYNC)).toMatchObject({
      code: 'initializer-deadlock',
      at: 'db.ts: new Db()',
    });
  });

  it.each([
    'void migrate();',
    'if (this.ready) await migrate();',
    'if (!this.ready) return (this.ready = true);\nawait migrate();',
    'await Promise.race([migrate(), 1]);',
    'const pending = migrate(); if (this.ready) await pending;',
    'await (async () => { void migrate(); })();',
  ])('is warned of where it need not: %s', (step) => {
    const { codes, run } = convert(project(step), 'Db', 'singleton', ASYNC);
    expect(codes).toContain('not-yet-initialized');
    expect(run("import { Db } from './db'; console.log((await Db.getInstance()).ready);")).toBe('true');
  });

  it('is refused in a singleton that changes its form', () => {
    const source = code`
      export class Db {
        private static instance?: Db;
        static getInstance() { return (Db.instance ??= new Db()); }
        ready = false;
        async init() {
          await 0;
          Db.getInstance().ready = true;
        }
      }
    `;
    expect(refusal({ 'db.ts': source }, 'Db', 'singleton', ASYNC)).toMatchObject({
      code: 'initializer-deadlock',
      at: 'db.ts: Db.getInstance()',
    });
  });
});
