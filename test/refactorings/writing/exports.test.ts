// The ways in which a class leaves its file, other than an import or a plain `require`.
import vm from 'node:vm';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../../src/syntax/text-edits';
import { plan, refusal, run } from '../../support/project';

const CLASS = 'class A {\n  x = 1;\n}\n';
const SINGLETON =
  'class A {\n  static #instance;\n  x = 1;\n  static getInstance() {\n    return (A.#instance ??= new A());\n  }\n}\n';
const STATICS = 'class A {\n  static x = 1;\n  static read() {\n    return A.x;\n  }\n}\n';

/** The compiler cannot type most of these, so they are only run. */
function converted(files, conversion, options = {}) {
  const result = plan(files, 'A', conversion, options);
  expect(result.status, JSON.stringify(result.notes)).toBe('ready');
  const after = { ...files };
  for (const { path, original, edits } of result.changes)
    after[path.slice(result.root.length + 1)] = applyEdits(original, edits);
  return { ...result, files: after };
}

const oneInstance = (files) =>
  run(files, "import all from './b.js'; assert.equal(new Set(all).size, 1); assert.equal(all[0].x, 1);");

const NAMED =
  "const { A } = require('./a');\nconst lib = require('./a');\nmodule.exports = [new A(), new lib.A()];";
const WHOLE = "const B = require('./a');\nmodule.exports = [new B(), new B()];";
const asking = (caller) => caller.replace(/new ([\w.]+)\(\)/g, '$1.getInstance()');

describe.each([
  ['module.exports = Object.freeze({ A });', NAMED],
  ['module.exports = Object.assign({}, { A });', NAMED],
  ['module.exports = Object.assign(A, { A });', NAMED],
  ['module.exports = Object.assign(A, { version: 1 });', WHOLE],
  ["if (typeof module !== 'undefined') module.exports = A;", WHOLE],
  ["if (typeof module !== 'undefined') {\n  module.exports = { A };\n}", NAMED],
])('callers behind %s', (exporting, caller) => {
  test('share the singleton', () => {
    oneInstance(converted({ 'a.js': CLASS + exporting, 'b.js': caller }, 'singleton').files);
  });

  test('get the plain instance', () => {
    oneInstance(converted({ 'a.js': SINGLETON + exporting, 'b.js': asking(caller) }, 'plain').files);
  });
});

test.each(["Object.assign({}, require('./class'))", "Object.freeze({ ...require('./class') })"])(
  'callers behind the barrel %s are rewritten',
  (barrel) => {
    const files = (declaration, caller) => ({
      'class.js': `${declaration}module.exports = { A };`,
      'a.js': `module.exports = ${barrel};`,
      'b.js': caller,
    });
    oneInstance(converted(files(CLASS, NAMED), 'singleton').files);
    oneInstance(converted(files(SINGLETON, asking(NAMED)), 'plain').files);
  },
);

describe('a class that is destructured from an object', () => {
  const holding = `${CLASS}export default { A };`;

  test('is followed if the object is constant', () => {
    const caller =
      "import lib from './a.js';\nconst { A, A: B } = lib;\nexport default [new A(), new B(), new lib.A()];";
    oneInstance(converted({ 'a.js': holding, 'b.js': caller }, 'singleton').files);
  });

  test.each(['lib.A = Map;\nconst { A } = lib;', 'let { A } = lib;\nA = Map;'])(
    'is left alone after %s',
    (taking) => {
      const caller = `import lib from './a.js';\n${taking}\nexport default new A();`;
      expect(converted({ 'a.js': holding, 'b.js': caller }, 'singleton').files['b.js']).toBe(caller);
    },
  );
});

test('a class of statics is refused where callers get it from Object.assign', () => {
  const files = {
    'a.js': `${STATICS}module.exports = Object.assign(A, { version: 1 });`,
    'b.js': "require('./a').read();",
  };
  expect(refusal(files, 'A', 'singleton')).toMatchObject({ code: 'indirect-use', at: 'a.js: A' });
});

describe.each([
  "if (typeof module !== 'undefined') module.exports = A;",
  "if (typeof Array === 'undefined') module.exports = A;",
  'try {\n  module.exports = A;\n} catch {}',
])('a script that ends in %s', (guarded) => {
  const caller = 'A.debug = true;\nvar all = [new A(), new A()];';

  test.each([
    ['singleton', CLASS, caller],
    ['plain', SINGLETON, asking(caller)],
  ])('becomes a %s for the scripts of a page', (conversion, declaration, script) => {
    const { files, codes } = converted({ 'a.js': declaration + guarded, 'b.js': script }, conversion);
    const page = vm.createContext();
    for (const name of ['a.js', 'b.js']) vm.runInContext(files[name], page);
    expect(codes).toEqual([]);
    expect(page.all[0]).toBe(page.all[1]);
  });
});

