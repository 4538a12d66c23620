import { transformSync } from 'esbuild';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { explainForm } from '../../src/patterns/explanations';
import { expand, languages, snippetsFor } from '../snippets/definitions';
import { convert } from '../support/project';
import { listed, PADDING, scan, summary } from './listing';

const LAZY = ['singleton lazy'];
const SNIPPET_FORMS = {
  singleton: LAZY,
  'singleton-eager': ['singleton eager'],
  'singleton-static-block': ['singleton eager'],
  'singleton-holder': LAZY,
  'singleton-async': ['singleton async'],
  'singleton-global': ['singleton global'],
  'singleton-module': ['singleton module'],
  'singleton-registering': ['singleton self-registering'],
  'singleton-testable': LAZY,
  monostate: ['singleton monostate'],
  'ambient-context': ['singleton ambient'],
  'singleton-container': ['singleton di'],
  'singleton-factory': [...LAZY, 'factory registry'],
  'singleton-decorator': LAZY,
  'singleton-mediator': LAZY,
  'singleton-command': LAZY,
  'singleton-adapter': LAZY,
  multiton: ['multiton lazy'],
  'multiton-fixed': ['multiton fixed'],
  'multiton-factory': ['multiton lazy'],
  'multiton-prototype': ['multiton lazy'],
  pool: ['pool generic'],
  'pool-fixed': ['pool generic'],
  'pool-async': ['pool generic'],
  'pool-reclaiming': ['pool generic'],
  factory: ['factory switch'],
  'factory-registry': ['factory registry'],
  marker: ['marker brand'],
  'marker-decorator': ['marker decorator'],
  'service-locator': ['locator registry'],
  clock: [],
};

/** The patterns of short files, which must be the same when the files are long. */
function patternsIn(files) {
  const { patterns } = scan(files);
  const padded = Object.entries(files).map(([name, text]) => [name, `${text}\n${PADDING}`]);
  expect(listed(Object.fromEntries(padded))).toEqual(patterns.map(summary));
  return patterns;
}

const formsOf = (patterns) => patterns.map(({ pattern, form }) => `${pattern} ${form}`);

describe.each(languages)('$language snippet', ({ language, extension }) => {
  test.each(snippetsFor(language))(
    '$prefix is listed under its form, with no finding',
    ({ prefix, body }) => {
      const patterns = patternsIn({ [`a.${extension}`]: expand(body) });
      expect(formsOf(patterns)).toEqual(SNIPPET_FORMS[prefix]);
      expect(patterns.flatMap(({ findings }) => findings)).toEqual([]);
      for (const { pattern, form } of patterns) expect(explainForm(pattern, form)).not.toContain(`"${form}"`);
    },
  );
});

const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
const transpile = (options) => (text) =>
  ts.transpileModule(text, {
    compilerOptions: { ignoreDeprecations: '6.0', experimentalDecorators: true, ...options },
  }).outputText;

describe.each(
  Object.entries({
    'ES5 by tsc': transpile({ target: 'es5', module: 'commonjs' }),
    'ES2017 by tsc': transpile({ target: 'es2017', module: 'commonjs' }),
    'ES2022 by tsc': transpile({ target: 'es2022', module: 'esnext', useDefineForClassFields: false }),
    'UMD by tsc': transpile({ target: 'es2020', module: 'umd' }),
    'CommonJS by esbuild': (text) =>
      transformSync(text, { loader: 'ts', tsconfigRaw, format: 'cjs', target: 'es2020' }).code,
    'an IIFE by esbuild': (text) =>
      transformSync(text, { loader: 'ts', tsconfigRaw, format: 'iife', globalName: 'lib' }).code,
  }),
)('compiled to %s', (_, compile) => {
  const sources = Object.fromEntries(
    snippetsFor('typescript').map(({ prefix, body }) => [prefix, expand(body)]),
  );
  test.each([
    'singleton',
    'singleton-eager',
    'singleton-holder',
    'singleton-global',
    'singleton-module',
    'singleton-registering',
    'multiton',
    'pool',
    'factory',
  ])('%s', (prefix) => {
    const names = scan(sources[prefix]).patterns.map(({ name }) => name);
    const patterns = patternsIn({ 'a.js': compile(sources[prefix]) });
    expect(formsOf(patterns)).toEqual(SNIPPET_FORMS[prefix]);
    expect(patterns.map(({ name }) => name)).toEqual(names);
  });

  test('a private name', () => {
    const source = `export class A { static #it; static get() { if (!A.#it) A.#it = new A(); return A.#it; } }`;
    expect(patternsIn({ 'a.js': compile(source) }).map(summary)).toEqual(['singleton lazy A']);
  });

  test('a decorator', () => {
    const source = `import { Injectable } from '@angular/core';\n@Injectable({ providedIn: 'root' })\nexport class A {}`;
    expect(patternsIn({ 'a.js': compile(source) }).map(summary)).toEqual(['singleton di A']);
  });
});

