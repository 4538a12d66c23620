// A file that `baseUrl` or `paths` gives the name of a package.
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../src/syntax/text-edits';
import { plan, tsconfig } from '../support/project';

function outcome(files) {
  const { changes = [], notes } = plan(files, 'Emitter', 'singleton');
  return {
    text: changes.map(({ original, edits }) => applyEdits(original, edits)).join(''),
    notes: notes.map(({ code, at }) => `${code} ${at}`),
  };
}

const caller = (specifier) => `import { Emitter } from '${specifier}';\nexport const made = new Emitter();\n`;
const baseUrl = { 'tsconfig.json': tsconfig({ baseUrl: 'src' }) };

describe.each([
  ['a built-in', 'events', baseUrl],
  ['a built-in under paths', 'events', { 'tsconfig.json': tsconfig({ paths: { '*': ['./src/*'] } }) }],
  ['a dependency', 'bus', { ...baseUrl, 'package.json': '{ "dependencies": { "bus": "1" } }' }],
  ['an installed package', 'bus', { ...baseUrl, 'node_modules/bus/index.d.ts': 'export class Emitter {}' }],
])('a file that imports %s of its own name', (_, name, rest) => {
  const files = {
    [`src/${name}.ts`]: `import { Emitter as Base } from '${name}';\nexport class Emitter {\n  value = 1;\n}\nexport const base = new Base();\n`,
    ...rest,
  };

  test('keeps its use of the package', () => {
    const { text, notes } = outcome({ ...files, 'src/main.ts': caller(`./${name}`) });
    expect(text).toContain('base = new Base()');
    expect(text).toContain('made = Emitter.getInstance()');
    expect(notes).toEqual([]);
  });

  test('has those who import that name pointed out, not rewritten', () => {
    const { text, notes } = outcome({ ...files, 'src/main.ts': caller(name) });
    expect(text).not.toContain('made');
    expect(notes).toContain('unresolved-import src/main.ts: new Emitter');
  });
});

test.each([
  ['imports itself, with no package of that name', 'bus', "import * as self from 'bus';"],
  ['names a package only in a comment', 'events', "// import { Emitter } from 'events';"],
])('a file that %s is what the name means', (_, name, line) => {
  const files = { [`src/${name}.ts`]: `${line}\nexport class Emitter {}\n`, 'src/main.ts': caller(name) };
  expect(outcome({ ...files, ...baseUrl }).text).toContain('made = Emitter.getInstance()');
});
