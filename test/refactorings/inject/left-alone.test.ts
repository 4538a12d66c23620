import { describe, expect, test } from 'vitest';
import { code, plan } from '../../support/project';
import { CONFIG, inject, project, reasonFor } from './support';

const TAX = 'Config.getInstance().tax';
const CHECKOUT = `export class Checkout {\n  total() {\n    return ${TAX};\n  }\n}\n`;
const USE = "import { Checkout } from './a';\n";

describe('a user that cannot take a parameter is left alone', () => {
  test.each([
    [
      'a callback that is kept',
      `function gross(net: number) { return net * ${TAX}; }\nnew Set().add(gross);`,
      /passed on here/,
      'gross',
    ],
    [
      'a static that is called by a computed name',
      `class Commands { static tax() { return ${TAX}; } }\nexport const run = (name: string) => (Commands as any)[name](1);`,
      /computed name/,
      '(Commands as any)[name]',
    ],
    [
      'a copy that no constructor makes',
      `class A { tax() { return ${TAX}; } blank() { return Object.create(Object.getPrototypeOf(this)); } }`,
      /has not made/,
      'Object.create(Object.getPrototypeOf(this))',
    ],
    [
      'a base that freezes the object',
      `class Value { constructor() { Object.freeze(this); } }\nclass A extends Value { tax() { return ${TAX}; } }`,
      /closes the object/,
      'Object.freeze(this)',
    ],
    [
      'an object that is both serialized and proxied',
      `${CHECKOUT}const one = new Checkout();\nJSON.stringify(one);\nnew Proxy(one, {});`,
      /through a proxy/,
      'one',
    ],
    [
      'a rest parameter',
      `export function sum(...all: number[]) { return ${TAX}; }`,
      /no parameter can follow/,
      '...all: number[]',
    ],
    [
      'overloads',
      `export function f(): number;\nexport function f(a?: 1) { return ${TAX}; }`,
      /overloads/,
      'export function f(): number;',
    ],
    ['arguments', `export function f() { return arguments.length * ${TAX}; }`, /`arguments`/, 'f'],
    [
      'a spread',
      `function f(a?: 1) { return ${TAX}; }\nf(...([] as []));`,
      /more arguments/,
      'f(...([] as []))',
    ],
    ['a declared type', `export const f: () => number = () => ${TAX};`, /type is declared/, '() => number'],
    [
      'an earlier default',
      `export function f(tax = ${TAX}) { return tax; }`,
      /before a later parameter/,
      'Config.getInstance()',
    ],
    ['a static getter', `export class A { static get tax() { return ${TAX}; } }`, /getter/, 'tax'],
    [
      "a framework's entry",
      `export function handler(event: unknown) { return ${TAX}; }`,
      /from outside/,
      'handler',
    ],
    [
      'a React class',
      `declare const React: any;\nexport class A extends React.Component { render() { return ${TAX}; } }`,
      /framework/,
      'React.Component',
    ],
    [
      'a custom element',
      `export class A extends HTMLElement { run() { return ${TAX}; } }`,
      /framework/,
      'HTMLElement',
    ],
    [
      'a decorated class',
      `declare const service: any;\n@service class A { run() { return ${TAX}; } }`,
      /decorator/,
      '@service',
    ],
    [
      'a class that is passed on',
      `${CHECKOUT}export const all = [Checkout];`,
      /class is passed on/,
      'Checkout',
    ],
    [
      'a detached method',
      `${CHECKOUT}export const run = [new Checkout().total];`,
      /off its object/,
      'new Checkout().total',
    ],
    [
      'a borrowed prototype',
      `${CHECKOUT}Object.create(Checkout.prototype).total();`,
      /has not made/,
      'Checkout',
    ],
    [
      "a base's call",
      `class Base { constructor() { this.run(); } run() {} }\nexport class A extends Base { run() { ${TAX}; } }`,
      /base class calls/,
      'this',
    ],
  ])('%s', (_, source, message, place) => {
    const note = reasonFor(project({ 'a.ts': source }));
    expect(note).toMatchObject({
      code: 'cannot-receive',
      message: expect.stringMatching(message),
      at: `a.ts: ${place}`,
    });
  });

  test("an extension's entry, though its module is imported", () => {
    const files = project({
      'a.ts': `export function activate() { return ${TAX}; }`,
      'b.ts': "import './a';",
    });
    expect(reasonFor(files).message).toMatch(/from outside/);
  });

  test('a component', () => {
    const source = `function Price() { return <b>{${TAX}}</b>; }\nexport const page = <Price />;`;
    expect(reasonFor(project({ 'a.tsx': source })).message).toMatch(/component/);
  });

  test.each([
    ['a.vue', '<template><button @click="raise" /></template>'],
    ['a.svelte', '<button on:click={raise} />'],
  ])('a handler in the template of %s, which passes it an event', (file, template) => {
    const script = `import { Config } from './config';\nfunction raise() {\n  ${TAX}++;\n}`;
    const files = (markup) =>
      project({ [file]: `<script setup lang="ts">\n${script}\n</script>\n${markup}` });
    expect(reasonFor(files(template))).toMatchObject({ code: 'cannot-receive', at: `${file}: raise` });
    expect(reasonFor(files(template.replace('raise', 'raise()'))).code).toBe('injected');
  });

  test('a component that only a router or a template renders', () => {
    const source = `export const Price = () => <b>{${TAX}}</b>;`;
    expect(reasonFor(project({ 'a.tsx': source })).message).toMatch(/component/);
  });

  test('but not a class whose method is only named like data, or like a method of another class', () => {
    const source = code`
      export class Checkout {
        tax() {
          return ${TAX};
        }
      }
      class Bill {
        tax() {}
      }
      export const others = [new Bill().tax, { tax: 1 }.tax];
    `;
    expect(inject(project({ 'a.ts': source })).notes).toEqual([]);
  });

  test("a function of a package's API", () => {
    const manifest = JSON.stringify({ name: 'prices', main: 'a.ts' });
    expect(
      reasonFor(project({ 'a.ts': `export const tax = () => ${TAX};`, 'package.json': manifest })).message,
    ).toMatch(/from outside/);
  });

  test('while the others are injected, even if only the compiler finds the cause', () => {
    const files = project({
      'a.ts': `${CHECKOUT}export const stub: Checkout = { total: () => 0 };\n`,
      'b.ts': `export const tax = () => ${TAX};\nexport class Rates {\n  static readonly TAX = ${TAX};\n}\n`,
    });
    const result = inject(files);
    expect(result.files['a.ts']).toBe(files['a.ts']);
    expect(result.files['b.ts']).toContain('config.tax');
    expect(result.notes.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^Checkout cannot receive Config: this would no longer compile/),
      expect.stringMatching(/^This static cannot receive Config/),
    ]);
  });
});

