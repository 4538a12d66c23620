import { describe, expect, test } from 'vitest';
import { code, tsconfig } from '../../support/project';
import { inject, IMPORT, project, reasonFor } from './support';

const CHECKOUT = code`
  export class Checkout {
    constructor(private readonly net: number) {}

    total(): number {
      return this.net * Config.getInstance().tax;
    }
  }
`;

const withFake = (expression, names = 'Checkout') =>
  `import { ${names} } from './a.js'; const fake = { tax: 10 }; console.log(${expression});`;

describe('a class', () => {
  test('gains a last parameter that defaults to the instance, so a test can pass a fake', () => {
    const { files, run, notes, rewritten } = inject(project({ 'a.ts': CHECKOUT }));
    expect(files['a.ts']).toBe(
      IMPORT +
        code`
          export class Checkout {
            constructor(
              private readonly net: number,
              private readonly config = Config.getInstance(),
            ) {}

            total(): number {
              return this.net * this.config.tax;
            }
          }
        `,
    );
    expect(run(withFake('new Checkout(3).total(), new Checkout(3, fake).total()'))).toBe('6 30');
    expect([notes, rewritten]).toEqual([[], { calls: 1, files: 1 }]);
    expect(reasonFor(files).code).toBe('no-users');
  });

  test('keeps the name of a field that holds the instance, and sets the fields that need it afterwards', () => {
    const { files, run } = inject(
      project({
        'a.ts': code`
          export class Checkout {
            private readonly settings = Config.getInstance();
            readonly rate = this.settings.tax * 2;
            readonly items: number[] = [];
            readonly total = this.rate + this.twice();

            twice(): number {
              return Config.getInstance().tax * 2;
            }
          }
        `,
      }),
    );
    expect(files['a.ts']).toContain(code`
      export class Checkout {
        readonly rate;
        readonly items: number[] = [];
        readonly total;

        constructor(private readonly settings = Config.getInstance()) {
          this.rate = this.settings.tax * 2;
          this.total = this.rate + this.twice();
        }
    `);
    expect(run(withFake('new Checkout().total, new Checkout(fake).total'))).toBe('8 40');
  });

  test('has a field and an assignment under erasableSyntaxOnly', () => {
    const source = CHECKOUT.replace(/ {2}constructor.*\n\n/, '').replace('this.net', '3');
    const { files, run } = inject(
      project({ 'a.ts': source, 'tsconfig.json': tsconfig({ erasableSyntaxOnly: true }) }),
    );
    expect(files['a.ts']).toContain(code`
      export class Checkout {
        private readonly config: Config;

        constructor(config = Config.getInstance()) {
          this.config = config;
        }
    `);
    expect(run(withFake('new Checkout(fake).total()'))).toBe('30');
  });

  test('in JavaScript follows the file, and documents the parameter where others are', () => {
    const { files, run } = inject({
      'config.js': 'class Config {\n  tax = 2\n}\nmodule.exports = new Config()\n',
      'a.js': code`
        const config = require('./config')

        class Checkout {
          /**
           * @param {number} net
           */
          constructor(net) {
            this.net = net
          }

          total() {
            return this.net * config.tax
          }
        }
        module.exports = { Checkout }
      `,
    });
    expect(files['a.js']).toContain("const defaultConfig = require('./config')");
    expect(files['a.js']).toContain(
      '   * @param {typeof defaultConfig} [config]\n   */\n  constructor(net, config = defaultConfig) {\n    this.config = config\n',
    );
    expect(run(withFake('new Checkout(3).total(), new Checkout(3, fake).total()'))).toBe('6 30');
  });

  test('shares its field with the subclasses that need it, which pass the instance up', () => {
    const { files, run } = inject(
      project({
        'a.ts': code`
          export class Base {
            constructor(readonly name = 'base') {}
            one = () => Config.getInstance().tax;
          }
          export class Bare extends Base {
            two = Config.getInstance().tax;
          }
          export class Own extends Bare {
            constructor() {
              super();
            }
            three() {
              return this.one() + this.two + Config.getInstance().tax;
            }
          }
          export class Other extends Base {
            constructor() {
              super('other');
            }
          }
        `,
      }),
    );
    expect(files['a.ts']).toContain('protected readonly config = Config.getInstance()');
    expect(files['a.ts']).toContain('super(undefined, config);');
    expect(run(withFake('new Own().three(), new Own(fake).three(), new Other().one()', 'Own, Other'))).toBe(
      '6 30 2',
    );
  });

  test('with no constructor repeats the parameters of its base', () => {
    const { files, run } = inject(
      project({
        'base.ts':
          'interface Cart { net: number }\nexport class Base {\n  constructor(readonly cart: Cart, readonly label?: string) {}\n}\n',
        'a.ts':
          "import { Base } from './base';\n\nexport class Checkout extends Base {\n  total() {\n    return this.cart.net * Config.getInstance().tax;\n  }\n}\n",
      }),
    );
    expect(files['a.ts']).toContain('cart: ConstructorParameters<typeof Base>[0],\n    label?: string,');
    expect(run(withFake("new Checkout({ net: 3 }, 'a', fake).total()"))).toBe('30');
  });

  test('reaches the field from an inner function, and gives way to names that are taken', () => {
    const { files, run } = inject(
      project({
        'a.ts': code`
          export class Checkout {
            config = 1;

            total(): number[] {
              return [this.config].map(function (net) {
                return net * Config.getInstance().tax;
              });
            }
          }
        `,
      }),
    );
    expect(files['a.ts']).toContain('const injectedConfig = this.injectedConfig;');
    expect(run(withFake('new Checkout(fake).total()[0]'))).toBe('10');
  });

  test('whose properties are listed hides the new one', () => {
    const { run } = inject(
      project({ 'a.ts': `${CHECKOUT}export const saved = JSON.stringify(new Checkout(1));\n` }),
    );
    expect(run(withFake('saved', 'saved'))).toBe('{"net":1}');
  });
});

