import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { checkFile } from '../../../src/engine/scan/check-file';
import { isLeftOutByPath } from '../../../src/engine/scan/scanned-files';
import { RULES } from '../../../src/rules/all';
import { tsconfig, writeProject } from '../../support/project';

const root = writeProject({
  'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
  'src/bus.ts': 'export class Bus { static #one?: Bus; static get() { return (Bus.#one ??= new Bus()); } }',
  'src/index.ts': "export * from './bus';",
});

it.each(['./bus', './bus.js', '.', '@/bus'])(
  "finds a file's misuse of what it imports from %s",
  (specifier) => {
    const patterns = checkFile(`${root}/src/main.ts`, `import { Bus } from '${specifier}';\nnew Bus();`);
    expect(patterns).toMatchObject([
      { name: 'Bus', findings: [{ code: 'bypassed', place: { from: { line: 1 } } }] },
    ]);
  },
);

it.each([
  ['/test/app/src/a.ts', false],
  ['/test/app/src/a.test.ts', true],
  ['/test/app/mocks/a.ts', true],
  ['/test/app/legacy/deep/a.ts', true],
  ['/test/app/dist/a.js', true],
  ['/test/app/node_modules/a/index.js', true],
  ['/elsewhere/a.ts', false],
])('tells from the path alone whether %s is left out', (path, expected) => {
  expect(isLeftOutByPath(path, { '/test/app': ['legacy'] })).toBe(expected);
});

it('has a setting for the severity of each rule', () => {
  const { properties } = JSON.parse(readFileSync('package.json', 'utf8')).contributes.configuration;
  const listed = Object.entries<{ default; description }>(properties['patternRefactor.rules'].properties);
  expect(listed.map(([code, setting]) => [code, setting.default, setting.description]).sort()).toEqual(
    RULES.map(({ code, severity, title }) => [code, severity, title]).sort(),
  );
});
