import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../src/syntax/text-edits';
import { publishedPackage } from '../../support/packages';
import { code, plan, refusal, tsconfig, writeProject } from '../../support/project';

/** Pools `Item`, whose file is the first. Gives that file as JavaScript. */
function pooled(files, options = {}) {
  const [file] = Object.keys(files);
  const result = plan({ ...files, 'tsconfig.json': tsconfig({ allowJs: true }) }, 'Item', 'pool', options, {
    file,
  });
  expect(result.reasons).toBeUndefined();
  const { original, edits } = result.changes.find(({ path }) => relative(result.root, path) === file);
  const text = applyEdits(original, edits);
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
  return { ...result, text, script: ts.transpileModule(text, { compilerOptions }).outputText };
}

/** Runs main.js with a published package installed. It must print nothing but what it logs. */
function runWith(spec, files) {
  const root = writeProject({ ...files, 'package.json': '{"type":"module"}' });
  const link = join(root, 'node_modules', spec.slice(0, spec.lastIndexOf('@')));
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(publishedPackage(spec, { dependencies: true }), link, 'junction');
  const { stdout, stderr } = spawnSync(process.execPath, ['main.js'], { cwd: root, encoding: 'utf8' });
  expect(stderr).toBe('');
  return stdout.trim();
}

describe('Svelte', { timeout: 120_000 }, () => {
  const source = (annotation) => code`
    let made = 0;
    export class Item {
      count = $state(0);
      id = $state(++made);
      #log = $state.raw([]);
      note = $state();
      double = $derived(this.count * 2);
      size = $derived.by(() => this.#log.length);
      constructor(start${annotation}) {
        this.count += start;
      }
      bump() {
        this.count++;
        this.note = 'used';
        this.#log = [...this.#log, 1];
      }
    }
  `;

  it.each([
    ['item.svelte.js', ''],
    ['item.svelte.ts', ': number'],
  ])('renews the state in %s, and what is derived follows', (file, annotation) => {
    const main = code`
      import { writeFileSync } from 'node:fs';
      import { compileModule } from 'svelte/compiler';
      const source = ${JSON.stringify(pooled({ [file]: source(annotation) }).script)};
      writeFileSync('item.js', compileModule(source, { filename: 'item.svelte.js' }).js.code);
      const { Item } = await import('./item.js');
      const show = (item) => console.log(item.id, item.double, item.size, item.note);
      const item = Item.acquire(1);
      item.bump();
      show(item);
      Item.release(item);
      console.log(Item.acquire(5) === item);
      show(item);
    `;
    expect(runWith('svelte@5.63.0', { 'main.js': main })).toBe('1 4 1 used\ntrue\n2 10 0 undefined');
  });

  it.each([
    ['export class Item { constructor(a) { this.a = $state(a); } }', '$state(a)'],
    ['export class Item { constructor() { $effect(() => {}); } }', '$effect(() => {})'],
    ['export class Item { a = $state(0); b = $derived(this.a); set() { this.b = 1; } }', 'this.b'],
    ['class Base { a = $state(0); }\nexport class Item extends Base {}', '$state(0)'],
  ])('names what is in the way of %s', (text, construct) => {
    expect(refusal({ 'a.svelte.js': text }, 'Item', 'pool').at).toBe(`a.svelte.js: ${construct}`);
  });
});

describe('MobX', { timeout: 120_000 }, () => {
  const item = (imports, call, members = '') => code`
    import ${imports} from 'mobx';
    export class Item {
      count = 0;
      tags = [0];
      ${members}
      constructor(start = 0) {
        ${call};
        this.add(start);
      }
      get double() { return this.count * 2; }
      add(by = 1) { this.count += by; this.tags.push(by); }
    }
  `;
  const ANNOTATIONS = '{ count: m.observable, tags: m.observable, double: m.computed, add: m.action }';
  const main = code`
    import { autorun } from 'mobx';
    import { Item } from './item.js';
    const item = Item.acquire(1);
    item.add();
    Item.release(item);
    console.log(Item.acquire(5) === item);
    autorun(() => console.log(item.double, item.tags.length));
    item.add();
  `;

  it.each([
    [
      'item.ts',
      '6.13.7',
      item('{ makeAutoObservable }', 'makeAutoObservable(this)', 'clear = () => (this.count = 0);'),
    ],
    [
      'item.js',
      '7.1.8',
      item(
        '{ makeAutoObservable as auto }',
        'auto(this, {}, { autoBind: true })',
        'clear = () => (this.count = 0);',
      ),
    ],
    ['item.js', '6.13.7', item('* as m', `m.makeObservable(this, ${ANNOTATIONS})`)],
  ])('makes an object of %s observable once, with MobX %s', (file, version, source) => {
    const files = { 'item.js': pooled({ [file]: source }).script, 'main.js': main };
    expect(runWith(`mobx@${version}`, files)).toBe('true\n10 2\n12 3');
  });

  it('renews what decorators make observable, with no warning of the decorators', () => {
    const source = code`
      import { action, computed, observable } from 'mobx';
      export class Item {
        @observable accessor count = 0;
        @observable.shallow accessor tags = [0];
        constructor(start = 0) { this.add(start); }
        @computed get double() { return this.count * 2; }
        @action add(by = 1) { this.count += by; this.tags.push(by); }
      }
    `;
    const { script, codes } = pooled({ 'item.ts': source });
    expect(codes).toEqual(['reallocated']);
    expect(runWith('mobx@6.13.7', { 'item.js': script, 'main.js': main })).toBe('true\n10 2\n12 3');
  });

  it.each([
    [item('* as m', 'm.makeAutoObservable(this); m.autorun(() => this.count)'), 'start this autorun again'],
    [item('* as m', 'm.makeObservable(this, { clear: m.action })', 'clear = () => {};'), 'Keep clear.'],
    [item('* as m', 'if (start) this.late = 1; m.makeAutoObservable(this)'), 'Declare late as a field'],
  ])('names what is in the way (%#)', (source, remedy) => {
    const { code, message } = refusal({ 'item.js': source }, 'Item', 'pool');
    expect([code, message]).toEqual(['reactive-class', expect.stringContaining(remedy)]);
  });
});

it("gives a remedy that works for an object in Vue's reactive state", { timeout: 120_000 }, () => {
  const main = (made, release) => code`
    import { reactive, toRaw } from '@vue/reactivity';
    import { Item } from './item.js';
    const state = reactive({ items: [] });
    state.items.push(${made});
    const item = state.items.pop();
    ${release};
    console.log(item.text, ${made} === toRaw(item));
  `;
  const { script, notes } = pooled({
    'item.js': 'export class Item { constructor(text) { this.text = text; } }',
    'main.js': main("new Item('a')", ''),
  });
  const [remedy] = /Item\.release\(toRaw\(\w+\)\)/.exec(notes[0].message);
  const files = { 'item.js': script, 'main.js': main("Item.acquire('a')", remedy) };
  expect(runWith('@vue/reactivity@3.5.48', files)).toBe('a true');
});
