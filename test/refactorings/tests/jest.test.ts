import { describe } from 'vitest';
import { code, tsconfig } from '../../support/project';
import { courier, paletteTest, passUnder, tally } from './support';

// ts-jest checks types, so the edits have to fit Jest's own.
const config = (settings = '') => ({
  'tsconfig.json': tsconfig({
    module: 'commonjs',
    types: ['jest'],
    esModuleInterop: true,
    skipLibCheck: true,
  }),
  'jest.config.js': `module.exports = { ${settings} transform: { '\\\\.ts$': 'ts-jest' } };`,
});

const IMPORTS = "import { Courier } from './courier';\nimport { notify } from './desk';\n";
const desk = (text, more = {}) => ({ ...courier, 'desk.test.ts': text, ...more });
const FAKED = "it('notifies', () => expect(notify('ann')).toBe('fake'));\n";
const automocked = code`
  jest.mock('./courier');

  beforeEach(() => jest.resetAllMocks());

  it.each(['a', 'b'])('notifies', (result) => {
    jest.mocked(Courier).mockImplementation(() => ({ zone: '', send: () => result }));
    expect(notify('ann')).toBe(result);
    expect(Courier).toHaveBeenCalledTimes(1);
    expect(Courier).toHaveBeenCalledWith('south');
  });
`;
const byFactory = (exports) =>
  desk(`import { notify } from './desk';\n\njest.mock('./courier', ${exports});\n\n${FAKED}`);
const asDefault = {
  'courier.ts': courier['courier.ts'].replace('export', 'export default'),
  'desk.ts': courier['desk.ts'].replace('{ Courier }', 'Courier'),
};
const onLoad =
  "import { Courier } from './courier';\n\nconst own = new Courier();\nexport const notify = (to: string) => own.send(to);\n";
const silenced =
  "import { notify } from './desk';\n\njest.mock('./courier');\n\nit('is silent', () => expect(notify('a')).toBeUndefined());\n";

describe('under Jest, tests pass after a conversion with', () => {
  passUnder('jest', config(), [
    ...['singleton', 'multiton', 'factory', 'pool'].map((conversion) => [
      `an automock that is reset: ${conversion}`,
      desk(IMPORTS + automocked),
      'Courier',
      conversion,
    ]),
    ['an accessor of another name', desk(IMPORTS + automocked), 'Courier', 'factory', { name: 'hire' }],
    [
      'a getter',
      desk(silenced, {
        'courier.ts': 'export class Courier {\n  send(to: string) {\n    return to;\n  }\n}\n',
        'desk.ts': courier['desk.ts'].replace("'south'", ''),
      }),
      'Courier',
      'singleton',
      { getter: true },
    ],
    ['an automock that the test does not import', desk(silenced), 'Courier', 'factory'],
    [
      'an automock that is constructed on load',
      desk(IMPORTS.split('\n')[0] + `\n${silenced}void Courier;\n`, { 'desk.ts': onLoad }),
      'Courier',
      'singleton',
    ],
    [
      'an automock in a circle of imports',
      desk(silenced, { 'courier.ts': `import './desk';\n${courier['courier.ts']}` }),
      'Courier',
      'factory',
    ],
    [
      'an automock of a barrel',
      desk(silenced.replace('./courier', './post'), {
        'post.ts': "export { Courier as Runner } from './courier';",
        'desk.ts':
          "import { Runner } from './post';\nexport const notify = (to: string) => new Runner().send(to);",
      }),
      'Courier',
      'factory',
    ],
    [
      'a mock function',
      byFactory("() => ({ Courier: jest.fn().mockImplementation(() => ({ send: () => 'fake' })) })"),
      'Courier',
      'singleton',
    ],
    ['a class', byFactory("() => ({\n  Courier: class { send = () => 'fake'; },\n})"), 'Courier', 'pool'],
    [
      'a constant, beside the real exports',
      byFactory(
        "() => {\n  const Courier = jest.fn(() => ({ send: () => 'fake' }));\n  return { ...jest.requireActual('./courier'), Courier };\n}",
      ),
      'Courier',
      'factory',
    ],
    [
      'a default export',
      { ...byFactory("() => jest.fn(() => ({ send: () => 'fake' }))"), ...asDefault },
      'Courier',
      'factory',
    ],
    ['an automock of a default export', { ...desk(silenced), ...asDefault }, 'Courier', 'factory'],
    [
      'a file in __mocks__',
      desk(`import { notify } from './desk';\njest.mock('./courier');\n${FAKED}`, {
        '__mocks__/courier.ts': "export const Courier = jest.fn(() => ({ send: () => 'fake' }));\n",
      }),
      'Courier',
      'singleton',
    ],
    [
      'spies on the export',
      desk(code`
        import * as post from './courier';
        import { notify } from './desk';

        afterEach(() => jest.restoreAllMocks());

        it('fakes', () => {
          const spy = jest.spyOn(post, 'Courier').mockImplementation(() => ({ zone: '', send: () => 'fake' }));
          expect(notify('ann')).toBe('fake');
          expect(spy).toHaveBeenCalledWith('south');
        });
        it('fakes again', () => {
          jest.spyOn(post, 'Courier').mockReturnValue({ zone: '', send: () => 'other' });
          expect(notify('ann')).toBe('other');
        });
        it('is restored', () => expect(notify('ann')).toBe('sent to ann'));
      `),
      'Courier',
      'factory',
    ],
    [
      'statics that become an instance',
      {
        'rates.ts':
          'export class Rates {\n  static base = 2;\n  static of(n: number) {\n    return n * Rates.base;\n  }\n}\n',
        'bill.ts': "import { Rates } from './rates';\nexport const bill = () => Rates.of(1);\n",
        'auto.test.ts':
          "import { bill } from './bill';\nimport { Rates } from './rates';\njest.mock('./rates');\nit('bills', () => {\n  jest.mocked(Rates.of).mockReturnValue(7);\n  expect(bill()).toBe(7);\n});\n",
        'factory.test.ts':
          "import { bill } from './bill';\njest.mock('./rates', () => ({ Rates: { of: () => 7 } }));\nit('bills', () => expect(bill()).toBe(7));\n",
      },
      'Rates',
      'singleton',
    ],
    ...['singleton', 'multiton'].map((conversion) => [
      `tests that need fresh objects: ${conversion}`,
      {
        ...tally,
        'tally.test.ts': code`
          import { Tally } from './tally';

          it.each([1, 2])('counts', () => expect(new Tally(1).mark('a')).toBe(1));
        `,
        'hall.test.ts': code`
          import { expect, it } from '@jest/globals';
          import { visit } from './hall';

          it.each([1, 2])('starts empty', () => expect(visit()).toBe(1));
        `,
      },
      'Tally',
      conversion,
    ]),
  ]);
});

