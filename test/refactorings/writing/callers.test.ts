import { symlinkSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { planConversion } from '../../../src/engine/plan';
import { applyEdits } from '../../../src/syntax/text-edits';
import { code, convert, plan, tsconfig, workspaceAt, writeProject } from '../../support/project';

const config = 'export class Config {\n  value = 1;\n}\n';

/** The edited files of a plan, for projects that the tests' own compile cannot resolve. */
function edited(result) {
  expect(result.status).toBe('ready');
  return Object.fromEntries(
    result.changes.map(({ path, original, edits }) => [
      path.slice(result.root.length + 1),
      applyEdits(original, edits),
    ]),
  );
}

describe('ES modules', () => {
  test('follows renamed, default and namespace imports through chains of re-exports', () => {
    const { run, rewritten, codes } = convert(
      {
        'config.ts': `${config}export default Config;\n`,
        'one.ts': "export { Config as Settings, default as Fallback } from './config';",
        'two/index.ts': "export * from '../one';\nexport * as all from '../config';",
        'three.ts': "import { Settings } from './two';\nexport { Settings as default };",
        'main.ts': code`
          import Anything, { Config as Renamed } from './config.js';
          import * as two from './two';
          import { all, Fallback } from './two';
          import Last from './three';
          const Alias = Renamed;
          const { Settings: Taken } = two;
          export const made = [new Anything(), new Renamed(), new two.Settings(), new two['Fallback'](), new all.Config(),
            new two.all.default(), new Fallback(), new Last(), new Alias(), new Taken()];
        `,
      },
      'Config',
      'singleton',
    );
    expect(codes).toEqual([]);
    expect(rewritten).toEqual({ calls: 10, files: 1 });
    expect(run("import { made } from './main'; console.log(new Set(made).size)")).toBe('1');
  });

  test('follows dynamic imports', () => {
    const { run, codes } = convert(
      {
        'config.ts': `${config}export default Config;\n`,
        'main.ts': code`
          const { Config: A } = await import('./config');
          const module = await import('./config');
          const [{ default: B }, whole] = await Promise.all([import('./config'), import('./config')]);
          export const made = [
            new A(), new module.Config(), new B(), new whole.Config(), new (await import('./config')).Config(),
            await import('./config').then((loaded) => new loaded.Config()),
            await import('./config').then(({ Config }) => new Config()),
          ];
        `,
      },
      'Config',
      'singleton',
    );
    expect(codes).toEqual([]);
    expect(run("import { made } from './main'; console.log(new Set(made).size)")).toBe('1');
  });

  test('leaves namesakes, strings and comments alone', () => {
    const others = {
      'other.ts': 'export class Config {}\nexport const own = new Config();\n',
      'shadow.ts': code`
        import { Config } from './config';
        // new Config()
        export const text = 'new Config()' + \`new Config()\`;
        export function make(Config: new () => object) {
          return new Config();
        }
        export function local() {
          class Config {}
          return new Config();
        }
        export type Same = Config;
      `,
    };
    const { files, rewritten } = convert({ 'config.ts': config, ...others }, 'Config', 'singleton');
    expect(files).toMatchObject(others);
    expect(rewritten.calls).toBe(0);
  });

  test('takes any spelling of new', () => {
    const { run, files } = convert(
      {
        'box.ts':
          'export class Box<T = number> {\n  Inner = class {};\n  constructor(public value?: T) {}\n}\n',
        'main.ts': code`
          import { Box } from './box'
          import * as lib from './box'
          export const made = [new Box, new Box<string>, new (Box)(), new ((lib).Box)(1), new Box!(), new (Box as any)(), (new Box).value]
          export const inner = new new Box().Inner()
          export function commented() {
            return new /* a */ // b
              Box(/* c */ 2)
          }
          new (Box as any)()
        `,
      },
      'Box',
      'factory',
    );
    expect(files['main.ts']).not.toMatch(/new\s*\(*(lib\W+)?Box(?!\.create)/);
    expect(files['main.ts']).toMatch(/\/\* a \*\/ \/\/ b[^]*\/\* c \*\//);
    expect(
      run(
        "import { made, inner, commented } from './main'; console.log(made.length, typeof inner, commented().value)",
      ),
    ).toBe('7 object 2');
  });

  test('does not follow a variable that is assigned again', () => {
    const main =
      "import { Config } from './config';\nlet Kind = Config;\nKind = class extends Config {};\nexport const made = new Kind();\n";
    const { files, notes } = convert({ 'config.ts': config, 'main.ts': main }, 'Config', 'singleton');
    expect(files['main.ts']).toBe(main);
    expect(notes).toContainEqual(
      expect.objectContaining({ code: 'open-constructor', at: 'main.ts: Config' }),
    );
  });

  test('finds an import among comments and strings that look like one', () => {
    const main = `// import { Config } from './config';\n// Taken from /* there */\nconst a = 'from ';import { Config } from /* here */ './config';\n/* b */ 'c';\nnew Config();`;
    expect(convert({ 'config.ts': config, 'main.ts': main }, 'Config', 'singleton').rewritten.calls).toBe(1);
  });

  test('follows a class that a compiler has decorated', () => {
    const files = {
      'config.js':
        'let Config = class Config {\n  value = 1;\n};\nConfig = __decorate([], Config);\nexport { Config };',
      'main.js': "import { Config } from './config';\nnew Config();",
    };
    expect(plan(files, 'Config', 'singleton').rewritten.calls).toBe(1);
  });

  test('follows constant objects, unless the property is assigned', () => {
    const files = {
      'config.ts': `${config}export default { Config };\nexport const kinds = Object.freeze({ Main: Config });\nexport const open = { Swapped: Config };`,
      'lib.cjs': "const { Config } = require('./config');\nconst api = { Config };\nmodule.exports = api;",
      'main.ts': code`
        import all, { kinds, open } from './config';
        const lib = require('./lib.cjs');
        open.Swapped = class extends all.Config {};
        export const made = [new all.Config(), new kinds.Main(), new lib.Config(), new open.Swapped()];
      `,
    };
    expect(convert(files, 'Config', 'singleton').files['main.ts']).toContain(
      '[all.Config.getInstance(), kinds.Main.getInstance(), lib.Config.getInstance(), new open.Swapped()]',
    );
  });

  test('sees unsaved text', () => {
    const root = writeProject({ 'config.ts': config, 'main.ts': '' });
    const typed = "import { Config } from './config';\nnew Config();\n";
    const workspace = workspaceAt(root, { [join(root, 'main.ts')]: typed });
    const { changes } = planConversion(
      workspace,
      { path: join(root, 'config.ts'), className: 'Config', conversion: 'singleton' },
      () => {},
    );
    expect(applyEdits(typed, changes.find(({ original }) => original === typed).edits)).toContain(
      'Config.getInstance();',
    );
  });
});

describe('CommonJS', () => {
  const body = 'class Config {\n  value = 1;\n}\n';
  test.each([
    [
      'module.exports = Config;',
      "const Whole = require('./config'); module.exports = [new Whole(), new (require('./config'))(), new (require('./barrel'))()];",
    ],
    [
      'module.exports = { Config, Other: Config };',
      "const { Config, Other: B } = require('./config'); const lib = require('./barrel'); var C = require('./config').Config;\n" +
        "module.exports = [new Config(), new B(), new lib.Config(), new C(), new (require('./config').Other)()];",
    ],
    [
      'exports.Settings = Config;',
      "const lib = require('./config'); const { Settings } = require('./barrel'); module.exports = [new lib.Settings(), new Settings()];",
    ],
  ])('%s', (exported, main) => {
    const files = {
      'config.js': body + exported,
      'barrel.js': "module.exports = require('./config');",
      'main.js': main,
    };
    const { run, codes } = convert(files, 'Config', 'singleton');
    expect(codes).toEqual([]);
    expect(run("import made from './main'; console.log(new Set(made).size)")).toBe('1');
  });

  test('follows require and import-equals in TypeScript, and an ES module that imports CommonJS', () => {
    const { run } = convert(
      {
        'config.cjs': `${body}module.exports = Config;`,
        'a.cts': "import Config = require('./config.cjs');\nexport const a = new Config();",
        'b.ts': "const Loaded = require('./config.cjs');\nexport const b = new Loaded();",
        'c.mjs': "import Settings from './config.cjs';\nexport const c = new Settings();",
      },
      'Config',
      'singleton',
    );
    expect(
      run(
        "import { a } from './a.cjs'; import { b } from './b'; import { c } from './c.mjs'; console.log(a === b && b === c)",
      ),
    ).toBe('true');
  });

  test('follows what a compiler makes of ES modules', () => {
    const sources = {
      config: `export default ${body}export { Config };`,
      star: "export * from './config';",
      named: "export { Config as Settings } from './star';",
      main: "import Main from './config';\nimport * as all from './star';\nimport { Settings } from './named';\nexport const made = [new Main(), new all.Config(), new Settings()];",
    };
    const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
    const files = Object.entries(sources).map(([name, text]) => [
      `${name}.js`,
      ts.transpileModule(text, { compilerOptions }).outputText,
    ]);
    const { rewritten, codes } = plan(Object.fromEntries(files), 'Config', 'singleton');
    expect([rewritten.calls, codes]).toEqual([3, []]);
  });

  test('follows Object.assign into the exports', () => {
    const files = {
      'config.js': `${body}Object.assign(module.exports, { Config });`,
      'index.js': "Object.assign(exports, require('./config'));",
      'main.js':
        "const { Config } = require('.');\nconst all = require('./config');\nnew Config();\nnew all.Config();",
    };
    const { rewritten, codes } = plan(files, 'Config', 'singleton');
    expect([rewritten.calls, codes]).toEqual([2, []]);
  });

  test('follows a spread barrel', () => {
    const { rewritten, codes } = convert(
      {
        'config.js': `${body}module.exports = { Config };`,
        'index.js': "module.exports = { ...require('./config'), version: 1 };",
        'main.js':
          "const { Config } = require('.');\nconst all = require('./index');\nnew Config();\nnew all.Config();",
      },
      'Config',
      'singleton',
    );
    expect([rewritten.calls, codes]).toEqual([2, []]);
  });
});

describe('projects', () => {
  const caller = (specifier) => `import { Config } from '${specifier}';\nexport const made = new Config();\n`;

  test('follows paths, from a tsconfig with comments, trailing commas and a base that is not installed', () => {
    const result = plan(
      {
        'src/config.ts': config,
        'src/main.ts': caller('@app/config'),
        'tsconfig.json':
          '{\n  // Options\n  "extends": "@missing/base",\n  "compilerOptions": { "paths": { "@app/*": ["./src/*"], }, },\n}',
      },
      'Config',
      'singleton',
    );
    expect(edited(result)['src/main.ts']).toContain('Config.getInstance()');
  });

  test.each(['@/lib/config', '~/src/lib/config.ts', '$lib/config'])(
    'follows the customary alias %s',
    (specifier) => {
      expect(
        plan({ 'src/lib/config.ts': config, 'src/main.ts': caller(specifier) }, 'Config', 'singleton')
          .rewritten.calls,
      ).toBe(1);
    },
  );

  test('takes the paths of the referenced tsconfig that includes the file', () => {
    const result = plan(
      {
        'src/config.ts': config,
        'src/main.ts': caller('~/config'),
        'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
        'tsconfig.app.json': tsconfig({ paths: { '~/*': ['./src/*'] } }, { include: ['src/**/*'] }),
      },
      'Config',
      'singleton',
    );
    expect(result.rewritten.calls).toBe(1);
  });

  const packages = {
    'core/src/config.ts': config,
    'core/src/index.ts': "export * from './config';",
    'core/package.json':
      '{ "name": "@acme/core", "private": true, "main": "lib/index.js", "types": "lib/index.d.ts" }',
    'core/tsconfig.json': tsconfig({ composite: true, outDir: 'lib', rootDir: 'src' }),
    'app/src/main.ts': caller('@acme/core'),
    'app/src/deep.ts': caller('@acme/core/lib/config'),
    'app/tsconfig.json': tsconfig({}, { references: [{ path: '../core' }] }),
  };

  test('follows a sibling package that is neither installed nor built, in another workspace folder', () => {
    expect(plan(packages, 'Config', 'singleton', {}, { roots: ['core', 'app'] }).rewritten).toEqual({
      calls: 2,
      files: 2,
    });
  });

  test('follows a linked and built package to its source, and leaves the build output alone', () => {
    const built = {
      'core/lib/index.d.ts': "export * from './config';",
      'core/lib/index.js': "import { Config } from './config';\nnew Config();",
      'core/lib/config.d.ts': 'export declare class Config {}',
    };
    const root = writeProject({ ...packages, ...built });
    mkdirSync(join(root, 'node_modules/@acme'), { recursive: true });
    symlinkSync(join(root, 'core'), join(root, 'node_modules/@acme/core'), 'junction');
    expect(Object.keys(edited(plan(packages, 'Config', 'singleton', {}, { root }))).sort()).toEqual([
      'app/src/deep.ts',
      'app/src/main.ts',
      'core/src/config.ts',
    ]);
  });

  test('leaves alone a caller that gets a published copy of the package', () => {
    const installed = {
      'app/node_modules/@acme/core/index.d.ts': 'export declare class Config {}',
      'app/src/deep.ts': '',
    };
    expect(plan({ ...packages, ...installed }, 'Config', 'singleton').rewritten.calls).toBe(0);
  });

  test('rewrites ignored source, but not ignored build output', () => {
    const files = {
      'config.ts': config,
      '.gitignore': 'generated\ndist\n',
      'generated/a.ts': caller('../config'),
      'dist/a.js': caller('../config'),
    };
    expect(Object.keys(edited(plan(files, 'Config', 'singleton'))).sort()).toEqual([
      'config.ts',
      'generated/a.ts',
    ]);
  });

  test('follows global scripts and namespaces', () => {
    const { files } = convert(
      {
        'config.ts': 'namespace App.Core {\n  export class Config {\n    value = 1;\n  }\n}\n',
        'main.ts':
          'import Short = App.Core.Config;\nconst a = new App.Core.Config(), b = new Short();\nnamespace App {\n  export const c = new Core.Config();\n}\n',
        'module.ts': 'export const d = new App.Core.Config();',
      },
      'Config',
      'singleton',
    );
    expect(files['main.ts'] + files['module.ts']).not.toContain('new ');
  });
});

describe('components and markup', () => {
  test('rewrites script blocks, and warns of templates', () => {
    const result = plan(
      {
        'config.ts': config,
        'A.vue': code`
          <template><p :a="new Settings().value">é😀</p></template>
          <script setup lang="ts" generic="T extends Array<string>">
          import { Config as Settings } from './config';
          const config: Settings = new Settings();
          </script>
        `,
        'B.svelte':
          "<script>\n  import { Config } from './config';\n  let config = new Config();\n</script>\n<!-- <script>new Config()</script> -->",
        'c.astro': "---\nimport { Config as C } from './config';\nconst c = new C();\n---\n",
        'd.html': '<script>new Config()</script>',
        'said.html': "<script>log('new Config()', `new Config ${1}`)</script>",
        'e.mdx': "import { Config } from './other'\n\n{new Config()}",
      },
      'Config',
      'singleton',
    );
    expect(edited(result)['A.vue']).toContain('const config: Settings = Settings.getInstance();');
    expect(edited(result)['B.svelte']).toContain('let config = Config.getInstance();');
    expect(
      result.notes
        .filter(({ code }) => code === 'template-construction')
        .map(({ at }) => at)
        .sort(),
    ).toEqual(['A.vue: new Settings', 'c.astro: new C', 'd.html: new Config']);
    expect(edited(result)['config.ts']).not.toContain('private constructor');
  });

  test("warns of a caller behind a bundler's alias that nothing explains", () => {
    const { notes } = plan(
      { 'src/config.js': config, 'src/main.js': "import { Config } from '@shared/config';\nnew Config();" },
      'Config',
      'singleton',
    );
    expect(notes).toMatchObject([
      { code: 'open-constructor' },
      { code: 'unresolved-import', at: 'src/main.js: new Config' },
    ]);
  });
});
