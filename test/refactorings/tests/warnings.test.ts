import { describe, expect, it } from 'vitest';
import { code, convert } from '../../support/project';
import { converted, courier, paletteTest, tally } from './support';

const placesOf = ({ notes }) => notes.map(({ code, at }) => `${code} ${at}`);
const stateless = {
  'courier.ts': 'export class Courier {\n  send() {}\n}\n\nexport const zones = () => [];\n',
  'desk.ts': "import { Courier } from './courier';\nexport const notify = () => new Courier().send();\n",
};
const counts = "import { Tally } from './tally';\nit('counts', () => new Tally().mark('a'));\n";
const visits = (head = '') => `import { visit } from './hall';\n${head}\nit('visits', () => visit());\n`;

describe('tests are left alone', () => {
  it('for a class with no state, but for their own calls', () => {
    const files = {
      ...stateless,
      'courier.test.ts':
        "import { Courier } from './courier';\nit('is one', () => expect(new Courier()).toBeInstanceOf(Courier));\n",
      'desk.test.ts': "import { notify } from './desk';\nit('notifies', () => notify());\n",
      'zones.test.ts':
        "import './desk';\njest.mock('./courier', () => ({ zones: () => [1] }));\nit('lists', () => {});\n",
    };
    const result = converted(files, 'Courier', 'singleton');
    expect(result.notes).toEqual([]);
    expect(result.changes).toHaveLength(3);
    expect(result.files['courier.test.ts']).toContain('Courier.getInstance()');
    expect(result.files['courier.ts']).toContain('private constructor');
    expect(result.files['courier.ts']).not.toContain('resetInstance');
  });

  it.each([
    ['mock the way to the class', visits("jest.mock('./door');")],
    ['mock its module without it', visits("jest.mock('./tally', () => ({}));")],
    ['load their modules anew', visits('beforeEach(() => jest.resetModules());')],
    ['use another export of a caller', "import { other } from './door';\nit('is other', () => other);\n"],
    [
      'mock the class for code that never constructs it',
      "import './tally';\njest.mock('./tally');\nit('is idle', () => {});\n",
    ],
  ])('where they %s', (_, text) => {
    const files = { ...tally, 'door.ts': `${tally['door.ts']}export const other = 1;\n`, 'a.test.ts': text };
    const result = converted(files, 'Tally', 'singleton');
    expect([result.files['a.test.ts'], result.notes]).toEqual([text, []]);
    expect(result.files['tally.ts']).not.toContain('resetInstance');
  });
});

it('adapts a double that moduleNameMapper leads to', () => {
  const files = {
    ...courier,
    'jest.config.js':
      "module.exports = { moduleNameMapper: { '(': '', '/(courier)$': '<rootDir>/fakes/$1' } };",
    'fakes/courier.ts': 'export class Courier {}\n',
  };
  expect(converted(files, 'Courier', 'factory').files['fakes/courier.ts']).toContain('static create(');
});

it('resets nothing where a set-up file mocks the class, and leaves the real class alone when it is put back', () => {
  const putBack = 'post.Tally = original;';
  const files = {
    ...tally,
    'test/setup.ts': "jest.mock('../tally', () => ({ Tally: jest.fn() }));",
    'hall.test.ts': visits(),
    'swap.test.js': `const post = require('./tally');\nlet original;\noriginal = post.Tally;\n${putBack}`,
  };
  const result = converted(files, 'Tally', 'singleton');
  expect(result.files['test/setup.ts']).toContain('getInstance(');
  expect(result.files['hall.test.ts']).toBe(visits());
  expect(result.files['swap.test.js']).toContain(putBack);
});

