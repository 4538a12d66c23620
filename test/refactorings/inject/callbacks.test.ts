import { describe, expect, test } from 'vitest';
import { code, tsconfig } from '../../support/project';
import { inject, project, reasonFor } from './support';

const TAX = 'Config.getInstance().tax';
const GROSS = `export function gross(net: number) {\n  return net * ${TAX};\n}\n`;
const IMPORT_GROSS = "import { gross } from './a';\n";

describe('a function that is passed on', () => {
  test('is wrapped, so that no extra argument lands in the new parameter', () => {
    const { files, run, notes } = inject(
      project({ 'a.ts': `${GROSS}console.log([1, 2].map(gross).join());` }),
    );
    expect(files['a.ts']).toContain('.map((net) => gross(net))');
    expect([run("import { gross } from './a.js'; console.log(gross(1, { tax: 5 }));"), notes]).toEqual([
      '2,4\n5',
      [],
    ]);
  });

  test('is wrapped for a function that only calls it, with types where none are inferred', () => {
    const { files, run } = inject(
      project({
        'a.ts': `interface Item {\n  net: number;\n}\nexport const gross = ({ net }: Item, times = 1, by?: string) => times * net * ${TAX};`,
        'b.ts': `${IMPORT_GROSS}const apply = (run: Function) => run({ net: 1 }, 2, '', 'extra');\nconsole.log(apply(gross));`,
      }),
    );
    expect(files['b.ts']).toContain(
      'apply((options: Parameters<typeof gross>[0], times?: Parameters<typeof gross>[1], by?: string) => gross(options, times, by))',
    );
    expect(run("import './b.js';")).toBe('4');
  });

  test('is wrapped in a test too, and under an assertion', () => {
    const { run } = inject(
      project({
        'a.ts': GROSS,
        'a.test.ts': `${IMPORT_GROSS}console.log([1, 2].map(gross as (net: number) => number).join());`,
      }),
    );
    expect(run("import './a.test.js';")).toBe('2,4');
  });

  test('is given the instance by its wrapper, from the entry point', () => {
    const { files, run } = inject(
      project({
        'a.ts': GROSS,
        'b.ts': `${IMPORT_GROSS}export class Cart {\n  all = () => [1, 2].map(gross);\n}\n`,
        'main.ts': "import { Cart } from './b';\n\nconsole.log(new Cart().all().join());\n",
      }),
      { wiring: 'root' },
    );
    expect(files['b.ts']).toContain('.map((net) => gross(net, this.config))');
    expect(files['config.ts']).not.toContain('getInstance');
    expect(run("import './main.js';")).toBe('2,4');
  });

  test.each([
    ['is removed again', "bus.on('a', gross);\nbus.off('a', gross);"],
    ['may be added twice', "export const listen = () => bus.addEventListener('a', gross);"],
    ['goes to code that may read its name', 'bus.task(gross);'],
    [
      'goes to a function that keeps it',
      'const all = new Set();\nconst on = (run: unknown) => all.add(run);\non(gross);',
    ],
    ['has properties', "gross.label = 'a';\nbus.on('a', gross);"],
  ])('is left alone if it %s', (_, code) => {
    const note = reasonFor(project({ 'a.ts': `${GROSS}declare const bus: any;\n${code}` }));
    expect(note.message).toMatch(/passed on here/);
  });

  test('is left alone if a test expects the function itself', () => {
    const files = project({
      'a.ts': `${GROSS}export const listen = (bus: any) => bus.on('a', gross);`,
      'a.test.ts': `${IMPORT_GROSS}declare const expect: any, on: any;\nexpect(on).toHaveBeenCalledWith('a', gross);`,
    });
    expect(reasonFor(files).message).toMatch(/passed on here/);
  });

  test('is left alone if it may be called before the singleton is started', () => {
    const config = code`
      export class Config {
        private static instance: Config;
        tax = 2;
        static init() {
          Config.instance = new Config();
        }
        static getInstance() {
          if (!Config.instance) throw new Error();
          return Config.instance;
        }
      }
    `;
    const source = `const gross = (net: number) => net && ${TAX};\n[0].map(gross);\nConfig.init();\ngross(1);`;
    expect(reasonFor(project({ 'a.ts': source }, config)).code).toBe('unsafe-timing');
  });
});

describe('a middleware', () => {
  const ROUTES = code`
    type Handler = (request: number, response: number[], next: () => void) => void;
    export const handlers: Handler[] = [];
    const app = { get: (path: string, ...added: Handler[]) => handlers.push(...added) };

    export function price(request: number, response: number[], next: () => void) {
      response.push(request * ${TAX});
      next();
    }
    app.get('/', price);
  `;
  const SERVE =
    "import { handlers } from './a.js'; const sent = []; handlers[0](3, sent, () => console.log(handlers[0].length, sent[0]));";

  test('is passed on as it is, and keeps the length by which Express knows it', () => {
    const { files, run } = inject(project({ 'a.ts': ROUTES }));
    expect(files['a.ts']).toContain("app.get('/', price);");
    expect(run(SERVE)).toBe('3 6');
  });

  test('is wrapped if it does not declare the `next` that it is given', () => {
    const handler = ROUTES.replace(', next: () => void) {', ') {').replace('  next();\n', '');
    const { run } = inject(project({ 'a.ts': handler }));
    expect(
      run(
        "import { handlers } from './a.js'; const sent = []; handlers[0](3, sent, () => {}); console.log(sent[0]);",
      ),
    ).toBe('6');
  });

  test('is wrapped where a default compiles to one more parameter', () => {
    const { files } = inject({
      ...project({ 'a.ts': ROUTES }),
      'tsconfig.json': tsconfig({ target: 'ES5' }),
    });
    expect(files['a.ts']).toContain(
      "app.get('/', (request, response, next) => price(request, response, next));",
    );
  });

  test('keeps its length when it is wired from the entry point afterwards', () => {
    const { files, run } = inject(inject(project({ 'a.ts': ROUTES })).files, { wiring: 'root' });
    expect(files['a.ts']).toContain(
      '(request, response, next) => price(request, response, next, sharedConfig)',
    );
    expect(run(SERVE)).toBe('3 6');
  });
});

test("a VS Code extension's activate takes the parameter after its context", () => {
  const extension = (parameters) =>
    project({
      'a.ts': `export function activate(${parameters}) {\n  return ${TAX};\n}\n`,
      'package.json': JSON.stringify({ name: 'shop', main: 'a.ts', engines: { vscode: '^1.90.0' } }),
    });
  const { run } = inject(extension('context: object'));
  expect(run("import { activate } from './a.js'; console.log(activate({}), activate({}, { tax: 3 }));")).toBe(
    '2 3',
  );
  expect(reasonFor(extension('')).message).toMatch(/from outside/);
});
