import { expect, test } from 'vitest';
import { findUsages } from '../../src/engine/usages';
import { scan } from '../patterns/listing';

function usagesOf(files) {
  const { workspace, patterns, fileOf } = scan(files);
  expect(patterns).toHaveLength(1);
  return findUsages(workspace, patterns[0], () => {}).map(
    ({ place, preview, bypasses }) => `${fileOf(place)}: ${preview}${bypasses ? ' (bypass)' : ''}`,
  );
}

test('lists callers and marks a new that goes around the accessor, but no import, namesake or plumbing', () => {
  expect(
    usagesOf({
      'a.js': 'export class A {}\nA.instance = new A();',
      'b.js': `import { A as B } from './a';\n  B.instance.run();\nconst own = new B();\n// new B()`,
      'c.js': 'class A {}\nnew A();\nexport {};',
    }).filter((usage) => !usage.startsWith('a.js') || usage.includes('bypass')),
  ).toEqual(['b.js: B.instance.run();', 'b.js: const own = new B(); (bypass)']);
});

test.each([
  ['export const a = new A();', `import { a } from './a';\na.run();`],
  ['export default new A();', `import a from './a';\na.run();`],
  ['export default new A();', `import { a } from './all';\na.run();`],
  ['const it = new A();\nexport { it as other };', `import { other as a } from './a';\na.run();`],
])('counts the users of the instance in %s', (exported, user) => {
  const usages = usagesOf({
    'a.ts': `class A { run() {} }\n${exported}`,
    'all.ts': `export { default as a } from './a';`,
    'b.ts': user,
  });
  expect(usages.filter((usage) => !usage.startsWith('a.ts') || usage.includes('bypass'))).toEqual([
    'b.ts: a.run();',
  ]);
});

test('counts the users of a CommonJS instance', () => {
  const usages = usagesOf({
    'a.js': 'class A {}\nmodule.exports = new A();',
    'b.js': `const a = require('./a');\na.run();`,
    'c.js': `require('./a').run();`,
  });
  expect(usages.filter((usage) => !usage.startsWith('a.js'))).toEqual([
    'b.js: a.run();',
    "c.js: require('./a').run();",
  ]);
});

test('counts the callers of an accessor, whose own new is no bypass', () => {
  expect(
    usagesOf({
      'a.ts': 'class A {}\nlet it;\nexport function get() {\n  return (it ??= new A());\n}',
      'b.ts': `import { get } from './a';\nget();`,
    }),
  ).toEqual(['b.ts: get();']);
});

test.each([
  'export class A { static #it; constructor() { return (A.#it ??= this); } }',
  'export class A { all = new Map(); constructor(create) { this.create = create; } get(k) { if (!this.all.has(k)) this.all.set(k, this.create(k)); return this.all.get(k); } }',
])('a new is no bypass where it is how the pattern is used: %s', (source) => {
  expect(usagesOf({ 'a.js': source, 'b.js': `import { A } from './a';\nnew A();` })).toEqual([
    'b.js: new A();',
  ]);
});

test('counts what is taken from a CommonJS instance as it is imported, but not another export', () => {
  const usages = usagesOf({
    'a.js': 'class A { run() {} }\nmodule.exports = new A();\nmodule.exports.version = 1;',
    'b.js': `const { run } = require('./a');\nrun();`,
    'c.js': `import { run } from './a';\nrun();`,
    'd.js': `const { version } = require('./a');`,
    'e.js': `const a = require('./a');\nconst { run } = a;`,
  });
  expect(usages.filter((usage) => !usage.startsWith('a.js'))).toEqual([
    "b.js: const { run } = require('./a');",
    "c.js: import { run } from './a';",
    'e.js: const { run } = a;',
  ]);
});

test.each([
  'module.exports = { a: new A() };',
  'module.exports = Object.freeze({ a: new A() });',
  'exports.a = new A();',
  'let it;\nexports.a = function () { return (it ??= new A()); };',
  'let it;\nmodule.exports = { a: () => (it ??= new A()) };',
])('counts the users of what only its key names in %s', (exported) => {
  expect(
    usagesOf({ 'a.js': `class A {}\n${exported}`, 'b.js': `const { a } = require('./a');\nuse(a);` }),
  ).toEqual(['b.js: use(a);']);
});

test('counts a require that is used in place, but not the export or an import alone', () => {
  const uses = [`app.use(require('./a'));`, `const all = { a: require('./a') };`, `this.a = require('./a');`];
  expect(
    usagesOf({
      'a.js': 'class A {}\nmodule.exports = new A();',
      'b.js': uses.join('\n'),
      'c.js': `require('./a');\nlet a;\na ??= require('./a');\nconst b = __importDefault(require('./a'));`,
    }).filter((usage) => usage.includes('require') || usage.startsWith('a.js')),
  ).toEqual(uses.map((use) => `b.js: ${use}`));
});