describe('timing', () => {
  const STARTED = code`
    export class Config {
      private static instance?: Config;
      private constructor(readonly tax: number) {}
      static init(tax: number): void {
        Config.instance = new Config(tax);
      }
      static getInstance(): Config {
        if (!Config.instance) throw new Error('Call init first');
        return Config.instance;
      }
    }
  `;
  const SEAM = CONFIG.replace(
    /}\n$/,
    '  static setInstance(fake: Config) {\n    Config.instance = fake;\n  }\n}\n',
  );
  /** Whether Checkout takes the instance as it is constructed, or asks for it through a getter. */
  const outcome = (main, config, path = 'main.ts') => {
    const runner = 'declare const it: any, beforeEach: any, fake: any;\n';
    const { changes } = plan(
      project({ 'a.ts': CHECKOUT, [path]: USE + runner + main }, config),
      'Config',
      'inject',
    );
    return changes[0].edits.some(({ text }) => text.includes('get config()')) ? 'late' : 'at once';
  };

  test('a class that must not take the instance early asks for it through a getter', () => {
    const main = `${USE}export const checkout = new Checkout();\nConfig.init(2);\n`;
    const { files, run, notes } = inject(project({ 'a.ts': CHECKOUT, 'main.ts': main }, STARTED));
    expect(files['a.ts']).toContain(code`
      export class Checkout {
        constructor(private readonly injectedConfig?: Config) {}

        private get config(): Config {
          return this.injectedConfig ?? Config.getInstance();
        }

        total() {
          return this.config.tax;
    `);
    const script =
      "import { checkout } from './main.js'; console.log(checkout.total(), new checkout.constructor({ tax: 3 }).total());";
    expect([run(script), notes]).toEqual(['2 3', []]);
    expect(reasonFor(files).code).toBe('no-users');
    expect(
      reasonFor(project({ 'a.ts': CHECKOUT, 'main.ts': main }, STARTED), { wiring: 'root' }),
    ).toMatchObject({ code: 'unsafe-timing', at: 'main.ts: new Checkout()' });
  });

  test.each([
    ['const checkout = new Checkout();\nConfig.init(2);\ncheckout.total();', 'late'],
    ['Config.init(2);\nnew Checkout().total();', 'at once'],
    [
      'function start() { Config.init(2); }\nfunction serve() { new Checkout(); }\nstart();\nserve();',
      'at once',
    ],
    [
      'function start() { Config.init(2); }\nfunction serve() { new Checkout(); }\nserve();\nstart();',
      'late',
    ],
    ['async function start() { await 0; Config.init(2); }\nvoid start();\nnew Checkout();', 'late'],
  ])('the instance is not taken before it is started: %s', (main, expected) => {
    expect(outcome(main, STARTED)).toBe(expected);
  });

  test('the first caller with arguments starts it', () => {
    const config = CONFIG.replace('getInstance()', 'getInstance(tax?: number)');
    expect(outcome('new Checkout();\nConfig.getInstance(3);', config)).toBe('late');
  });

  test.each([
    ['main.ts', 'new Checkout();\nConfig.setInstance(fake);', 'late'],
    ['main.ts', 'Config.setInstance(fake);\nnew Checkout();', 'at once'],
    ['main.ts', 'new Checkout();', 'at once'],
    ['a.test.ts', "beforeEach(() => Config.setInstance(fake));\nit('a', () => new Checkout());", 'at once'],
    ['a.test.ts', "it('a', () => new Checkout());\nit('b', () => Config.setInstance(fake));", 'at once'],
    ['a.test.ts', "beforeEach(() => new Checkout());\nit('a', () => Config.setInstance(fake));", 'late'],
    ['a.test.ts', "new Checkout();\nit('a', () => fake.spyOn(Config, 'getInstance'));", 'late'],
  ])('a later replacement is not missed: %s %s', (path, main, expected) => {
    expect(outcome(main, SEAM, path)).toBe(expected);
  });

  test('a function that replaces the instance itself keeps asking', () => {
    const files = project(
      { 'a.ts': `export function swap(next: Config) {\n  Config.setInstance(next);\n  return ${TAX};\n}` },
      SEAM,
    );
    expect(reasonFor(files).at).toBe('a.ts: Config.setInstance(next)');
  });

  test('singletons that use each other do not recurse', () => {
    const logger = `export class Logger {\n  private static instance?: Logger;\n  static getInstance() {\n    return (Logger.instance ??= new Logger());\n  }\n  level() {\n    return ${TAX};\n  }\n}`;
    const config = `import { Logger } from './a';\n${CONFIG.replace('tax = 2;', 'tax = 2;\n  logger = Logger.getInstance();')}`;
    const { run } = inject(project({ 'a.ts': logger }, config));
    expect(run("import { Logger } from './a.js'; console.log(Logger.getInstance().level());")).toBe('2');
  });

  test('nothing takes the instance as an import cycle loads', () => {
    const config = `import { checkout } from './a';\n${CONFIG.replace('tax = 2;', 'tax = 2;\n  preview = () => checkout;')}`;
    const files = project({ 'a.ts': `${CHECKOUT}export const checkout = new Checkout();` }, config);
    expect(
      inject(files).run(
        "import { Config } from './config.js'; console.log(Config.getInstance().preview().total());",
      ),
    ).toBe('2');
  });

  test('a constructor that depends on its time is warned of', () => {
    const { notes } = inject(project({ 'a.ts': CHECKOUT }, CONFIG.replace('tax = 2', 'tax = Date.now()')));
    expect(notes).toMatchObject([{ code: 'earlier-construction', at: 'config.ts: Date' }]);
  });

  test('an async singleton is injected, as a promise, only where it is awaited at once', () => {
    const config = code`
      export class Config {
        private static instance?: Promise<Config>;
        tax = 2;
        static getInstance(): Promise<Config> {
          return (Config.instance ??= Promise.resolve(new Config()));
        }
      }
    `;
    const read = '(await Config.getInstance()).tax';
    const { run, notes } = inject(
      project(
        {
          'a.ts': `export const tax = async () => ${read};\nexport const maybe = async (yes: boolean) => yes && ${read};`,
        },
        config,
      ),
    );
    expect(run("import { tax } from './a.js'; console.log(await tax(), await tax({ tax: 3 }));")).toBe('2 3');
    expect(notes).toMatchObject([{ code: 'unsafe-timing', message: expect.stringMatching(/^maybe cannot/) }]);
  });
});
