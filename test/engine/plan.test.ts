import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { outlineClasses } from '../../src/engine/outline';
import { planConversion } from '../../src/engine/plan';
import { applyEdits } from '../../src/syntax/text-edits';
import {
  code,
  compileErrors,
  convert,
  plan,
  refusal,
  run,
  tsconfig,
  workspaceAt,
  writeProject,
} from '../support/project';

const plain = 'export class A {\n  value = 1;\n}\n';
const caller = "import { A } from './a';\nexport const a = new A();\n";

describe('refusals', () => {
  test.each([
    ['abstract-class', 'a.ts: A', { 'a.ts': 'export abstract class A { abstract value: number }' }],
    ['ambient-class', 'a.ts: A', { 'a.ts': 'declare class A {}' }],
    ['ambient-class', 'a.d.ts: A', { 'a.d.ts': 'export class A {}' }],
    ['syntax-error', 'a.ts: ;', { 'a.ts': `${plain}const b = ;` }],
    ['syntax-error', 'b.ts: ;', { 'a.ts': plain, 'b.ts': `${caller}const b = ;` }],
    ['class-not-found', 'a.ts: ', { 'a.ts': 'class B {}' }],
    [
      'name-clash',
      'a.ts: getInstance',
      { 'a.ts': 'export class A {\n  value = 1;\n  static getInstance() { return 1; }\n}' },
    ],
    [
      'name-clash',
      'a.ts: getInstance',
      { 'a.ts': `${plain}export namespace A { export function getInstance() {} }` },
    ],
    ['name-clash', 'b.js: A.getInstance', { 'a.js': plain, 'b.js': `${caller}A.getInstance = () => a;` }],
  ])('%s at %s', (code, at, files) => {
    expect(refusal(files, 'A', 'singleton')).toMatchObject({ code, at });
  });

  test('a multiton is told how to share one instance', () => {
    const { files } = convert(
      { 'a.ts': 'export class A {\n  constructor(readonly id: string) {}\n}' },
      'A',
      'multiton',
    );
    expect(refusal(files, 'A', 'singleton').message).toMatch(
      /is a multiton.*pass the same key in every call/,
    );
  });

  test.each(['singleton', 'multiton', 'pool', 'factory'])('a class that is already a %s', (conversion) => {
    for (const name of ['a.ts', 'a.js']) {
      expect(refusal(convert({ [name]: plain }, 'A', conversion).files, 'A', conversion).code).toBe(
        'already-converted',
      );
    }
  });

  test.each([
    { form: 'quick' },
    { fomr: 'eager' },
    { maxIdle: -1 },
    { maxActive: 1.5 },
    { keys: 'a' },
    { testSeam: 'yes' },
  ])('the options %j', (options) => {
    expect(refusal({ 'a.ts': plain }, 'A', 'pool', options)).toMatchObject({
      code: 'bad-option',
      message: expect.stringContaining(Object.keys(options)[0]),
    });
  });

  test('a class of an installed package', () => {
    expect(refusal({ 'node_modules/a/a.js': plain }, 'A', 'singleton').code).toBe('not-in-workspace');
  });
});

describe('the compile check', () => {
  test('errors that were there block nothing', () => {
    const files = {
      'a.ts': 'export class A {\n  value: number = "";\n  constructor(public size: number) {}\n}\n',
      'b.ts': `${caller}missing();`,
    };
    expect(convert(files, 'A', 'singleton', {}, { brokenBefore: true }).rewritten.calls).toBe(1);
  });

  describe('an old error in code that has to be copied', () => {
    const source = code`
      class Base {
        constructor(size) { this.size = size; }
      }
      export class A extends Base {
        constructor({ size = 1, name } = {}) {
          super(size);
          this.name = name;
        }
      }`;

    test('blocks nothing in JavaScript that nobody checks', () => {
      const [{ original, edits }] = plan({ 'a.js': source }, 'A', 'pool').changes;
      const script = `import { A } from './a.js';
        const first = A.acquire({ size: 2, name: 'a' });
        A.release(first);
        console.log(A.acquire() === first, JSON.stringify(first));`;
      expect(run({ 'a.js': applyEdits(original, edits) }, script)).toBe('true {"size":1}');
    });

    test('is not shown to the user a second time', () => {
      expect(refusal({ 'a.js': `// @ts-check\n${source}` }, 'A', 'pool').code).toBe('compile-check');
    });
  });

  test('a new error refuses the plan, with its place', () => {
    const files = {
      'a.ts': `${plain}export const names: Record<Exclude<keyof typeof A, 'prototype'>, 1> = {};`,
    };
    expect(refusal(files, 'A', 'singleton')).toMatchObject({
      code: 'compile-check',
      place: { from: { line: 3 } },
    });
  });
});

describe('hand-written declarations', () => {
  const files = {
    'a.js': 'export class A {\n  constructor(size) {\n    this.size = size;\n  }\n}\n',
    'a.d.ts': 'export declare class A {\n  size: number;\n  constructor(size?: number);\n}\n',
    'b.ts': caller,
    'tsconfig.json': tsconfig({ noImplicitAny: false }),
  };

  test.each([
    ['singleton', 'A.getInstance(1).size'],
    ['multiton', '[A.getInstance(1).size, A.hasInstance(1), A.deleteInstance()]'],
    ['pool', 'A.release(A.acquire(1))'],
    ['factory', 'A.create(1).size'],
  ])('follow a %s', (conversion, use) => {
    const converted = convert(files, 'A', conversion);
    expect(converted.files['b.ts']).not.toContain('new A');
    expect(
      compileErrors({ ...converted.files, 'c.ts': `import { A } from './a';\nexport const used = ${use};` }),
    ).toEqual([]);
  });
});

