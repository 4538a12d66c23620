import { describe, expect, test } from 'vitest';
import { convert, refusal, tsconfig } from '../../support/project';

const A = 'class A {\n  x = 1;\n  async start() {}\n}\n';
const SHARES = "import { A } from './a'; assert.equal(await A.getInstance(), await A.getInstance());";
const decorated = (decorator, use = '@decorate') => ({
  'tsconfig.json': tsconfig({ experimentalDecorators: true, useDefineForClassFields: false }),
  'decorate.ts': `export ${decorator}`,
  'a.ts': `import { decorate } from './decorate';\n${use}\nexport ${A}`,
});

describe('a frozen or sealed class', () => {
  test.each(['lazy', 'eager', 'async', 'global'])('can be a %s singleton with the test seam', (form) => {
    const files = { 'a.ts': `export ${A}Object.freeze(A);\n` };
    const { codes, run } = convert(files, 'A', 'singleton', { form, testSeam: true });
    expect(codes).toEqual([]);
    run(`${SHARES} A.resetInstance();`);
  });

  test('may freeze itself', () => {
    convert(
      { 'a.ts': 'export class A {\n  x = 1;\n  static { Object.freeze(this); }\n}' },
      'A',
      'singleton',
    ).run(SHARES);
  });

  test.each([
    ['function decorate(type: Function) { Object.seal(type); }', '@decorate'],
    ['const decorate = () => (type: Function) => { Object.seal(type); };', '@decorate()'],
  ])('has its store before it is sealed by %s', (decorator, use) => {
    convert(decorated(decorator, use), 'A', 'singleton').run(SHARES);
  });

  test('is refused where its store can be no #name', () => {
    const files = decorated('function decorate(type: Function) { Object.freeze(type); }');
    expect(refusal(files, 'A', 'singleton')).toMatchObject({ code: 'frozen-class', at: 'decorate.ts: type' });
    convert(files, 'A', 'singleton', { form: 'global' }).run(SHARES);
  });

  test('keeps its instance as it is when a decorator freezes only the prototype', () => {
    const files = decorated('function decorate(type: Function) { Object.freeze(type.prototype); }');
    expect(convert(files, 'A', 'singleton').files['a.ts']).toContain('instance: A | undefined;');
  });

  test('gains no test seam that could not write its store', () => {
    const files = { 'a.ts': 'export class A {\n  static readonly instance = new A();\n}\nObject.freeze(A);' };
    expect(refusal(files, 'A', 'singleton', { testSeam: true }).code).toBe('frozen-class');
  });

  test.each([
    ['a.ts', `${A}export default Object.freeze(A);`],
    ['a.ts', `export default Object.freeze(${A});`],
    ['a.js', `${A}module.exports = Object.freeze(A);`],
  ])('is followed through the call that freezes it (%#)', (name, source) => {
    const main = name.replace('a.', 'main.');
    const files = { [name]: source, [main]: "import A from './a';\nexport const all = [new A(), new A()];" };
    const { codes, run } = convert(files, 'A', 'singleton');
    expect(codes).toEqual([]);
    run("import { all } from './main'; assert.equal(all[0], all[1]);");
  });

  test('becomes plain, unless the instance would have to be exported on it', () => {
    const lazy =
      'class A {\n  static #a;\n  static getInstance() { return (A.#a ??= new A()); }\n  x = 1;\n}\n';
    const files = {
      'a.js': `${lazy}export default Object.freeze(A);`,
      'main.js': "import A from './a';\nconsole.log(A.getInstance().x);",
    };
    expect(convert(files, 'A', 'plain').run("import './main';")).toBe('1');
    const whole = { 'a.js': `${lazy}Object.freeze(A);\nmodule.exports = A;` };
    expect(refusal(whole, 'A', 'plain').code).toBe('cannot-export');
  });
});

test.each([
  ['singleton', 'Object.values(A).length'],
  ['multiton', 'Object.keys({ ...A }).length'],
])('the state of a %s is not among the statics in %s', (conversion, count) => {
  const files = {
    'a.ts': `export class A {\n  static readonly limit = 1;\n  x = 1;\n}\nnew A();\nconsole.log(${count});`,
  };
  const { codes, run } = convert(files, 'A', conversion);
  expect(codes).toEqual([]);
  expect(run("import './a';")).toBe('1');
});

test('a decorator that wraps the class in a function has to pass its statics on', () => {
  const wrapping = (step) =>
    decorated(
      `function decorate(type: any) {\n  const wrapper: any = function () { return new type(); };\n  wrapper.prototype = type.prototype;\n  ${step}\n  return wrapper;\n}`,
    );
  expect(refusal(wrapping(''), 'A', 'factory')).toMatchObject({
    code: 'reassigned-class',
    at: 'decorate.ts: wrapper.prototype = type.prototype',
  });
  convert(wrapping('Object.setPrototypeOf(wrapper, type);'), 'A', 'singleton').run(SHARES);
});

test('a static that is only read is not said to exist', () => {
  const files = (use) => ({ 'a.js': 'export class A {}', 'b.js': `import { A } from './a.js';\n${use}` });
  expect(refusal(files('A.release?.(new A());'), 'A', 'pool')).toMatchObject({
    message: expect.stringMatching(/^This reads A.release, which does not exist yet/),
    at: 'b.js: A.release',
  });
  expect(refusal(files('A.release = () => {};'), 'A', 'pool').message).toContain('already has');
});
