import { expect, test } from 'vitest';
import { findUsages, patternAt } from '../../src/engine/usages';
import { scan } from '../patterns/listing';

function usagesOf(files) {
  const { survey, patterns, fileOf } = scan(files);
  expect(patterns).toHaveLength(1);
  return findUsages(survey, patterns[0]).map(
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

test('counts the uses of what is taken from a CommonJS instance, but not another export', () => {
  const usages = usagesOf({
    'a.js': 'class A { run() {} }\nmodule.exports = new A();\nmodule.exports.version = 1;',
    'b.js': `const { run } = require('./a');\nrun();`,
    'c.js': `import { run } from './a';\nrun();`,
    'd.js': `const { version } = require('./a');`,
    'e.js': `const a = require('./a');\nconst { run } = a;`,
  });
  expect(usages.filter((usage) => !usage.startsWith('a.js'))).toEqual([
    'b.js: run();',
    'c.js: run();',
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
  const uses = [`app.use(require('./a'));`, `all = { a: require('./a') };`, `this.a = require('./a');`];
  expect(
    usagesOf({
      'a.js': 'class A {}\nmodule.exports = new A();',
      'b.js': uses.join('\n'),
      'c.js': `require('./a');\nlet a;\na ??= require('./a');\nconst b = __importDefault(require('./a'));`,
    }).filter((usage) => usage.includes('require') || usage.startsWith('a.js')),
  ).toEqual(uses.map((use) => `b.js: ${use}`));
});

const STORE =
  'export class Store { static #it; static getInstance() { return (Store.#it ??= new Store()); } }';

test.each([
  ['export const store = Store.getInstance();', `import { store } from './a';`],
  ['export default Store.getInstance();', `import store from './a';`],
  ['const it = Store.getInstance();\nexport { it as store };', `import { store } from './all';`],
  ['module.exports = Store.getInstance();', `const store = require('./a');`],
])('counts the users of %s', (exported, imported) => {
  expect(
    usagesOf({
      'a.js': `${STORE}\n${exported}`,
      'all.js': `export * from './a';`,
      'b.js': `${imported}\nstore.save();`,
    }),
  ).toEqual(['b.js: store.save();']);
});

test('follows an instance that another file exports, but not what is taken from it', () => {
  expect(
    usagesOf({
      'a.js': STORE,
      'it.js': `import { Store } from './a';\nexport const store = Store.getInstance();\nexport const size = Store.getInstance().size;`,
      'b.js': `import { size, store } from './it';\nstore.save();\nlog(size);`,
    }),
  ).toEqual([
    'b.js: store.save();',
    'it.js: …const store = Store.getInstance();',
    'it.js: …const size = Store.getInstance().size;',
  ]);
});

test('names each user, tells tests and templates apart, and leaves out excluded files', () => {
  const imported = `import { Store } from './a';\n`;
  const { survey, patterns } = scan(
    {
      'a.js': STORE,
      'b.js': `${imported}class Cart { a = Store.getInstance(); b() { later(() => Store.getInstance()); } }\nconst save = () => Store.getInstance();\nStore.getInstance();`,
      'b.test.js': `${imported}new Store();`,
      'old.js': `${imported}new Store();`,
      'view.vue': `<script setup>${imported}</script><template><p :id="Store.getInstance().id" title="Store">Store {{ Store.getInstance().name }}</p></template>`,
    },
    ['old.js'],
  );
  expect(
    findUsages(survey, patterns[0]).map(({ user, inTest, inTemplate, bypasses }) => [
      user,
      inTest,
      inTemplate,
      bypasses,
    ]),
  ).toEqual([
    ['Cart', false, false, false],
    ['Cart', false, false, false],
    ['save', false, false, false],
    ['b.js', false, false, false],
    ['b.test.js', true, false, false],
    ['view.vue', false, true, false],
    ['view.vue', false, true, false],
  ]);
  expect(patterns[0]).toMatchObject({ users: 4, findings: [] });
});

test('finds the pattern that is used at an offset', () => {
  const text = `import { store } from './a';\nstore.save(other);`;
  const { survey, root } = scan({
    'a.js': `${STORE}\nexport const store = Store.getInstance();`,
    'b.js': text,
  });
  const names = ['store.', 'save', 'other'].map(
    (word) => patternAt(survey, `${root}/b.js`, text.indexOf(word) + 1)?.name,
  );
  expect(names).toEqual(['Store', 'Store', undefined]);
});