describe("under Jest's automock setting, tests pass after a conversion with", () => {
  const unmocked = "jest.unmock('./desk');\n";
  passUnder('jest', config('automock: true,'), [
    [
      'a test that imports the class',
      desk(IMPORTS + automocked.replace("jest.mock('./courier');\n", unmocked)),
      'Courier',
      'factory',
    ],
    [
      'a test that does not',
      desk(silenced.replace("jest.mock('./courier');\n", unmocked)),
      'Courier',
      'singleton',
    ],
  ]);
});

describe('under Jest, tests pass after Convert to Plain Class with', () => {
  const STARTS_FRESH = code`
    it('changes', () => {
      Palette.getInstance().accent = 'red';
      Palette.getInstance().shade = 'dark ';
      expect(paint()).toBe('dark red');
    });
    it('starts fresh', () => expect(paint()).toBe('teal'));
  `;
  const RED = "it('paints', () => expect(paint()).toBe('red'));\n";
  const cases = {
    'a reset through a cast': `beforeEach(() => {\n  (Palette as any).instance = undefined;\n});\n${STARTS_FRESH}`,
    'a reset by the seam': `afterEach(() => Palette.resetInstance());\n${STARTS_FRESH}`,
    "an automock's accessor": `jest.mock('./palette');\nbeforeEach(() => {\n  jest.mocked(Palette.getInstance).mockReturnValue({ accent: 'red' } as Palette);\n});\n${RED}`,
    'a spy on the accessor': `const fake = { accent: 'red' };\nbeforeEach(() => {\n  jest.spyOn(Palette, 'getInstance').mockImplementation(() => fake);\n});\n${RED}`,
    'a factory that keeps the other exports': `jest.mock('./palette', () => ({ ...jest.requireActual('./palette'), Palette: { getInstance: () => ({ accent: 'red' }) } }));\nvoid Palette;\n${RED}`,
    'a factory': `jest.mock('./palette', () => ({ Palette: { getInstance: jest.fn() } }));\n(Palette.getInstance as jest.Mock).mockReturnValue({ accent: 'red' });\n${RED}`,
  };
  passUnder(
    'jest',
    config(),
    Object.entries(cases).map(([title, text]) => [title, paletteTest(text), 'Palette', 'plain']),
  );
});