test('a class as Babel writes it', () => {
  const source = `var A = /*#__PURE__*/function () {
  function A() { _classCallCheck(this, A); }
  return _createClass(A, null, [{ key: "get", value: function get() { if (!A.it) { A.it = new A(); } return A.it; } }]);
}();
_defineProperty(A, "it", void 0);`;
  expect(patternsIn({ 'a.js': source }).map(summary)).toEqual(['singleton lazy A']);
});

const SUBJECTS = {
  'a.ts': (parameters) =>
    `export class A {\n  n = 0;\n  constructor(${parameters.replace(/\w+/g, '$&: string').replace(/\.\.\.(\w+): string/, '...$1: string[]')}) {}\n  async open() {}\n}\n`,
  'a.js': (parameters) =>
    `export class A {\n  n = 0;\n  constructor(${parameters}) {}\n  async open() {}\n}\n`,
  'old/a.js': (parameters) =>
    `export class A {\n  constructor(${parameters}) {\n    this.n = 0;\n  }\n  async open() {}\n}\n`,
};
const OLD_NODE = { 'old/package.json': '{"engines":{"node":">=8"}}' };

const seamOrNot = (...cases) =>
  cases.flatMap(([conversion, options, ...rest]) =>
    [false, true].map((testSeam) => [conversion, { ...options, testSeam }, ...rest]),
  );

describe.each(Object.entries(SUBJECTS))('a conversion in %s', (file, subject) => {
  test.each([
    ...seamOrNot(
      ['singleton', { form: 'lazy' }, 'x', 'singleton lazy A'],
      ['singleton', { form: 'eager' }, '', 'singleton eager A'],
      ['singleton', { form: 'async' }, 'x', 'singleton async A'],
      ['singleton', { form: 'global' }, 'x', 'singleton global A'],
      ['multiton', {}, '', 'multiton lazy A'],
      ['multiton', {}, 'x, y, z', 'multiton lazy A'],
    ),
    ['multiton', { keys: ['y'] }, 'x, y', 'multiton lazy A'],
    ['multiton', {}, 'x, ...rest', 'multiton lazy A'],
    ['pool', {}, 'x', 'pool self A'],
    ['pool', { keep: ['n'], maxIdle: 2 }, '', 'pool self A'],
    ['pool', { maxActive: 3 }, 'x', 'pool self A'],
  ])('%s %j of (%s) is listed', (conversion, options, parameters, expected) => {
    const { files, codes } = convert({ [file]: subject(parameters), ...OLD_NODE }, 'A', conversion, options);
    const unwarned = (pattern) => ({
      ...pattern,
      findings: pattern.findings.filter(({ code }) => code !== 'ignored-arguments' && !codes.includes(code)),
    });
    expect(patternsIn(files).map(unwarned).map(summary)).toEqual([expected]);
  });

  test('a factory method is not listed', () => {
    expect(listed(convert({ [file]: subject('x') }, 'A', 'factory').files)).toEqual([]);
  });
});

test('a constructor that has to stay public is the finding that the conversion warned of', () => {
  const { files, codes } = convert(
    { 'a.ts': 'export class A {}\nexport const types: (new () => A)[] = [A];\n' },
    'A',
    'singleton',
  );
  expect(codes).toContain('open-constructor');
  expect(listed(files)).toEqual(['singleton lazy A open-constructor']);
});
