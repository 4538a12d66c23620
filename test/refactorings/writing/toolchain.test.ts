import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parse } from 'acorn';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../src/syntax/text-edits';
import { publishedPackage } from '../../support/packages';
import { code, convert, plan, refusal, tsconfig, writeProject } from '../../support/project';

const REQUESTS = [
  ['singleton', {}],
  ['singleton', { form: 'eager', testSeam: true }],
  ['singleton', { form: 'global', testSeam: true }],
  ['multiton', { testSeam: true }],
  ['multiton', { keys: ['a', 'b'] }],
  ['factory', {}],
  ['pool', { maxActive: 2 }],
] as const;

/** The errors of the published compiler of that version. */
function errorsUnder(version, files) {
  const ts = createRequire(import.meta.url)(publishedPackage(`typescript@${version}`));
  const root = writeProject(files);
  const { compilerOptions } = JSON.parse(files['tsconfig.json']);
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, root);
  const names = Object.keys(files).filter((name) => !name.endsWith('.json'));
  const program = ts.createProgram(
    names.map((name) => join(root, name)),
    { ...options, types: [], skipLibCheck: true, noEmit: true, moduleResolution: 2 },
  );
  return ts
    .getPreEmitDiagnostics(program)
    .map((error) => `${error.file?.text.substr(error.start, 60)}: ${JSON.stringify(error.messageText)}`);
}

function onTypeScript(version, files, options = {}) {
  return {
    'package.json': JSON.stringify({ private: true, devDependencies: { typescript: `^${version}` } }),
    'tsconfig.json': tsconfig({ target: 'es2019', lib: ['es2019'], ...options }),
    ...files,
  };
}

it("an older compiler's latest library gives an Error no options", { timeout: 120_000 }, () => {
  const source = "export class Fault extends Error {}\nexport const make = () => new Fault('a');";
  const installed = { 'node_modules/typescript/package.json': '{ "version": "4.0.8" }' };
  const files = onTypeScript('4.0.8', { 'a.ts': source, ...installed }, { lib: ['esnext'] });
  const [{ edits }] = plan(files, 'Fault', 'factory').changes;
  expect(errorsUnder('4.0.8', { ...files, 'a.ts': applyEdits(source, edits) })).toEqual([]);
});

describe.each(['4.0.8', '5.4.5'])('TypeScript %s', { timeout: 120_000 }, (version) => {
  const frame = code`
    const KEYS = { first: 'a', second: 'b' };
    export class Frame<T> {
      #secret = 1;
      bytes = new Uint8Array(8);
      views = [new DataView(this.bytes.buffer)];
      cursor = new Map<string, T>().keys();
      seen = new WeakSet();
      icons = { [KEYS.first]: 'a', [KEYS.second]: 'b' };
      nested = [{ [KEYS.first]: 1 }];
      constructor(public a: string, public b = 1, public c?: T, public d?: T) {}
      buffer(): ArrayBuffer {
        this.#secret++;
        return this.bytes.buffer;
      }
    }
    export const make = () => new Frame<number>('a');
  `;

  it.each(REQUESTS)('compiles %s %j', (conversion, options) => {
    const files = onTypeScript(version, { 'frame.ts': frame });
    const { changes, reasons } = plan(files, 'Frame', conversion, options);
    expect(reasons).toBeUndefined();
    expect(errorsUnder(version, { ...files, 'frame.ts': applyEdits(frame, changes[0].edits) })).toEqual([]);
  });

  it('pools a generic class that literals stand in for', () => {
    const box =
      'export class Box<T> { constructor(public take: (value: T) => void) {} }\nexport const box: Box<string> = { take() {} };';
    const { files } = convert(onTypeScript(version, { 'box.ts': box }), 'Box', 'pool');
    expect(errorsUnder(version, files)).toEqual([]);
  });

  it('sets an eager instance up', () => {
    const source = code`
      export class Log {
        private static one?: Log;
        lines: string[] = [];
        static getInstance(): Log {
          if (!Log.one) {
            Log.one = new Log();
            Log.one.lines.push('ready');
          }
          return Log.one;
        }
      }
    `;
    const result = convert(onTypeScript(version, { 'log.ts': source }), 'Log', 'singleton', {
      form: 'eager',
    });
    expect(errorsUnder(version, result.files)).toEqual([]);
    expect(result.run(`import { Log } from './log.js'; console.log(Log.getInstance().lines.join())`)).toBe(
      'ready',
    );
  });
});

