import { describe, expect, test } from 'vitest';
import { code } from '../../support/project';
import { inject, project, reasonFor } from './support';

const SERVICE = code`
  export abstract class Service {
    private static readonly instances = new Map<unknown, Service>();

    static getInstance<T extends Service>(this: new () => T): T {
      if (!Service.instances.has(this)) Service.instances.set(this, new this());
      return Service.instances.get(this) as T;
    }
  }
`;
const IMPORT_SERVICE = "import { Service } from './service';\n";
const CONFIG = `${IMPORT_SERVICE}\nexport class Config extends Service {\n  tax = 2;\n}\nexport class Other extends Service {\n  tax = 1;\n}\n`;
const CHECKOUT = 'export class Checkout {\n  total() {\n    return Config.getInstance().tax;\n  }\n}\n';

describe('a singleton that inherits its accessor', () => {
  const files = project(
    {
      'service.ts': SERVICE,
      'a.ts': `import { Config, Other } from './config';\n\n${CHECKOUT.replace('.tax', '.tax + Other.getInstance().tax')}`,
      'main.ts': "import { Checkout } from './a';\n\nconsole.log(new Checkout().total());\n",
    },
    CONFIG,
  );

  test('is injected, and its siblings are not', () => {
    const { run } = inject(files);
    expect(
      run(
        "import { Checkout } from './a.js'; console.log(new Checkout().total(), new Checkout({ tax: 9 }).total());",
      ),
    ).toBe('3 10');
  });

  test('is asked for by its own name at the entry point', () => {
    const result = inject(files, { wiring: 'root' });
    expect(result.files['main.ts']).toContain('new Checkout(Config.getInstance())');
    expect(result.run("import './main.js';")).toBe('3');
  });

  test('is not asked for while its base is making it', () => {
    const config = `import { Checkout } from './a';\n${CONFIG.replace('tax = 2;', 'tax = 2;\n  checkout: Checkout = new Checkout();')}`;
    const { run } = inject(
      project({ 'service.ts': SERVICE, 'a.ts': CHECKOUT.replace('total()', 'total(): number') }, config),
    );
    expect(
      run("import { Config } from './config.js'; console.log(Config.getInstance().checkout.total());"),
    ).toBe('2');
  });
});

describe('a user that its relatives reach', () => {
  const MADE = `class Base {\n  static create() {\n    return new (this as any)('extra');\n  }\n}\n${CHECKOUT.replace('Checkout', 'Checkout extends Base')}`;

  test.each([
    ['default', /may pass more arguments/],
    ['root', /base class constructs it/],
  ])('is left alone if its base constructs it, with wiring %s', (wiring, message) => {
    expect(reasonFor(project({ 'a.ts': MADE }), { wiring }).message).toMatch(message);
  });

  test('is wrapped where it is passed on through a subclass', () => {
    const source = code`
      class Prices {
        static gross(net: number) {
          return net * Config.getInstance().tax;
        }
      }
      class Sale extends Prices {}
      console.log([1, 2].map(Sale.gross).join());
    `;
    expect(inject(project({ 'a.ts': source })).run("import './a.js';")).toBe('2,4');
  });
});
