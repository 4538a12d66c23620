import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { applyEdits } from '../../../src/syntax/text-edits';
import { installedPackages } from '../../support/packages';
import { code, plan, writeProject } from '../../support/project';
import { runTests } from '../../support/runners';

const RUNNERS = [
  'jest@29.7.0',
  'ts-jest@29.2.5',
  '@types/jest@29.5.14',
  'typescript@5.6.3',
  'vitest@3.2.4',
  'mocha@11.7.5',
  'sinon@21.0.0',
  'proxyquire@2.1.3',
  'esmock@2.7.3',
];

export const courier = {
  'courier.ts': code`
    export class Courier {
      constructor(readonly zone = 'north') {}

      send(to: string): string {
        return \`sent to \${to}\`;
      }
    }
  `,
  'desk.ts': code`
    import { Courier } from './courier';

    export const notify = (to: string) => new Courier('south').send(to);
  `,
};

export const tally = {
  'tally.ts': code`
    export class Tally {
      private marks: string[] = [];

      constructor(private readonly limit = 3) {}

      mark(name: string): number {
        if (this.marks.length === this.limit) throw new Error('full');
        return this.marks.push(name);
      }
    }
  `,
  'door.ts':
    "import { Tally } from './tally';\n\nexport const enter = (name: string) => new Tally().mark(name);\n",
  'hall.ts': "import { enter } from './door';\n\nexport function visit() {\n  return enter('guest');\n}\n",
};

export function converted(files, className, conversion, options = {}) {
  const result = plan(files, className, conversion, options);
  expect(result.status, JSON.stringify(result.notes)).toBe('ready');
  const edited = result.changes.map(({ path, original, edits }) => [
    relative(result.root, path),
    applyEdits(original, edits),
  ]);
  return { ...result, files: { ...files, ...Object.fromEntries(edited) } };
}

/**
 * Converts each case, `[title, files, className, conversion, options]`, in a folder of its own. One process of the real
 * runner then has to pass all their tests, and no warning may be placed in them.
 */
export function passUnder(runner, config, cases, settings = {}) {
  let outcomes, results;
  beforeAll(() => {
    results = cases.map(([, files, ...request]) =>
      converted({ ...config, ...files }, request[0], request[1], request[2]),
    );
    const all = results.flatMap(({ files }, index) =>
      Object.entries(files)
        .filter(([name]) => !(name in config))
        .map(([name, text]) => [`case${index}/${name}`, text]),
    );
    const root = writeProject({ ...config, ...Object.fromEntries(all) });
    symlinkSync(installedPackages(RUNNERS), join(root, 'node_modules'), 'junction');
    outcomes = runTests(
      runner,
      root,
      all.map(([name]) => name).filter((name) => name.includes('.test.')),
      settings,
    );
  });

  cases.forEach(([title], index) =>
    it(title, () => {
      const { files, notes, rewritten } = results[index];
      const own = outcomes.filter(({ file }) => file.startsWith(`case${index}/`));
      const errors = own.flatMap(({ name, error }) => (error === undefined ? [] : `${name}: ${error}`));
      expect(errors.join('\n'), Object.values(files).join('\n-----\n')).toBe('');
      expect(own.length).toBeGreaterThan(0);
      expect(rewritten.calls).toBeGreaterThan(0);
      expect(notes.filter(({ at }) => /test|__mocks__/.test(at.split(':')[0]))).toEqual([]);
    }),
  );
}

export function paletteTest(text) {
  return {
    'palette.ts': code`
      export class Palette {
        private static instance?: Palette;

        static getInstance(): Palette {
          return (Palette.instance ??= new Palette());
        }

        static resetInstance(): void {
          Palette.instance = undefined;
        }

        accent = 'teal';
        shade?: string;
      }
    `,
    'paint.ts':
      "import { Palette } from './palette';\n\nexport const paint = () => (Palette.getInstance().shade ?? '') + Palette.getInstance().accent;\n",
    'paint.test.ts': `import { paint } from './paint';\nimport { Palette } from './palette';\n\n${text}`,
  };
}