describe('a test that constructs the class', () => {
  it('keeps its new, and a comment says why the constructor is public', () => {
    const { files, notes } = converted({ ...tally, 'tally.test.ts': counts }, 'Tally', 'singleton');
    expect([files['tally.test.ts'], notes]).toEqual([counts, []]);
    expect(files['tally.ts']).toMatch(
      /\n {2}\/\/ The constructor stays public for the tests.*\n {2}constructor\(/,
    );
  });

  it('keeps it under a capped pool, and is never asked to release', () => {
    const text = "import { Tally } from './tally';\nit('keeps', () => keep(new Tally()));\n";
    const files = { 'tally.ts': tally['tally.ts'], 'a.test.ts': text };
    expect(converted(files, 'Tally', 'pool', { maxActive: 1 }).files['a.test.ts']).toBe(text);
    const uncapped = converted(files, 'Tally', 'pool');
    expect(uncapped.files['a.test.ts']).toContain('Tally.acquire()');
    expect(uncapped.codes).not.toContain('release-needed');
  });

  it('keeps it for a class with no state if it spies on the object', () => {
    const text =
      "import { Courier } from './courier';\nit('spies', () => {\n  const own = new Courier();\n  jest.spyOn(own, 'send');\n});\n";
    expect(converted({ ...stateless, 'a.test.ts': text }, 'Courier', 'singleton').files['a.test.ts']).toBe(
      text,
    );
  });
});

it('declares the hook in a file that declares its globals', () => {
  const { files } = convert(
    { ...tally, 'hall.test.ts': visits('declare const it: any;') },
    'Tally',
    'singleton',
  );
  expect(files['hall.test.ts']).toBe(code`
    import { visit } from './hall';
    import { Tally } from './tally';
    declare const it: any, beforeEach: any;

    beforeEach(() => {
      Tally.resetInstance();
    });

    it('visits', () => visit());
  `);
});

describe('what cannot be adapted gets one warning', () => {
  it('where the class is not exported', () => {
    const files = {
      'hall.ts': 'class Tally { marks = []; }\nexport const visit = () => new Tally();\n',
      'hall.test.ts': visits(),
    };
    expect(placesOf(converted(files, 'Tally', 'singleton'))).toEqual(['shared-in-tests hall.test.ts: it']);
  });

  it('unless a multiton holds nothing but its key', () => {
    const placesFor = (members, conversion, options?) => {
      const hall = `class Tally { ${members} }\nexport const visit = () => new Tally('a', 1);\n`;
      return placesOf(converted({ 'hall.ts': hall, 'hall.test.ts': visits() }, 'Tally', conversion, options));
    };
    const fixed = 'constructor(private name: string, readonly size: number) {}';
    const warning = 'shared-in-tests hall.test.ts: it';
    expect(placesFor(fixed, 'multiton')).toEqual([]);
    expect(placesFor(fixed, 'singleton')).toContain(warning);
    expect(placesFor(fixed, 'multiton', { keys: ['name'] })).toContain(warning);
    expect(placesFor(fixed.replace('private', 'public'), 'multiton')).toContain(warning);
    expect(placesFor(`${fixed} clear() { this.name = ''; }`, 'multiton')).toContain(warning);
  });

  it('where a test reaches two objects that will be one', () => {
    const door =
      "import { Tally } from './tally';\nexport const enter = (name: string) => [new Tally(1), new Tally(2), name];\n";
    const files = { ...tally, 'door.ts': door, 'hall.test.ts': visits() };
    expect(placesOf(converted(files, 'Tally', 'singleton'))).toContain('merged-in-tests hall.test.ts: it');
    expect(placesOf(converted(files, 'Tally', 'multiton'))).toEqual([]);
  });

  it('where the seam has no room', () => {
    const files = {
      ...tally,
      'tally.ts': tally['tally.ts'].replace('{\n', '{\n  static setInstance = 1;\n'),
      'hall.test.ts': visits(),
    };
    expect(placesOf(converted(files, 'Tally', 'singleton'))).toEqual(['shared-in-tests hall.test.ts: it']);
  });

  it('where the double is made elsewhere', () => {
    const text =
      "import './desk';\njest.mock('./courier', () => fakeModule('Courier'));\nit('loads', () => {});\n";
    expect(placesOf(converted({ ...courier, 'a.test.ts': text }, 'Courier', 'factory'))).toEqual([
      "mocked-module a.test.ts: './courier'",
    ]);
  });

  it("under tests: 'rewrite'", () => {
    const files = { ...tally, 'a.test.ts': counts, 'b.test.ts': visits("jest.mock('./tally');") };
    const result = converted(files, 'Tally', 'singleton', { tests: 'rewrite' });
    expect(result.files['a.test.ts']).toContain('Tally.getInstance()');
    expect(placesOf(result)).toEqual([
      'shared-in-tests a.test.ts: new Tally()',
      "mocked-module b.test.ts: jest.mock('./tally')",
    ]);
  });
});

describe('merged-in-tests is placed at the first test that makes two objects', () => {
  const door = code`
    import { Tally } from './tally';

    export class Door {
      private tally = new Tally(1);

      constructor(readonly size = 1) {}

      renew() {
        this.tally = new Tally(this.size);
      }
    }
    export class Gate extends Door {}
    export class House {
      private static instance?: House;
      static getInstance() {
        return (House.instance ??= new House());
      }
      static build() {
        return new House();
      }
      door = new Door();
    }
    export const tools = [{ run: () => new Tally(3) }, { run: () => new Tally(4) }];
    export const handlers = [Array.of(() => new Tally(5)), Array.of(() => new Tally(6))];
    export const sized = (size: number) => new Tally(size);
    export const either = (big: boolean) => (big ? new Tally(9) : new Tally(2));
    export function guarded(big: boolean) {
      if (big) return new Tally(9);
      return new Tally(2);
    }
  `;
  const warnedLines = (conversion, body) => {
    const text = `import { Door, Gate, sized, either, guarded, tools, handlers, House } from './door';\n${body}\n`;
    const files = { 'tally.ts': tally['tally.ts'], 'door.ts': door, 'a.test.ts': text };
    return placesOf(converted(files, 'Tally', conversion)).filter((place) => place.includes('a.test.ts'));
  };

  it.each([
    "it('a', () => new Door());\ntest('b', () => [new Door(), new Gate()]);",
    "test('b', () => new Door().renew());",
    "test('b', () => [House.build(), House.build()]);",
    "it('a', () => sized(1));\ntest('b', () => [1, 2].map((size) => sized(size)));",
    "describe('d', () => {\n  beforeEach(() => new Door());\n  it('a', () => {});\n  test('b', () => either(true));\n});",
    "const open = () => new Door();\nit('a', () => open());\ntest('b', () => [open(), open()]);",
    "const doors = [new Door(), new Door()];\ntest('b', () => doors);",
  ])('in %s', (body) => expect(warnedLines('singleton', body)).toEqual(['merged-in-tests a.test.ts: test']));

  it.each([
    "it('a', () => sized(1));\nit('b', () => sized(2));",
    "it('a', () => either(true));\nit('b', () => guarded(true));",
    "it('a', () => new Door() instanceof Door);",
    "it('a', () => [House.getInstance(), House.getInstance()]);",
    "it('a', () => [House.build(), Other.build()]);",
    "it('a', () => tools[0].run());\nit('b', () => handlers);",
    "describe('d', () => {\n  beforeEach(() => new Door());\n  it('a', () => {});\n});\nit('b', () => new Door());",
  ])('and nowhere in %s', (body) => expect(warnedLines('singleton', body)).toEqual([]));

  it('of one key, for a multiton', () => {
    expect(warnedLines('multiton', "it('a', () => [sized(1), sized(2)]);")).toEqual([]);
    expect(warnedLines('multiton', "it('a', () => [new Door(), new Door()]);")).toHaveLength(1);
  });
});

describe('Convert to Plain Class', () => {
  it('warns of a spy that lasts for one test, and leaves it compiling', () => {
    const spy = "jest.spyOn(Palette, 'getInstance').mockReturnValue(fake)";
    const result = convert(
      paletteTest(
        `declare const it: any, jest: any, fake: any;\nit('a', () => {\n  ${spy};\n  paint();\n});`,
      ),
      'Palette',
      'plain',
    );
    expect(placesOf(result)).toEqual([`test-idiom paint.test.ts: ${spy}`]);
  });

  it('drops a reset that could not renew the instance, and says so', () => {
    const files = paletteTest('export function before() {\n  Palette.resetInstance();\n  paint();\n}');
    files['palette.ts'] = files['palette.ts'].replace('shade?: string;', 'shade?: string;\n  #mixed = [];');
    const result = convert(files, 'Palette', 'plain');
    expect(result.codes).toEqual(['test-idiom']);
    expect(result.files['paint.test.ts']).not.toContain('Palette');
  });

  it.each([
    ['(globalThis as any).host = fake', ''],
    ["process.env.SHADE = 'dark'", ''],
    ["vi.stubGlobal('host', fake)", ''],
    ['(globalThis as any).other = fake', '', false],
    ['(globalThis as any).host = fake', "jest.mock('./paint', () => ({}));", false],
  ])('tells whether %s will come too late %s', (setUp, mock, isLate = true) => {
    const files = {
      ...paletteTest(''),
      'paint.test.ts': `import { paint } from './paint';\n${mock}\nit('a', () => {\n  ${setUp};\n  paint();\n});`,
    };
    files['palette.ts'] =
      `declare const host: any, process: any;\n${files['palette.ts'].replace("'teal'", 'host.accent + process.env.SHADE')}`;
    expect(placesOf(converted(files, 'Palette', 'plain'))).toEqual([
      'earlier-construction palette.ts: host',
      ...(isLate ? [`earlier-construction paint.test.ts: ${setUp}`] : []),
    ]);
  });

  it('flags a test that becomes vacuous', () => {
    const text =
      "it('is one', () => {\n  const first = Palette.getInstance();\n  expect(first).toBe(Palette.getInstance());\n});";
    expect(converted(paletteTest(text), 'Palette', 'plain').codes).toEqual(['vacuous-test']);
  });
});