/** A singleton that a class uses and a function disposes of, in what is both TypeScript and ES2015. */
const SHARED = code`
  export class Db {
    constructor() {}
    close() {}
  }
  export class Report {
    print() {
      return new Db();
    }
  }
  export function stop() {
    new Db().close();
    return new Report().print();
  }
`;

describe.each([
  ['db.ts', onTypeScript('4.0.8', {}), (files) => expect(errorsUnder('4.0.8', files)).toEqual([])],
  [
    'db.js',
    { 'package.json': '{"engines":{"node":">=6"}}' },
    (files) => parse(files['db.js'], { ecmaVersion: 2015, sourceType: 'module' }),
  ],
])('a singleton in an old %s', { timeout: 120_000 }, (file, toolchain, check) => {
  const singleton = (options = {}) =>
    convert({ ...toolchain, [file]: SHARED }, 'Db', 'singleton', options).files;

  it('is evicted', () => check(singleton({ evict: true, getter: true })));

  it.each([
    ['plain', {}],
    ['inject', {}],
    ['inject', { wiring: 'root' }],
  ])('takes %s %j', (conversion, options) => check(convert(singleton(), 'Db', conversion, options).files));
});

describe('JavaScript', () => {
  const body = code`
    class Cache {
      constructor(a, b, c, d) {
        this.map = new Map([[a, b], [c, d]]);
      }
    }`;
  const main = code`
    const Cache = require('./cache');
    module.exports = function size() {
      const cache = new Cache('a', 'b');
      return cache.map.size;
    };
  `;
  const ES2015 = { 'jsconfig.json': '{"compilerOptions":{"target":"es2015","checkJs":true}}' };
  const projectOf = (limit, cache = `${body}\nmodule.exports = Cache;\n`) => ({
    ...limit,
    'cache.js': cache,
    'main.js': main,
  });
  const onNode = (node) => ({ 'package.json': JSON.stringify({ private: true, engines: { node } }) });

  function expectES2015(project, conversion, options) {
    const { files, run } = convert(project, 'Cache', conversion, options);
    for (const name of ['cache.js', 'main.js']) parse(files[name], { ecmaVersion: 2015 });
    expect(run(`import size from './main.js'; console.log(size(), size())`)).toBe('2 2');
  }

  it.each(REQUESTS)('writes %s %j in ES2015', (conversion, options) => {
    expectES2015(projectOf(ES2015), conversion, options);
  });

  it.each([
    ['Node 6', projectOf(onNode('^6.9 || >=8'))],
    ['an exported class expression', projectOf(ES2015, `module.exports = ${body};\n`)],
    ['a class in a constant', projectOf(ES2015, `const Cache = ${body};\nmodule.exports = Cache;\n`)],
  ])('writes ES2015 for %s', (_name, project) => {
    expectES2015(project, 'multiton', {});
  });

  it('keeps a field in ES2015', () => expectES2015(projectOf(ES2015), 'pool', { keep: ['map'] }));

  it('makes a singleton of a class of statics in ES2015', () => {
    const source =
      'export class Ids { static next() { return ++Ids.last; } }\nIds.last = 4;\nexport const id = Ids.next();';
    const { files, run } = convert({ ...ES2015, 'ids.js': source }, 'Ids', 'singleton');
    parse(files['ids.js'], { ecmaVersion: 2015, sourceType: 'module' });
    expect(run(`import { id } from './ids.js'; console.log(id)`)).toBe('5');
  });

  it('finds the global object where there is no globalThis', () => {
    const { files } = convert(projectOf(onNode('>=8')), 'Cache', 'singleton', { form: 'global' });
    expect(files['cache.js']).toContain(`Function('return this')()`);
  });

  it.each([
    ['>=12', 'static _instance;'],
    ['>=14.6', 'static #instance;'],
    ['>=16', '??='],
    ['*', '??='],
  ])('uses what Node %s has', (node, expected) => {
    const { files } = convert(projectOf(onNode(node)), 'Cache', 'singleton');
    expect(files['cache.js']).toContain(expected);
    expect(files['cache.js'].includes('??=')).toBe(expected === '??=');
  });

  it('uses what the file has already, whatever the target', () => {
    const cache = `${body.replace('{', '{\n  static limit = 1;')}\nmodule.exports = Cache;\n`;
    expect(convert(projectOf(ES2015, cache), 'Cache', 'singleton').files['cache.js']).toContain(
      'static _instance;',
    );
  });

  it('says why a class expression in a call can have no statics', () => {
    const files = { ...ES2015, 'cache.js': `console.log(${body});\n` };
    expect(refusal(files, 'Cache', 'singleton').code).toBe('class-expression');
  });
});