test('an object that is serialized inside another hides its new field', () => {
  const source = code`
    class Row {
      net = 1;
      gross() {
        return this.net * Config.getInstance().tax;
      }
    }
    console.log(JSON.stringify({ rows: [new Row()] }));
  `;
  expect(inject(project({ 'a.ts': source })).run("import './a.js';")).toBe('{"rows":[{"net":1}]}');
});

test.each([
  ['is proxied', 'constructor() { return new Proxy(this, {}); }\n  #unread = 0;'],
  ['takes any option as a property', 'constructor(options = {}) { Object.assign(this, options); }'],
])('a JavaScript class that %s still reaches its field', (_, members) => {
  const source = `export class A {\n  ${members}\n  tax() { return Config.getInstance().tax; }\n}`;
  const given = members.includes('options') ? '{ config: 1 }' : '';
  expect(
    inject(project({ 'a.js': source })).run(
      `import { A } from './a.js'; console.log(new A(${given}).tax());`,
    ),
  ).toBe('2');
});

describe('a function', () => {
  test('names the parameter as its file names the singleton', () => {
    const source =
      "import { Config as ShopConfig } from './config';\nexport const tax = () => ShopConfig.getInstance().tax;";
    expect(inject(project({ 'a.ts': source })).files['a.ts']).toContain(
      '(shopConfig = ShopConfig.getInstance()) => shopConfig.tax',
    );
  });

  test('passes a fake on when it calls itself', () => {
    const source = 'export const sum = (n: number): number => n && sum(n - 1) + Config.getInstance().tax;';
    const { run } = inject(project({ 'a.ts': source }));
    expect(run("import { sum } from './a.js'; console.log(sum(3), sum(3, { tax: 1 }));")).toBe('6 3');
  });

  test('gains a last parameter, which its inner functions and its own constant give way to', () => {
    const { files, run } = inject(
      project({
        'a.ts': code`
          export function gross(net: number, round?: boolean): number {
            const settings = Config.getInstance();
            return round ? 0 : net * settings.tax;
          }
          export const later = (net: number) => () => net * Config.getInstance().tax;
          export class Prices {
            static of(net: number): number {
              return net * Config.getInstance().tax;
            }
          }
        `,
      }),
    );
    expect(files['a.ts']).toContain(
      'round?: boolean, settings = Config.getInstance()): number {\n  return round',
    );
    expect(
      run(
        withFake(
          'gross(1), gross(1, false, fake), later(2, fake)(), Prices.of(3, fake)',
          'gross, later, Prices',
        ),
      ),
    ).toBe('2 10 20 30');
  });
});

