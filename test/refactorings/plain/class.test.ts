import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../src/syntax/text-edits';
import { code, convert, plan, refusal, run, tsconfig } from '../../support/project';
import { COUNTS_ON, projectOf, STRICT, STYLES } from '../singleton/styles';

const lazy = (members, { above = '', below = '' } = {}) => ({
  'a.ts': `${above}\nexport class Config {\n  private static instance?: Config;\n  static getInstance(): Config { return (Config.instance ??= new Config()); }\n  ${members}\n}\n${below}`,
});

describe('back to a plain class', () => {
  it.each(Object.keys(STYLES))('from a singleton with %s', (style) => {
    const result = convert(projectOf(STYLES[style]), 'Counter', 'plain');
    expect(result.codes).toEqual(style.includes('globalThis') ? ['no-longer-global'] : []);
    expect(result.files[STYLES[style][0]]).not.toMatch(/static|private constructor|nstance|lazy|KEY/);
    result.run(
      `${COUNTS_ON} import { Counter, counter } from './counter'; assert.equal(counter.count, 3); assert.notEqual(new Counter(), counter);`,
    );
  });

  it.each([
    [
      'lazy',
      'a.ts',
      `/** Docs. */\nexport class Config {\n  private values = new Map<string, string>();\n\n  constructor(private path = 'app.env') {}\n}\n`,
      ';\n',
    ],
    [
      'eager',
      'a.js',
      'export class Config {\r\n\t// Counts.\r\n\tcount = 0\r\n\r\n\tnext() {\r\n\t\treturn this.count++\r\n\t}\r\n}\r\n',
      '\r\n',
    ],
  ])('gives back the class that a %s singleton was made from', (form, file, source, end) => {
    const { files } = convert({ [file]: source }, 'Config', 'singleton', { form, testSeam: true });
    const result = convert(files, 'Config', 'plain');
    expect(result.codes).toEqual([]);
    expect(result.files[file]).toBe(
      `${source}${end.replace(';', '')}export const config = new Config()${end}`,
    );
  });

  it('makes the instance after the constants that it reads, with the literals that callers pass', () => {
    const source = code`
      export class Config {
        private static instance?: Config;
        static getInstance(name = 'a', size?: number) {
          return (Config.instance ??= new Config(name, size));
        }
        private constructor(readonly name: string, readonly size = SIZE) {}
      }
      const SIZE = 2; // Small.
      export const read = () => Config.getInstance('b').name + Config.getInstance('b').size;
    `;
    const result = convert({ ...STRICT, 'a.ts': source }, 'Config', 'plain');
    expect(result.codes).toEqual([]);
    expect(result.files['a.ts']).toContain(`// Small.\n\nexport const config = new Config('b');\n`);
    result.run(`import { read } from './a'; assert.equal(read(), 'b2');`);
  });

  it('makes the instance after a mixin that its constructor calls', () => {
    const below =
      'export interface Config { start(): number }\nObject.assign(Config.prototype, { start: () => 1 });\n';
    convert(lazy('n = this.start();', { below }), 'Config', 'plain').run(
      `import { config } from './a'; assert.equal(config.n, 1);`,
    );
  });

  it('adopts a constant that holds the instance already', () => {
    const files = {
      ...lazy('n = 1;', { below: '/** The settings. */\nexport const settings = Config.getInstance();\n' }),
      'b.ts': `import { Config, settings } from './a';\nexport const same = Config.getInstance() === settings;\n`,
    };
    const result = convert({ ...STRICT, ...files }, 'Config', 'plain');
    expect(result.files['a.ts']).toMatch(
      /}\n\/\*\* The settings. \*\/\nexport const settings = new Config\(\);\n$/,
    );
    expect(result.files['b.ts']).toBe(
      `import { settings } from './a';\nexport const same = settings === settings;\n`,
    );
  });

  it.each([
    ['the time', 'at = Date.now();', ''],
    ['a variable', 'n = level;', 'export let level = 1;'],
    ['an object that others can change', 'n = options.n;', 'export const options = { n: 1 };'],
    [
      'a static that others set',
      'static path = "a"; p = Config.path;',
      'export const set = () => (Config.path = "b");',
    ],
    ['a call with an effect', 'constructor() { log(); }', 'function log() { console.log(1); }'],
    ['whether there is an instance', 'static has() { return !!Config.instance; }', ''],
  ])('warns when it reads %s', (_, members, above) => {
    expect(plan(lazy(members, { above }), 'Config', 'plain').codes).toEqual(['earlier-construction']);
  });

  it.each([
    ['save = debounce(() => this.write());', []],
    ['save: () => void; constructor() { this.save = debounce(() => this.write()); }', []],
    ['save = debounce(() => this.write()); constructor() { this.save(); }', ['earlier-construction']],
    ['save = debounce(() => this.write()); constructor() { this.write(); }', ['earlier-construction']],
    ['save = debounce(() => this.write(), Date.now());', ['earlier-construction']],
  ])('knows whether a wrapped function runs in %s', (members, codes) => {
    const files = {
      ...lazy(`${members} write() { console.log(1); }`, { above: "import { debounce } from 'timing';" }),
      'timing.d.ts':
        "declare module 'timing' { export function debounce(run: () => void, wait?: number): () => void; }",
    };
    expect(plan(files, 'Config', 'plain').codes).toEqual(codes);
  });

  it.each([
    ['kept = options;', []],
    [
      'set kept(given: { n: number }) { given.n++; } constructor() { this.kept = options; }',
      ['earlier-construction'],
    ],
    ['kept = options; n = this.kept.n;', ['earlier-construction']],
    [
      'kept = options; n: number; constructor() { const { kept } = this; this.n = kept.n; }',
      ['earlier-construction'],
    ],
  ])('knows whether a constant is read or only kept in %s', (members, codes) => {
    const files = lazy(members, { above: 'export const options = { n: 1 };' });
    expect(plan(files, 'Config', 'plain').codes).toEqual(codes);
  });

  it('does not pass over a kept constant that is not there yet', () => {
    const files = {
      ...lazy('kept = options;', { above: "import { options } from './b';" }),
      'b.ts': "import { Config } from './a';\nexport const options = { get: () => Config.getInstance() };",
    };
    expect(plan(files, 'Config', 'plain').codes).not.toEqual([]);
  });

  it('does not warn of constants, pure calls and its own members', () => {
    const above =
      'const DEFAULTS = { n: 1 };\nconst twice = (n: number) => n * 2;\nenum Mode { a }\nclass Part { list = [1]; }';
    const members =
      'static readonly max = 3; a = { ...DEFAULTS }; b = twice(Config.max); c = Mode.a; d = new Part(); e = this.f(1); f(n: number) { return n + DEFAULTS.n; }';
    expect(plan(lazy(members, { above }), 'Config', 'plain')).toMatchObject({ status: 'ready', codes: [] });
  });

  it('warns of an import cycle', () => {
    const files = {
      ...lazy('n = N;', { above: `import { N } from './b';` }),
      'b.ts': `import { Config } from './a';\nexport const N = 1, f = () => Config.getInstance();`,
    };
    expect(plan(files, 'Config', 'plain').notes).toMatchObject([{ code: 'import-cycle', at: 'a.ts: N' }]);
  });

  it.each([
    ['not-a-singleton', { 'a.ts': 'export class Config {}' }],
    [
      'instance-replaced',
      lazy('dispose() { Config.instance = undefined; }', { below: 'Config.getInstance().dispose();' }),
    ],
    [
      'instance-replaced',
      lazy('static reset() { Config.instance = undefined; }', { below: 'Config.reset();' }),
    ],
    ['instance-replaced', lazy('', { below: 'Config.getInstance = () => ({});' })],
    ['indirect-use', lazy('', { below: 'export const { getInstance } = Config;' })],
    ['indirect-use', lazy('', { below: 'const all = { Config };\nall.Config.getInstance();' })],
    ['not-yet-initialized', lazy('static first = Config.getInstance();')],
    ['called-on-subclass', lazy('', { below: 'class Sub extends Config {}\nSub.getInstance();' })],
    ['cannot-export', { 'a.ts': lazy('')['a.ts'].replace('export ', '') + 'export = Config;' }],
    [
      'accessor-does-more',
      {
        'a.ts':
          'export class Config { static instance?: Config; stale = false; static get() { if (!Config.instance || Config.instance.stale) Config.instance = new Config(); return Config.instance; } }',
      },
    ],
    [
      'async-singleton',
      {
        'a.ts':
          'export class Config { static instance?: Config; static async get() { return (Config.instance ??= new Config()); } }',
      },
    ],
  ])('refuses with %s (%#)', (reason, files) => {
    expect(refusal(files, 'Config', 'plain').code).toBe(reason);
  });

  it('frees a subclass that overrode the accessor, and types the instance where declarations ask for it', () => {
    const below =
      'export class Sub extends Config {\n  static override getInstance(): Sub { return new Sub(); }\n}\n';
    const options = tsconfig({ noImplicitOverride: true, declaration: true, isolatedDeclarations: true });
    // The tests' own compile allows JavaScript, which it reports as an error beside isolatedDeclarations.
    const { files } = convert(
      { ...lazy('', { below }), 'tsconfig.json': options },
      'Config',
      'plain',
      {},
      { brokenBefore: true },
    );
    expect(files['a.ts']).toContain('export const config: Config = new Config();');
  });

  it('serves callers of a generic accessor, each with its own type', () => {
    const source =
      'export class Box<T> { item?: T; }\nexport const n = new Box<number>().item?.toFixed();\nexport const s: Box<string> = new Box();';
    const { files } = convert(convert({ 'a.ts': source }, 'Box', 'singleton').files, 'Box', 'plain');
    expect(files['a.ts']).toContain('(box as Box<number>).item');
  });

  it('keeps the interface that the accessor returned, and a parameter that its set-up tests', () => {
    const source = code`
    export interface Client { url: string }
    export class Api implements Client {
      private static instance: Api;
      private constructor(readonly url: string) {}
      static getInstance(url?: string): Client {
        if (!Api.instance) {
          // There is no default.
          if (!url) throw new Error('No URL');
          Api.instance = new Api(url);
        }
        return Api.instance;
      }
    }
    export const read = () => Api.getInstance('u').url;
  `;
    const result = convert({ 'a.ts': source }, 'Api', 'plain');
    expect(result.files['a.ts']).toContain(
      `// There is no default.\nif (!url) throw new Error('No URL');\nexport const api: Client = new Api(url);`,
    );
    result.run(`import { read } from './a'; assert.equal(read(), 'u');`);
  });
});

describe('a property that callers add to the instance of an untyped accessor', () => {
  const files = {
    'a.js':
      'export class A {\n  static #it;\n  static getInstance() {\n    if (!A.#it) A.#it = new A();\n    return A.#it;\n  }\n}\n',
    'b.js':
      "import { A } from './a.js';\nexport const read = () => A.getInstance().added;\nObject.assign(A.getInstance(), { added: 1 });\n",
  };

  it('is no obstacle where nobody checks the types', () => {
    const { status, changes, root } = plan(files, 'A', 'plain');
    expect(status).toBe('ready');
    const after = changes.map(({ path, original, edits }) => [
      path.slice(root.length + 1),
      applyEdits(original, edits),
    ]);
    run(Object.fromEntries(after), "import { read } from './b.js'; assert.equal(read(), 1);");
  });

  it('is refused where it would be a new error', () => {
    const checked = { ...files, 'jsconfig.json': tsconfig({ checkJs: true, strict: false }) };
    expect(refusal(checked, 'A', 'plain').code).toBe('compile-check');
  });
});
