import { patternsIn } from '../../../src/engine/scan/findings';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { PatternIndex } from '../../../src/engine/scan/pattern-index';
import { tsconfig, workspaceAt, writeProject } from '../../support/project';
import { listed, scan, summary } from '../../patterns/listing';

const eager = (name) => `export class ${name} { static readonly instance = new ${name}(); }\n`;
const never = () => {};

describe('the module form', () => {
  const declared = { 'lib/a.ts': 'export class A {}\nexport default A;' };

  test.each(
    Object.entries({
      'a named import': { 'it.ts': `import { A } from './lib/a';\nexport const it = new A();` },
      'a renamed import': { 'it.ts': `import { A as B } from './lib/a.js';\nexport const it = new B();` },
      'a default import': { 'it.ts': `import Thing from './lib/a';\nexport default new Thing();` },
      'a namespace import': { 'it.ts': `import * as lib from './lib/a';\nexport const it = new lib.A();` },
      're-exports': {
        'lib/index.ts': `export * from './b';`,
        'lib/b.ts': `export { A as B } from './a';`,
        'it.ts': `import { B } from './lib';\nexport const it = new B();`,
      },
      require: { 'it.js': `const { A: B } = require('./lib/a');\nmodule.exports = new B();` },
      'tsconfig paths': {
        'tsconfig.json': tsconfig({ paths: { 'core/*': ['./lib/*'] } }),
        'it.ts': `import { A } from 'core/a';\nexport const it = new A();`,
      },
      "a bundler's alias": { 'it.ts': `import { A } from '@/lib/a';\nexport const it = new A();` },
    }),
  )('finds the class through %s, and counts a construction made that way', (_, files) => {
    const { patterns, fileOf, textAt } = scan({ ...declared, ...files });
    expect(patterns.map((found) => [summary(found), fileOf(found.place), textAt(found.place)])).toEqual([
      ['singleton module A', 'lib/a.ts', 'A'],
    ]);
    expect(
      listed({ ...files, 'lib/a.ts': `${declared['lib/a.ts']}\nexport const other = new A();` }),
    ).toEqual([]);
  });

  test('tells namesakes apart', () => {
    const { patterns, fileOf } = scan({
      'one.ts': 'export class A {}\nexport const a = new A();',
      'two.ts': 'export class A {}\nexport const a = new A();',
      'user.ts': `import { A } from './two';\nimport { A as Other } from 'elsewhere';\nconsole.log(new A(), new Other());`,
    });
    expect(patterns.map(({ place }) => fileOf(place))).toEqual(['one.ts']);
  });

  test('survives a cycle of re-exports', () => {
    expect(
      listed({
        'a.ts': `export * from './b';`,
        'b.ts': `export * from './a';`,
        'c.ts': `import { A } from './a';\nexport const a = new A();`,
      }),
    ).toEqual([]);
  });
});

describe('a scan', () => {
  test('skips what is not source', () => {
    const files = {
      'kept.ts': eager('Kept'),
      'mapped.js': `class Mapped { static #it = new Mapped(); }\n//# sourceMappingURL=data:${'A'.repeat(300_000)}\n`,
      'types.d.ts': eager('Declared'),
      'node_modules/p/index.ts': eager('Installed'),
      'app.min.js': eager('Named'),
      'packed.js': `class P{static instance=new P}${';var a=function(){return 1}'.repeat(200)}`,
      'sub/.gitignore': 'made.ts',
      'sub/made.ts': eager('Ignored'),
      'vendor (old)/deep/a.ts': eager('InFolder'),
      'src/.hidden/a.gen.ts': eager('ByGlob'),
    };
    expect(scan(files, ['vendor (old)', '**/*.{gen,tmp}.ts', '']).patterns.map(({ name }) => name)).toEqual([
      'Kept',
      'Mapped',
    ]);
  });

  test('leaves out build output beside its sources, tests, mocks and test helpers', () => {
    const files = {
      'tsconfig.json': tsconfig({ outDir: 'compiled', rootDir: 'src' }),
      'src/a.ts': eager('A'),
      'src/a.js': eager('Beside'),
      'compiled/a.js': eager('InOutDir'),
      'dist/bundle.js': eager('Bundled'),
      'lib/a.js': eager('Transpiled'),
      'package.json': '{ "main": "build/all.js" }',
      'build/all.js': eager('Published'),
      'lib/own.js': eager('Own'),
      'tools/dist/b.js': eager('NoSources'),
      'src/a.test.ts': eager('InTest'),
      'src/__mocks__/a.ts': eager('Mock'),
      'src/a.mock.ts': eager('Mock'),
      'src/test-utils/b.ts': eager('Helper'),
    };
    expect(scan(files).patterns.map(({ name }) => name)).toEqual(['Own', 'A', 'NoSources']);
  });

  test.each([
    ['a.test.ts', `import { Palette } from './palette';\nnew Palette();`, ['Palette']],
    ['old/a.ts', `import { Palette } from '../palette';\nnew Palette();`, []],
    ['old/a.ts', `import Colors from '../palette';\nnew Colors();`, []],
    ['old/a.test.ts', `import { Palette } from '../palette';\nnew Palette();`, ['Palette']],
  ])('counts a construction in an excluded folder, and none in a test: %s %s', (path, text, names) => {
    const palette = 'export class Palette {}\nexport default Palette;\nexport const palette = new Palette();';
    expect(scan({ 'palette.ts': palette, [path]: text }, ['old']).patterns.map(({ name }) => name)).toEqual(
      names,
    );
  });

  test('reports patterns as it goes, open files first, and none that an unread file could undo', () => {
    const root = writeProject({
      'a.ts': 'export class A {}\nexport const a = new A();',
      'b.ts': eager('B'),
      'c.ts': `import { A } from './a';\nnew A();`,
      'z.ts': eager('Z'),
    });
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
    const reports = [];
    const onProgress = (_, entries) => reports.push(entries.map(({ name }) => name).join());
    new PatternIndex().survey(
      workspaceAt(root),
      { firstPaths: [join(root, 'z.ts')], onProgress },
      () => (now += 1000),
    );
    clock.mockRestore();
    expect(reports).toEqual(['Z', 'Z', 'B,Z']);
  });

  test('goes on past files that are binary, too deep or too large', () => {
    const files = {
      'binary.js': Buffer.from([0xff, 0x00, 0xfe, 0x7b, 0x60]),
      'deep.ts': `${eager('Deep').replace('}', `x = ${'['.repeat(20_000)}${']'.repeat(20_000)} }`)}`,
      'large.ts': eager('Large') + '// filler\n'.repeat(1_100_000),
      'z.ts': eager('Fine'),
    };
    expect(
      scan(files)
        .patterns.map(({ name }) => name)
        .filter((name) => name !== 'Deep'),
    ).toEqual(['Fine']);
  });

  test.each(
    Object.entries({
      CRLF: (text) => text.replaceAll('\n', '\r\n'),
      'a byte-order mark': (text) => `\uFEFF${text}`,
      'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
      'tabs and no semicolons': (text) => text.replaceAll('  ', '\t').replaceAll(';', ''),
    }),
  )('points at the name in a file with %s', (_, save) => {
    const text = `const s = '😀\u2028';\nlet it;\nexport class Café$ {\n  static get() {\n    if (!it) it = new Café$();\n    return it;\n  }\n}`;
    const { patterns, textAt } = scan({ 'a [1]/é.js': save(text) });
    expect(patterns.map(({ place }) => [textAt(place), place.from])).toEqual([
      ['Café$', { line: 2, character: 13 }],
    ]);
  });

  test('finds a pattern whose parts lie far apart in a bundle', () => {
    const filler = (from) =>
      Array.from(
        { length: 2500 },
        (_, n) => `function f${from + n}(a) {\n  return a.replace(/[{'"]/g, \`}\${a}\`) / 2;\n}\n`,
      ).join('');
    const text = `${filler(0)}class A {\n  run() {}\n}\n${filler(3000)}const a = new A();\n${filler(6000)}export { a };\n`;
    const { patterns, textAt } = scan({ 'bundle.js': text });
    expect(patterns.map((found) => [summary(found), textAt(found.place), found.place.from.line])).toEqual([
      ['singleton module A', 'A', 7500],
    ]);
  });
});