test('a script cannot export the instance under a condition that is no if', () => {
  const files = { 'a.js': `${SINGLETON}typeof module !== 'undefined' && (module.exports = A);` };
  expect(refusal(files, 'A', 'plain').code).toBe('cannot-export');
});

const UMD = (body) =>
  `(function (root, factory) {\n  if (typeof module === 'object') module.exports = factory();\n  else root.A = factory();\n})(this, function () {\n${body}return A;\n});`;

describe.each([
  ['a global of a module', (body) => `${body}window.A = A;\nexport {};`, '', 'A'],
  ['a global of a function', (body) => `(function () {\n${body}globalThis.A = A;\n})();`, '', 'window.A'],
  ['a property', (body) => `(function (App) {\n${body}App.Store = A;\n})(window.App);`, '', 'App.Store'],
  ['a variable', (body) => `${body}module.exports = A;`, "let B;\nB = require('./a');\n", 'B'],
  ['a destructured variable', (body) => `export ${body}`, "let A;\n({ A } = await import('./a.js'));\n", 'A'],
  [
    'a part of a module in a variable',
    (body) => `export ${body}`,
    "let lib;\nbeforeEach(async () => (lib = await import('./a.js')));\n",
    'lib.A',
  ],
  ['the result of a UMD factory', UMD, "const A = require('./a');\n", 'A'],
])('a class that escapes as %s', (_, around, importing, name) => {
  const asked = { 'a.js': around(SINGLETON), 'b.js': `${importing}${name}.getInstance();` };

  test('has its likely constructions pointed out', () => {
    const { notes } = converted({ 'a.js': around(CLASS), 'b.js': `${importing}new ${name}();` }, 'singleton');
    expect(notes).toContainEqual(
      expect.objectContaining({ code: 'unfollowed-caller', at: `b.js: new ${name}()` }),
    );
  });

  test('does not lose the accessor that they call', () => {
    expect(refusal(asked, 'A', 'plain')).toMatchObject({
      code: 'indirect-use',
      at: `b.js: ${name}.getInstance`,
    });
  });

  test('does not give them a promise in place of the instance', () => {
    const files = { ...asked, 'a.js': asked['a.js'].replace('x = 1;', 'async start() {}') };
    expect(refusal(files, 'A', 'singleton', { form: 'async' }).code).toBe('indirect-use');
  });

  test('is not taken for its namesakes', () => {
    const files = {
      'a.js': around(CLASS),
      'other.js': 'export class A {}\nexport class Store {}',
      'b.js':
        "import { A } from './other.js';\nimport * as other from './other.js';\nnew A();\nnew other.A();\nnew other.Store();",
    };
    expect(converted(files, 'singleton').codes).not.toContain('unfollowed-caller');
  });
});

test('a template is pointed out when the accessor that it calls becomes async', () => {
  const files = {
    'a.js': `export ${SINGLETON.replace('x = 1;', 'async start() {}')}`,
    'b.vue':
      "<script setup>\nimport { A } from './a.js';\n</script>\n<template>{{ A.getInstance().x }}</template>",
  };
  expect(converted(files, 'singleton', { form: 'async' }).notes).toMatchObject([
    { code: 'template-construction', at: 'b.vue: A.getInstance' },
  ]);
});

test('a class that is passed on is pointed out when its accessor becomes async', () => {
  const files = { 'a.js': `export ${SINGLETON.replace('x = 1;', 'async start() {}')}register(A);` };
  expect(converted(files, 'singleton', { form: 'async' }).codes).toEqual(['class-as-value']);
});

test.each(["rewire('./a')", "require('proxyquire')('./a', {})"])(
  'a caller that loads the class by %s is pointed out',
  (loading) => {
    const files = { 'a.js': `${CLASS}module.exports = A;`, 'b.js': `const A = ${loading};\nnew A();` };
    expect(converted(files, 'singleton').notes).toContainEqual(
      expect.objectContaining({ code: 'unresolved-import', at: 'b.js: new A' }),
    );
  },
);

test('a global class is followed into another project that includes its script', () => {
  const files = {
    'src/tsconfig.json': '{}',
    'src/a.ts': CLASS,
    'test/tsconfig.json': '{ "include": [".", "../src"] }',
    'test/b.ts': 'new A();',
    'tsconfig.json': '{ "exclude": ["src", "test"] }',
    'other/c.ts': 'new A();',
  };
  expect(converted(files, 'singleton', { tests: 'rewrite' }).files).toMatchObject({
    'test/b.ts': 'A.getInstance();',
    'other/c.ts': 'new A();',
  });
});