describe('options', () => {
  const files = project({ 'a.ts': CHECKOUT, 'b.ts': 'export const tax = () => Config.getInstance().tax;\n' });

  test('into and name choose the users and the parameter', () => {
    const result = inject(files, { into: ['tax'], name: 'rates' });
    expect(result.files['b.ts']).toContain('(rates = Config.getInstance()) => rates.tax');
    expect([result.files['a.ts'], result.notes]).toEqual([files['a.ts'], []]);
  });

  test('a user that is none, or a name that is taken, is refused', () => {
    expect(reasonFor(files, { into: ['Chekout'] }).message).toBe(
      'No class or function named Chekout uses Config. Its users are Checkout, tax.',
    );
    expect(reasonFor(files, { name: 'net' })).toMatchObject({ code: 'name-clash', at: 'a.ts: Checkout' });
  });
});

describe('every form', () => {
  const BODY = 'export class Config {\n  tax = 2;\n';
  test.each([
    [
      'a getter',
      `${BODY}  private static own?: Config;\n  static get instance() { return (this.own ??= new Config()); }\n}`,
      '{ Config }',
      'Config.instance',
    ],
    ['a field', `${BODY}  static readonly Instance = new Config();\n}`, '{ Config }', 'Config.Instance'],
    ['an export', `${BODY}}\nexport const config = new Config();`, '{ config }', 'config'],
    ['a default export', `${BODY}}\nexport default new Config();`, 'Config', 'Config'],
    ['a namespace import', `${BODY}}\nexport const config = new Config();`, '* as shared', 'shared.config'],
    [
      'a function',
      `${BODY}}\nlet own: Config | undefined;\nexport function getConfig() { return (own ??= new Config()); }`,
      '{ getConfig }',
      'getConfig()',
    ],
    [
      'a holder class',
      `${BODY}}\nexport class Holder {\n  private static instance?: Config;\n  static getInstance() { return (Holder.instance ??= new Config()); }\n}`,
      '{ Holder }',
      'Holder.getInstance()',
    ],
    [
      'a global',
      `${BODY}  static getInstance(): Config { return ((globalThis as any).config ??= new Config()); }\n}`,
      '{ Config }',
      'Config.getInstance()',
    ],
    [
      'an ambient context',
      `${BODY}  static current: Config = new Config();\n}`,
      '{ Config }',
      'Config.current',
    ],
    [
      'a constant that holds it',
      `${BODY}  static readonly instance = new Config();\n}\nexport const config = Config.instance;`,
      '{ config }',
      'config',
    ],
    [
      'a multiton, by a fixed key',
      `${BODY}  private static all = new Map<string, Config>();\n  static getInstance(key: string) {\n    if (!Config.all.has(key)) Config.all.set(key, new Config());\n    return Config.all.get(key)!;\n  }\n}`,
      '{ Config }',
      "Config.getInstance('eu')",
    ],
  ])('%s', (_, config, imported, read) => {
    const { run } = inject({
      'config.ts': config,
      'a.ts': `import ${imported} from './config';\n${CHECKOUT.replace('Config.getInstance()', read)}`,
    });
    expect(run(withFake('new Checkout(3).total(), new Checkout(3, fake).total()'))).toBe('6 30');
  });

  test('an instance that another file exports', () => {
    const { files } = inject({
      'config.ts': `${BODY}}\n`,
      'services.ts': `${IMPORT}export const config = new Config();\n`,
      'a.ts': "import { config } from './services';\nexport const tax = () => config.tax;\n",
    });
    expect(files['a.ts']).toBe(
      "import { config as defaultConfig } from './services';\nexport const tax = (config = defaultConfig) => config.tax;\n",
    );
  });

  test('a function that hands out an object of no class of the workspace', () => {
    const { run } = inject(
      {
        'client.ts':
          'declare const Client: any;\nlet instance: { tax: number } | undefined;\nexport function getClient() {\n  return (instance ??= new Client())!;\n}\n',
        'a.ts': "import { getClient } from './client';\nexport const tax = () => getClient().tax;\n",
      },
      {},
      'getClient',
    );
    expect(run(withFake('tax(fake)', 'tax'))).toBe('10');
  });

  test('a class that is none is refused', () => {
    expect(reasonFor({ 'config.ts': `${BODY}}\n` }).code).toBe('not-a-singleton');
  });
});