describe('an update', () => {
  function open(files) {
    const root = writeProject(files);
    const workspace = workspaceAt(root);
    const index = new PatternIndex();
    const find = (openTexts = {}) => {
      workspace.refresh({ roots: [root], openTexts });
      return index.find(workspace, {}, never).map(({ name }) => name);
    };
    return { root, index, find };
  }

  test('follows edits, unsaved text and deletions, in whichever file they matter', () => {
    const { root, find } = open({ 'a.ts': 'export class A {}\nexport const a = new A();', 'b.ts': '' });
    expect(find()).toEqual(['A']);
    expect(find({ [join(root, 'b.ts')]: `import { A } from './a';\nnew A();` })).toEqual([]);
    writeFileSync(join(root, 'b.ts'), eager('B'));
    expect(find()).toEqual(['A', 'B']);
    rmSync(join(root, 'a.ts'));
    expect(find()).toEqual(['B']);
  });

  test('follows a change of what a barrel exports, in files that did not change', () => {
    const root = writeProject({
      'a.ts': eager('A'),
      'b.ts': eager('B'),
      'all.ts': `export { A as It } from './a';`,
      'user.ts': `import { It } from './all';\nIt.instance;`,
    });
    const workspace = workspaceAt(root);
    const index = new PatternIndex();
    const users = () =>
      patternsIn(index.survey(workspace, { sameConfigs: true }, never)).map((found) => found.users);
    expect(users()).toEqual([1, 0]);
    workspace.refresh({
      roots: [root],
      openTexts: { [join(root, 'all.ts')]: `export { B as It } from './b';` },
    });
    expect(users()).toEqual([0, 1]);
  });

  test('lists a file that has only editor text', () => {
    expect(open({}).find({ '/untitled/Untitled-1.ts': eager('A') })).toEqual(['A']);
  });

  test('tells of a file that it cannot examine, and lists the others', () => {
    const root = writeProject({ 'a.ts': eager('A'), 'b.ts': eager('B') });
    const workspace = workspaceAt(root);
    const failure = new Error('a fault');
    workspace.file(join(root, 'a.ts')).peek = () => {
      throw failure;
    };
    const told = [];
    const found = new PatternIndex(undefined, (...broken) => told.push(broken)).find(workspace, {}, never);
    expect(found.map(({ name }) => name)).toEqual(['B']);
    expect(told).toEqual([[`The scan skipped ${join(root, 'a.ts')}`, failure]]);
  });

  test('can be cancelled, and is complete the next time', () => {
    const workspace = workspaceAt(writeProject({ 'a.ts': eager('A'), 'b.ts': eager('B') }));
    const index = new PatternIndex();
    let calls = 0;
    const cancelSecond = () => {
      if (++calls === 2) throw new Error('cancelled');
    };
    expect(() => index.find(workspace, {}, cancelSecond)).toThrow('cancelled');
    expect(index.find(workspace, {}, never)).toHaveLength(2);
  });
});
