import { describe, expect, it } from 'vitest';
import { convert, refusal } from '../../support/project';
import { STRICT } from './styles';

const project = (statics, extension = 'ts', argument = '') => ({
  ...(extension === 'ts' ? STRICT : {}),
  [`a.${extension}`]: `export class A {\n  ${statics}\n\n  count = 1;\n\n  async init() {}\n}\n`,
  [`main.${extension}`]: `import { A } from './a';\n\nexport const next = async () => A.getInstance(${argument}).count++;\n`,
});
const COUNTS_ON = "import { next } from './main'; assert.deepEqual([await next(), await next()], [1, 2]);";
const STORE = 'private static instance?: A;\n  ';

describe.each([
  ['an expression', 'lazy', project(`${STORE}static getInstance = () => (A.instance ??= new A());`)],
  ['a typed field', 'lazy', project(`${STORE}static getInstance: () => A = () => (A.instance ??= new A());`)],
  [
    'a block',
    'lazy',
    project(
      `${STORE}static readonly getInstance = (): A => {\n    if (!this.instance) this.instance = new A();\n    return this.instance;\n  };`,
    ),
  ],
  [
    'an instance made up front',
    'eager',
    project('private static instance = new A();\n  static getInstance = (): A => A.instance;'),
  ],
  [
    'JavaScript and a bare parameter',
    'lazy',
    project(
      'static #instance;\n  /** @param {number} step */\n  static getInstance = step => A.#instance ??= new A(step);\n  constructor(step) { this.step = step; }',
      'js',
      '1',
    ),
  ],
])('a singleton whose accessor is an arrow function, with %s', (_, own, files) => {
  it('is one already', () => expect(refusal(files, 'A', 'singleton').code).toBe('already-converted'));

  it.each(['lazy', 'eager', 'async', 'global'].filter((form) => form !== own))('becomes %s', (form) => {
    const result = convert(files, 'A', 'singleton', { form });
    expect(Object.values(result.files).join()).not.toMatch(/\/\*\*[\s*]*\//);
    result.run(COUNTS_ON);
  });

  it('gains the test seam', () => {
    convert(files, 'A', 'singleton', { testSeam: true }).run(
      `${COUNTS_ON} import { A } from './a'; A.resetInstance(); assert.equal(await next(), 1);`,
    );
  });

  it('becomes plain', () => {
    const result = convert(files, 'A', 'plain');
    expect(Object.values(result.files).join()).not.toContain('getInstance');
    result.run(COUNTS_ON);
  });
});

it('an arrow accessor keeps its shape, and can stop being async', () => {
  const lazy = project(`${STORE}static getInstance = (): A => (A.instance ??= new A());`);
  lazy['main.ts'] =
    "import { A } from './a';\nexport async function next() {\n  const a = A.getInstance();\n  return a.count++;\n}\n";
  const awaited = convert(lazy, 'A', 'singleton', { form: 'async' }).files;
  expect(awaited['a.ts']).toContain('static getInstance = async (): Promise<A> => {');
  const eager = convert(awaited, 'A', 'singleton', { form: 'eager' });
  eager.run(COUNTS_ON);
  expect(convert(lazy, 'A', 'singleton', { form: 'eager' }).files['a.ts']).toContain(
    'static getInstance = (): A => A.instance;',
  );
});

it('a comment after the arrow moves into the new block', () => {
  const files = project(`${STORE}static getInstance = () =>\n    // Once.\n    (A.instance ??= new A());`);
  const result = convert(files, 'A', 'singleton', { form: 'async' });
  expect(result.files['a.ts']).toContain('async () => {\n    // Once.\n    if (');
  result.run(COUNTS_ON);
});
