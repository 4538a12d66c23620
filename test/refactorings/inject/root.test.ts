import { describe, expect, test } from 'vitest';
import { code, tsconfig } from '../../support/project';
import { CONFIG, inject, project, reasonFor } from './support';

const ROOT = { wiring: 'root' };
const CHECKOUT =
  'export class Checkout {\n  total(): number {\n    return Config.getInstance().tax;\n  }\n}\n';
const APP = code`
  import { Checkout } from './checkout';

  export class App {
    private readonly checkout = new Checkout();

    run(times = 1): number {
      return this.checkout.total() * times;
    }
  }

  export function start(times?: number): number {
    return new App().run(times);
  }
`;
const MAIN = "import { start } from './app';\n\n// Go.\nconsole.log(start(2));\n";
const application = (more = {}, config = CONFIG) =>
  project({ 'checkout.ts': CHECKOUT, 'app.ts': APP, 'main.ts': MAIN, ...more }, config);
const printed = (result, ...modules) =>
  result.run(modules.map((name) => `import './${name}.js';`).join('\n'));

describe('wiring from the root', () => {
  test('passes the instance down from the entry point, and leaves an ordinary class', () => {
    const result = inject(application(), ROOT);
    expect(result.files).toEqual({
      'config.ts': 'export class Config {\n  tax = 2;\n}\n',
      'checkout.ts': code`
        import { Config } from './config';

        export class Checkout {
          constructor(private readonly config: Config) {}

          total(): number {
            return this.config.tax;
          }
        }
      `,
      'app.ts': code`
        import { Checkout } from './checkout';
        import { Config } from './config';

        export class App {
          private readonly checkout;

          constructor(private readonly config: Config) {
            this.checkout = new Checkout(this.config);
          }

          run(times = 1): number {
            return this.checkout.total() * times;
          }
        }

        export function start(config: Config, times?: number): number {
          return new App(config).run(times);
        }
      `,
      'main.ts': code`
        import { start } from './app';
        import { Config } from './config';

        const config = new Config();
        // Go.
        console.log(start(config, 2));
      `,
    });
    expect([printed(result, 'main'), result.notes]).toEqual(['4', []]);
  });

  test('goes on from the default wiring', () => {
    const result = inject(inject(application()).files, ROOT);
    expect(result.files['checkout.ts']).toContain('constructor(private readonly config: Config) {}');
    expect(result.files['config.ts']).not.toContain('getInstance');
    expect(printed(result, 'main')).toBe('4');
  });

  test('makes the instance inside a main function, after what comes first', () => {
    const main =
      "import { start } from './app';\n\nasync function main() {\n  await 0;\n  const settings = Config.getInstance();\n  settings.tax = 5;\n  console.log(start());\n}\nvoid main();\n";
    const result = inject(application({ 'main.ts': main }), ROOT);
    expect(result.files['main.ts']).toContain(
      '  await 0;\n  const settings = new Config();\n  settings.tax = 5;\n  console.log(start(settings));',
    );
    expect(printed(result, 'main')).toBe('5');
  });

  test.each([
    [
      'Config.init(3 + 4);',
      'static init(tax: number) {\n    Config.instance = new Config(tax);\n  }\n  static getInstance() {\n    if (!Config.instance) throw new Error();\n    return Config.instance;\n  }',
    ],
    [
      'Config.getInstance(3 + 4);',
      'static getInstance(tax?: number) {\n    return (Config.instance ??= new Config(tax));\n  }',
    ],
  ])('%s becomes the construction', (start, statics) => {
    const config = `export class Config {\n  private static instance?: Config;\n  private constructor(readonly tax = 1) {}\n  ${statics}\n}\n`;
    const result = inject(application({ 'main.ts': MAIN.replace('// Go.', start) }, config), ROOT);
    expect(result.files['main.ts']).toContain(
      'const config = new Config(3 + 4);\nconsole.log(start(config, 2));',
    );
    expect(result.files['config.ts']).not.toContain('static');
    expect(printed(result, 'main')).toBe('14');
  });

  test('entry points that load together share one instance', () => {
    const result = inject(application({ 'setup.ts': 'Config.getInstance().tax = 7;\n' }), ROOT);
    expect(result.files['config.ts']).toBe(
      'export class Config {\n  tax = 2;\n}\n\nexport const config = new Config();\n',
    );
    expect(printed(result, 'setup', 'main')).toBe('14');
  });

  test('a test gets an instance of its own, and resets or replaces that', () => {
    const seam =
      '  static reset() {\n    Config.instance = undefined;\n  }\n\n  static use(fake: Config) {\n    Config.instance = fake;\n  }\n}\n';
    const spec = code`
      import { Checkout } from './checkout';

      const it = (run: () => number) => console.log(run());
      it(() => {
        Config.use({ tax: 9 });
        return new Checkout().total();
      });
      it(() => {
        Config.reset();
        return new Checkout().total() + Config.getInstance().tax;
      });
    `;
    const result = inject(application({ 'checkout.test.ts': spec }, CONFIG.replace(/}\n$/, seam)), ROOT);
    expect(result.files['checkout.test.ts']).toContain('let config = new Config();');
    expect(result.files['config.ts']).not.toContain('static');
    expect(printed(result, 'checkout.test')).toBe('9\n4');
  });

  test('keeps the accessor for a user that cannot take a parameter, and says so', () => {
    const hook =
      "import { Checkout } from './checkout';\n\nconst total = () => new Checkout().total();\nconsole.log([total].map((run) => run()).join());\n";
    const result = inject(application({ 'hook.ts': hook }), ROOT);
    expect(result.files['config.ts']).toBe(CONFIG);
    expect(result.files['hook.ts']).toContain('new Checkout(Config.getInstance())');
    expect(result.notes.map(({ code, at }) => `${code} ${at}`)).toEqual([
      'accessor-kept hook.ts: new Checkout()',
      'cannot-receive hook.ts: total',
    ]);
    expect(printed(result, 'hook', 'main')).toBe('2\n4');
  });

  test('passes it through subclasses, and before a rest parameter', () => {
    const checkout = `${CHECKOUT}export class Bare extends Checkout {}\nexport class Own extends Bare {\n  constructor(...items: number[]) {\n    super();\n  }\n}\n`;
    const main =
      "import { Bare, Own } from './checkout';\nconsole.log(new Bare().total(), new Own(1, 2).total());\n";
    const result = inject(project({ 'checkout.ts': checkout, 'main.ts': main }), ROOT);
    expect(result.files['main.ts']).toContain('new Bare(config).total(), new Own(config, 1, 2)');
    expect(printed(result, 'main')).toBe('2 2');
  });

  test('moves an exported instance to the entry point', () => {
    const result = inject(
      {
        'config.ts': 'class Config {\n  tax = 2;\n}\n\nexport const config = new Config();\n',
        'tax.ts': "import { config } from './config';\n\nexport const tax = () => config.tax;\n",
        'main.ts': "import { tax } from './tax';\n\nconsole.log(tax());\n",
      },
      ROOT,
    );
    expect(result.files['config.ts']).toBe('export class Config {\n  tax = 2;\n}\n');
    expect(result.files['tax.ts']).toBe(
      "import { Config } from './config';\n\nexport const tax = (config: Config) => config.tax;\n",
    );
    expect(printed(result, 'main')).toBe('2');
  });

  test('swaps the import of a default instance for that of its class', () => {
    const { files } = inject(
      {
        'config.ts':
          'class Config {\n  tax = 2;\n}\n\nconst config = new Config();\nexport default config;\n',
        'tax.ts': "import Config from './config';\n\nexport const tax = () => Config.tax;\n",
        'main.ts': "import { tax } from './tax';\n\nconsole.log(tax());\n",
      },
      ROOT,
    );
    expect(files['tax.ts']).toBe(
      "import { Config } from './config';\n\nexport const tax = (config: Config) => config.tax;\n",
    );
  });

  test('removes a singleton that another needed, once that one is made by the entry point too', () => {
    const files = project({
      'checkout.ts': `${CHECKOUT}\nexport const checkout = new Checkout();\n`,
      'log.ts': 'class Log {\n  mark = 1;\n}\n\nexport const log = new Log();\n',
      'main.ts':
        "import { checkout } from './checkout';\nimport { log } from './log';\n\nconsole.log(checkout.total(), log.mark);\n",
    });
    files['checkout.ts'] =
      `import { log } from './log';\n${files['checkout.ts'].replace('.tax', '.tax + log.mark')}`;
    const first = inject(files, ROOT, 'Log');
    expect(first.notes).toMatchObject([
      {
        code: 'accessor-kept',
        at: 'checkout.ts: new Checkout()',
        message: expect.stringContaining('The singleton Checkout needs it here. Inject that'),
      },
    ]);
    const result = inject(inject(first.files, ROOT, 'Checkout').files, ROOT, 'Log');
    expect(result.files['main.ts']).toContain('const log = new Log();\nconst checkout = new Checkout(log);');
    expect(result.files['log.ts'] + result.files['checkout.ts']).not.toContain('new ');
    expect([printed(result, 'main'), result.notes]).toEqual(['3 1', []]);
  });

  test('does not bring the singleton into a test whose mock keeps it out', () => {
    const spec = code`
      import { start } from './app';

      declare const jest: any;
      jest.mock('./checkout', () => ({ Checkout: class {} }));
      start();
    `;
    expect(reasonFor(application({ 'app.test.ts': spec }), ROOT)).toMatchObject({
      at: "app.test.ts: './checkout'",
      message: expect.stringContaining('which this mock keeps out of the test'),
    });
  });

  test('refuses to enter an import cycle from its other side, if code would then run too early', () => {
    const files = (rates) =>
      project(
        {
          'rates.ts': `import { BASE } from './base';\n\nexport const rates = ${rates};\n`,
          'base.ts':
            "import { rates } from './rates';\n\nexport const BASE = 2;\nexport const all = (): unknown => rates;\n",
          'tax.ts': `import { Config } from './config';\nimport { all } from './base';\n\nexport const tax = () => all() && Config.getInstance().tax;\n`,
          'main.ts': "import { tax } from './tax';\n\nconsole.log(tax());\n",
        },
        `import { rates } from './rates';\n${CONFIG.replace('tax = 2;', 'tax = 2;\n  rates = rates;')}`,
      );
    expect(reasonFor(files('[BASE]'), ROOT)).toMatchObject({ code: 'unsafe-timing', at: 'rates.ts: BASE' });
    expect(printed(inject(files('() => BASE'), ROOT), 'main')).toBe('2');
  });

  test('in CommonJS', () => {
    const result = inject(
      {
        'config.js':
          'class Config {\n  static #instance;\n  tax = 2;\n\n  static getInstance() {\n    return (Config.#instance ??= new Config());\n  }\n}\nmodule.exports = Config;\n',
        'tax.js':
          "const Config = require('./config');\n\nfunction tax() {\n  return Config.getInstance().tax;\n}\nmodule.exports = { tax };\n",
        'main.js': "const { tax } = require('./tax');\n\nconsole.log(tax());\n",
      },
      ROOT,
    );
    expect(result.files['tax.js']).toBe(
      'function tax(config) {\n  return config.tax;\n}\nmodule.exports = { tax };\n',
    );
    expect(result.files['main.js']).toContain(
      "const Config = require('./config');\n\nconst config = new Config();",
    );
    expect(printed(result, 'main')).toBe('2');
  });

  test('a parameter that loses its default moves before the optional ones, with its arguments', () => {
    const result = inject(
      project({
        'tax.ts': code`
          export function gross(net: number, times?: number, config = Config.getInstance(), fee = 0) {
            return net * (times ?? 1) * config.tax + fee;
          }
          export class Cart {
            constructor(
              private readonly note?: string,
              private readonly config = Config.getInstance(),
            ) {}
            total = () => gross(1, undefined, this.config) + [1].map((net) => gross(net))[0];
          }
        `,
        'main.ts': code`
          import { Cart, gross } from './tax';
          const fake = { tax: 10 } as any;
          console.log(gross(1), gross(1, 2, fake), gross(1, 3, undefined, 1), gross(1, gross(1, 1, fake), fake));
          console.log(new Cart().total(), new Cart(undefined, Config.getInstance()).total());
        `,
      }),
      ROOT,
    );
    expect(result.files['tax.ts']).toContain('gross(net: number, config: Config, times?: number, fee = 0)');
    expect(result.files['tax.ts']).toContain('gross(1, this.config) +');
    expect(result.files['main.ts']).toContain('new Cart(config).total(), new Cart(config).total()');
    expect([printed(result, 'main'), result.notes]).toEqual(['2 20 7 100\n4 4', []]);
  });

  test("a module that relies on the set-up which the singleton's module imports is not loaded before it", () => {
    const files = (first) =>
      project(
        {
          'env.ts': '(globalThis as any).FEE = 7;\nexport {};',
          'tax.ts':
            'const fee = (globalThis as any).FEE;\nexport const tax = () => Config.getInstance().tax + fee;',
          'main.ts': `${first}import { tax } from './tax';\n\nconsole.log(tax());\n`,
        },
        `import './env';\n${CONFIG}`,
      );
    expect(reasonFor(files(''), ROOT)).toMatchObject({ code: 'unsafe-timing', at: 'tax.ts: globalThis' });
    expect(printed(inject(files("import './config';\n"), ROOT), 'main')).toBe('9');
  });

  test('a new import joins those at the top, with the extension that most have', () => {
    const result = inject(
      project({
        'tax.ts': 'export const tax = () => Config.getInstance().tax;',
        'a.ts': 'export {};',
        'main.ts': code`
          import { tax } from './tax';
          import type {} from './a.ts';
          import './a';

          console.log(tax());
          const late = require('./a');
        `,
      }),
      ROOT,
    );
    expect(result.files['main.ts']).toContain("import './a';\nimport { Config } from './config';\n");
    expect(printed(result, 'main')).toBe('2');
  });

  test("new imports go through the project's barrel and alias", () => {
    const read = "import { Config } from '@/db';\n";
    const { files } = inject(
      {
        'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
        'src/db/config.ts': CONFIG,
        'src/db/index.ts': "export * from './config';\n",
        'src/tax.ts': `${read}export const tax = () => Config.getInstance().tax;\n`,
        'src/one.ts': `${read}console.log(Config.getInstance().tax);\n`,
        'src/two.ts': "import { tax } from './tax';\nconsole.log(tax());\n",
      },
      ROOT,
    );
    for (const entry of ['src/one.ts', 'src/two.ts'])
      expect(files[entry]).toContain("import { config } from '@/db';");
  });

  test('users ask for the interface that the instance was declared with', () => {
    const result = inject(
      {
        'config.ts': code`
          export interface Rates {
            tax: number;
          }
          class Config {
            private readonly path = '';
            tax = 2;
          }
          export const config: Rates = new Config();
        `,
        'tax.ts': "import { config } from './config';\n\nexport const tax = () => config.tax;\n",
        'main.ts': "import { tax } from './tax';\n\nconsole.log(tax());\n",
      },
      ROOT,
    );
    expect(result.files['tax.ts']).toContain('(config: Rates) => config.tax');
    expect(printed(result, 'main')).toBe('2');
  });

  test("a class of a package's API keeps its constructor", () => {
    const files = application({
      'index.ts': "export { App } from './app';\n",
      'package.json': '{ "name": "shop", "main": "index.ts" }',
    });
    const result = inject(files, ROOT);
    expect(result.files['app.ts']).toContain('new Checkout(Config.getInstance())');
    expect(result.notes.at(-1).message).toMatch(/^App cannot receive Config: it is public API/);
  });
});