describe('files as they are saved', () => {
  test.each([
    ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16 LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['a legacy code page', (text) => Buffer.from(text, 'latin1')],
  ])("edits are offsets into the editor's text with %s", (_, encode) => {
    const { changes } = plan(
      { 'a.ts': encode(plain), 'b.ts': encode(`// café\n${caller}`) },
      'A',
      'singleton',
    );
    const { original, edits } = changes.find(({ path }) => path.endsWith('b.ts'));
    expect(applyEdits(original, edits)).toBe(`// café\n${caller.replace('new A()', 'A.getInstance()')}`);
  });
});

describe('faults', () => {
  test('a file past a limit is named only if it might use the class, and the rest goes on', () => {
    const padding = `// ${'x'.repeat(11 * 2 ** 20)}\n`;
    const deep = (levels) => `export const b = ${'['.repeat(levels)}${']'.repeat(levels)};`;
    const files = {
      'a.ts': plain,
      'b.ts': caller,
      'large.ts': padding + caller,
      'other.ts': padding,
      'deep.ts': caller + deep(600),
      'deeper.ts': caller + deep(50_000),
      'unrelated.ts': deep(600),
    };
    const { notes, rewritten } = plan(files, 'A', 'singleton');
    expect(notes.map(({ code, at }) => `${code} ${at}`).sort()).toEqual([
      'open-constructor deep.ts: ',
      'skipped-file deep.ts: ',
      'skipped-file deeper.ts: ',
      'skipped-file large.ts: ',
    ]);
    expect(rewritten.calls).toBe(1);
    expect(refusal({ 'a.ts': plain + padding }, 'A', 'singleton').code).toBe('file-too-large');
    expect(refusal({ 'a.ts': plain + deep(600) }, 'A', 'singleton').code).toBe('file-too-deep');
  });

  test('a long chain of additions is no nesting', () => {
    const files = {
      'a.ts': plain,
      'b.ts': `${caller}export const sum = new A().value${' + 1'.repeat(5000)};`,
    };
    expect(plan(files, 'A', 'singleton').rewritten.calls).toBe(2);
  });

  test('loops of links, dangling links and cycles of re-exports end', () => {
    const files = {
      'a.ts': `${plain}export * from './c';`,
      'b.ts': caller,
      'c.ts': "export * from './a';\nexport * as self from './c';",
    };
    const root = writeProject(files);
    mkdirSync(join(root, 'folder'));
    for (const [target, link] of [
      [root, 'folder/up'],
      ['self', 'self'],
      ['gone', 'gone.ts'],
      ['b.ts', 'twin.ts'],
    ])
      symlinkSync(target, join(root, link));
    expect(plan(files, 'A', 'singleton', {}, { root }).rewritten).toEqual({ calls: 1, files: 1 });
  });

  test('a cancelled plan leaves the next one unharmed', () => {
    const root = writeProject({ 'a.ts': plain, 'b.ts': caller });
    const [workspace, request] = [
      workspaceAt(root),
      { path: join(root, 'a.ts'), className: 'A', conversion: 'singleton' },
    ];
    let total = 0;
    const expected = planConversion(workspace, request, () => total++);
    for (const stop of [1, total >> 1, total - 1]) {
      let count = 0;
      const checkpoint = () => {
        if (++count === stop) throw new Error('Cancelled');
      };
      expect(() => planConversion(workspace, request, checkpoint)).toThrow('Cancelled');
    }
    expect(planConversion(workspace, request, () => {})).toEqual(expected);
  });
});

test('an outline gives what menus and prompts need', () => {
  const text =
    '@mark\nexport class A {\n  list = [];\n  size = 1;\n  constructor(name, { port }) {}\n  async start() {}\n}\nabstract class B { b = 1 }';
  const [a, b] = outlineClasses('/a.ts', text);
  expect(text.slice(a.header.start, a.header.end)).toBe('export class A {');
  expect(a).toMatchObject({
    name: 'A',
    keyCandidates: ['name', 'options', 'options.port'],
    asyncMethods: ['start'],
    keepableFields: ['list'],
  });
  expect(Object.keys(a.obstacles)).toEqual(['plain']);
  expect(b.obstacles.pool.code).toBe('abstract-class');
});

test.each(['pool', 'factory'])('a singleton is not given a %s that would make more of it', (conversion) => {
  const { files } = convert({ 'a.ts': 'export class A { n = 1; }' }, 'A', 'singleton');
  expect(refusal(files, 'A', conversion)).toMatchObject({ code: 'is-singleton', at: 'a.ts: A' });
});

test('a clash with an inherited static names both members', () => {
  const files = {
    'a.ts': 'class Base { static create(n: number) { return n; } }\nexport class A extends Base { n = 1; }',
  };
  expect(refusal(files, 'A', 'factory').message).toMatch(/^A\.create would have to override Base\.create/);
});

test.each([
  ['function f() { return new A(); }', 'Make the function async first.'],
  ['class B { a; constructor() { this.a = new A(); } }', 'Move it into an async function first'],
])('a caller that cannot await is told what it can do: %s', (caller, remedy) => {
  const files = { 'a.ts': `export class A { async start() {} }\n${caller}` };
  expect(refusal(files, 'A', 'singleton', { form: 'async' }).message).toContain(remedy);
});

test('warns of an option that only another conversion takes, and converts without it', () => {
  const files = { 'a.ts': 'export class A {}\nnew A();\n' };
  const result = convert(files, 'A', 'factory', { maxIdle: 3 });
  expect(result.notes).toMatchObject([
    {
      code: 'unused-option',
      message: 'The option maxIdle has no effect on Convert to Factory Method, which takes name, tests.',
    },
  ]);
  expect(result.files).toEqual(convert(files, 'A', 'factory').files);
});
