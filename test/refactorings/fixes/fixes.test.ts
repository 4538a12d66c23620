import { writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { planFix } from '../../../src/engine/plan-fix';
import { applyEdits } from '../../../src/syntax/text-edits';
import { code, compileErrors, run, workspaceAt } from '../../support/project';
import { assertDocumented } from '../../support/notes';
import { listed, scan } from '../../patterns/listing';

function planned(files, finding) {
  const found = scan(files);
  const plan = planFix(found.workspace, found.patterns[0], finding, () => {});
  assertDocumented(plan);
  return { ...found, plan };
}

/** The first file after the fix, which must compile and be rid of the finding. */
function fixed(files, finding) {
  const { plan, root } = planned(files, finding);
  expect(plan.reasons).toBeUndefined();
  const after = { ...files };
  for (const { path, original, edits } of plan.changes)
    after[relative(root, path)] = applyEdits(original, edits);
  expect(compileErrors(after)).toEqual([]);
  expect(scan(after).patterns[0].findings.map((left) => left.code)).not.toContain(finding);
  return Object.values(after)[0];
}

function refusal(files, finding) {
  const { plan, textAt, fileOf } = planned(files, finding);
  expect(plan.status).toBe('refused');
  const [{ code: reason, place }] = plan.reasons;
  return `${reason} ${fileOf(place)} ${textAt(place)}`;
}

const sameInstance = (text, access) =>
  run(
    { 'a.ts': text },
    `import { A } from './a.js';\nconsole.log(${access} instanceof A && ${access} === ${access});`,
  );

describe('open-constructor', () => {
  const open = (constructor) =>
    `export class A {\n  private static it?: A;\n${constructor}\n  static get() {\n    return (A.it ??= new A());\n  }\n}\n`;

  test('makes every signature private', () => {
    const overloads = '  public constructor();\n  constructor(n?: number) {}';
    expect(fixed({ 'a.ts': open(overloads) }, 'open-constructor')).toBe(
      open('  private constructor();\n  private constructor(n?: number) {}'),
    );
  });

  test('adds a constructor in the style of the file', () => {
    const save = (text) => text.replaceAll('  ', '\t').replaceAll('\n', '\r\n');
    expect(fixed({ 'a.ts': save(open('')) }, 'open-constructor')).toBe(
      save(open('\n  private constructor() {}\n')),
    );
  });

  test('adds a constructor after a comment that trails over lines', () => {
    const commented = (text) => text.replace('it?: A;', 'it?: A; /* Made\n  on first use. */');
    expect(fixed({ 'a.ts': commented(open('')) }, 'open-constructor')).toBe(
      commented(open('\n  private constructor() {}\n')),
    );
  });

  test('is refused for a class that a framework constructs through its decorator', () => {
    const text = `declare function Injectable(): any;\n@Injectable()\n${open('  constructor() {}')}`;
    expect(refusal({ 'a.ts': text }, 'open-constructor')).toBe('constructor-needed a.ts @Injectable()');
  });

  test('leaves it to subclasses', () => {
    const files = {
      'a.ts': open('  constructor() {}'),
      'b.ts': `import { A } from './a';\nclass B extends A { constructor() { super(); } }\nnew B();`,
    };
    expect(fixed(files, 'open-constructor')).toContain('protected constructor');
  });

  test.each([
    ['new A();', 'bypassed b.ts new A()'],
    ['export class B extends A {}', 'constructor-needed b.ts B'],
    ['export const types = [A];', 'constructor-needed b.ts A'],
    ['export type T = InstanceType<typeof A>;', 'constructor-needed b.ts A'],
  ])('is refused for %s', (user, reason) => {
    expect(
      refusal({ 'a.ts': open(''), 'b.ts': `import { A } from './a';\n${user}` }, 'open-constructor'),
    ).toBe(reason);
  });
});

describe('replaceable', () => {
  const lazy =
    'export class A { static it?: A; private constructor() {} static get() { return (A.it ??= new A()); } }';

  test('makes a constant readonly, and its readers stay', () => {
    const files = {
      'a.ts': 'export class A { static it = new A(); }',
      'b.ts': `import { A } from './a';\nconsole.log(A.it);`,
    };
    expect(fixed(files, 'replaceable')).toBe('export class A { static readonly it = new A(); }');
  });

  test('makes a lazy field private', () => {
    expect(fixed({ 'a.ts': lazy }, 'replaceable')).toContain('{ private static it?: A;');
  });

  test('gives JavaScript a private name', () => {
    const text = code`
      export class A {
        static it;
        static get() {
          return (A.it ??= new A());
        }
      }`;
    expect(fixed({ 'a.js': text }, 'replaceable')).toBe(text.replace(/\bit\b/g, '#it'));
  });

  test('is refused where other code uses the field', () => {
    expect(
      refusal({ 'a.ts': lazy, 'b.js': `import { A } from './a';\nA.it = undefined;` }, 'replaceable'),
    ).toBe('instance-used b.js A.it');
  });

  test('names the holder class whose field is used', () => {
    const text =
      'export class Holder { static it?: A; }\nexport class A { static get() { return (Holder.it ??= new A()); } }';
    expect(planned(text, 'replaceable').plan.reasons[0].message).toContain('Holder.it is replaced here');
  });

  const script = (member = '') =>
    `export class A { static it; static get() { return (A.it ??= new A()); } ${member} }`;
  const component = (expression) =>
    `<script setup>\nimport { A } from './a';\n</script><template>{{ ${expression} }}</template>`;

  test.each([
    ['B.vue', component('A.it'), 'A.it'],
    ['B.vue', component('A.get().constructor.it'), 'constructor.it'],
    ['b.js', 'export const reset = (a) => { a.constructor.it = null; };', 'a.constructor.it'],
    ['b.js', `export const reset = (a) => { const type = a.constructor; type['it'] = null; };`, `type['it']`],
    ['b.js', 'export const peek = (a) => { const { it } = a.constructor; };', 'it'],
    ['b.js', `import { A } from './a';\nexport const has = 'it' in A;`, 'A'],
    ['b.js', `import { A } from './a';\nexport const has = A.hasOwnProperty('it');`, 'A'],
    ['b.js', `import { A } from './a';\nexport const read = (key) => A[key];`, 'A'],
  ])('does not rename a field that %s reaches: %s', (file, user, place) => {
    expect(refusal({ 'a.js': script(), [file]: user }, 'replaceable')).toBe(`instance-used ${file} ${place}`);
  });

  test('does not rename a field that its class destructures', () => {
    expect(
      refusal({ 'a.js': script('static peek() { const { it } = this; log(it); }') }, 'replaceable'),
    ).toBe('instance-used a.js this');
  });

  test.each([
    [`${script()}\nA.reset = function () { this.it = null; };`, 'this.it'],
    [script('static reset() { Object.assign(this, { it: null }); }'), 'this'],
    [`${script().replace('A.it', 'this.it')}\nexport const api = { get: A.get };`, 'A.get'],
  ])('does not rename a field that is reached through this in %s', (text, place) => {
    expect(refusal({ 'a.js': text }, 'replaceable')).toBe(`instance-used a.js ${place}`);
  });

  test('renames a field whose accessor names the class and is passed on', () => {
    const text = `${script()}\nexport const api = { get: A.get };`;
    expect(fixed({ 'a.js': text }, 'replaceable')).toContain('static #it;');
  });

  test('leaves the namesake of another class alone', () => {
    const files = {
      'a.js': script(),
      'b.js': 'export class B { static it = 1; run() { return /** @type {any} */ (this.constructor).it; } }',
    };
    expect(fixed(files, 'replaceable')).toContain('static #it;');
  });
});

test.each([
  'return A.instance ?? new A();',
  'if (!A.instance) return new A(); return A.instance;',
  'if (!this.instance) { new A(); } return this.instance;',
  'return new A();',
])('never-stored keeps the instance of %s', (body) => {
  const text = fixed(
    { 'a.ts': `export class A { private static instance: A; static getInstance(): A { ${body} } }` },
    'never-stored',
  );
  expect(sameInstance(text, 'A.getInstance()')).toBe('true');
});

test('never-stored stores into a frozen class only under a private name', () => {
  const frozen = (field) => ({
    'a.js': `export class A { static ${field}; static get() { return A.${field} ?? new A(); } }\nObject.freeze(A);`,
  });
  expect(refusal(frozen('_it'), 'never-stored')).toBe('frozen-class a.js Object.freeze(A)');
  expect(sameInstance(fixed(frozen('#it'), 'never-stored'), 'A.get()')).toBe('true');
});

test('never-stored does not guess which of two constructions to keep', () => {
  const files = {
    'a.js':
      'export class A { static #it; static get(fresh) { if (fresh) return new A(); return A.#it ?? new A(); } }',
  };
  expect(refusal(files, 'never-stored')).toBe('no-fix a.js A');
});

test('recursive-accessor reads the field', () => {
  const files = {
    'a.ts':
      'export class A { private static _it: A; static get it(): A { if (!A.it) A._it = new A(); return A.it; } }',
  };
  expect(sameInstance(fixed(files, 'recursive-accessor'), 'A.it')).toBe('true');
});

test('a finding with no mechanical repair, or one that has moved, is refused', () => {
  const files = {
    'a.ts':
      'class A { static #it; constructor(n) {} static get(n) { return (A.#it ??= new A(n)); } }\nA.get(1);\nA.get(2);',
  };
  expect(refusal(files, 'ignored-arguments')).toBe('no-fix a.ts A');
  const { root, patterns } = scan(files);
  writeFileSync(patterns[0].place.path, `\n${files['a.ts']}`);
  expect(planFix(workspaceAt(root), patterns[0], 'open-constructor', () => {}).reasons[0].code).toBe('stale');
});

describe('async-race', () => {
  const LOAD = `export const loads: string[] = [];\nconst load = async (url: string) => {\n  await null;\n  if (loads.push(url) === 1) throw new Error('down');\n};\n`;

  /** Two callers share a start that fails, and then two share one that works. */
  const racing = (text, get) =>
    run(
      { 'a.ts': text },
      `import * as a from './a.js';
      const both = () => Promise.allSettled([a.${get}('x'), a.${get}('x')]);
      const failed = await both();
      const [one, two] = await both();
      const same = one.value !== undefined && one.value === two.value && one.value === (await a.${get}('x'));
      console.log(failed.map(({ status }) => status).join(), same, a.loads.length);`,
    );

  test('moves the body of a method behind a shared promise', () => {
    const before = code`
      export class A {
        private static instance?: A;

        private constructor() {}

        /** Connects once. */
        static async get(url: string): Promise<A> {
          if (!A.instance) {
            await load(url);
            A.instance = new A();
          }
          return A.instance;
        }
      }
    `;
    const after = fixed({ 'a.ts': LOAD + before }, 'async-race');
    expect(after.slice(LOAD.length)).toBe(code`
      export class A {
        private static instance?: A;
        private static pendingInstance: Promise<A> | undefined;

        private constructor() {}

        /** Connects once. */
        static async get(url: string): Promise<A> {
          A.pendingInstance ??= A.createInstance(url).finally(() => {
            A.pendingInstance = undefined;
          });
          return A.pendingInstance;
        }

        private static async createInstance(url: string): Promise<A> {
          if (!A.instance) {
            await load(url);
            A.instance = new A();
          }
          return A.instance;
        }
      }
    `);
    expect(racing(after, 'A.get')).toBe('rejected,rejected true 2');
    expect(listed(after)).toEqual(['singleton async A']);
  });

  test.each([
    [
      'get',
      'class A {}\nlet it: A | undefined;\nexport async function get(url: string) {\n  if (it) return it;\n  await load(url);\n  it = new A();\n  return it;\n}',
    ],
    [
      'get',
      'class A {}\nlet it: A | undefined;\nexport const get = async (url: string): Promise<A> => {\n  if (!it) {\n    await load(url);\n    it = new A();\n  }\n  return it;\n};',
    ],
    [
      'A.get',
      'export class A {\n  static #it?: A;\n  private constructor(_: void) {}\n  static async get(url = "y") { return (this.#it ??= new A(await load(url))); }\n}',
    ],
  ])('shares the start of %s in %j', (get, text) => {
    const after = fixed({ 'a.ts': LOAD + text }, 'async-race');
    expect(racing(after, get)).toBe('rejected,rejected true 2');
    expect(listed(after)).toEqual(['singleton async A']);
  });

  test.each([
    'if (!A.#it) A.#it = new A(await load()); A.#it.use(n); return A.#it;',
    'if (!A.#it || n) A.#it = new A(await load()); return A.#it;',
    'if (!A.#it) { A.#it = new A(await load()); await A.#it.start(); } return A.#it;',
  ])('has no fix where a shared call would lose something: %s', (body) => {
    const [{ findings }] = scan({
      'a.js': `class A { static #it; static async getInstance(n) { ${body} } }`,
    }).patterns;
    expect(findings.map(({ code, fix }) => [code, fix])).toEqual([['async-race', undefined]]);
  });
});
