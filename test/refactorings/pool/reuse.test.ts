import { beforeAll, describe, it } from 'vitest';
import { convert } from '../../support/project';
import { TYPED, UNTYPED } from './javascript-classes';
import { assertRenewed, poolEach, STRICTEST } from './support';
import { DEFINED_ONLY, MODERN, PLAIN } from './typescript-classes';

const {
  '#private fields': withPrivate,
  'a base': withBase,
  'a property that is locked after it is set': locked,
} = { ...PLAIN, ...MODERN };

describe.each([
  [
    'TypeScript that assigns fields',
    { ...PLAIN, ...MODERN },
    { ...STRICTEST, useDefineForClassFields: false },
    'ts',
  ],
  ['TypeScript that defines fields', { ...PLAIN, ...MODERN, ...DEFINED_ONLY }, STRICTEST, 'ts'],
  ['ES5', PLAIN, { target: 'es5', lib: ['es5'], strict: false }, 'ts'],
  ['ES2015', { withPrivate, withBase, locked }, { target: 'es2015', lib: ['es2015'] }, 'ts'],
  ['checked JavaScript', TYPED, { checkJs: true }, 'js'],
  ['JavaScript', { ...TYPED, ...UNTYPED }, { strict: false }, 'js'],
])('a reused object is as the original class made a new one, in %s', (_, modules, options, extension) => {
  let pooled;
  beforeAll(() => void (pooled = poolEach(modules, options, extension)));
  it.each(Object.keys(modules))('%s', (name) => assertRenewed(pooled(name), [[2], [1], [2], [3], [3]]));
});

it.each([
  [
    'a mixin that is copied onto the prototype',
    'a.js',
    'const mixin = { jump() { return (this.jumps = (this.jumps ?? 0) + 1); } };\nexport class Item { x = 0; }\nObject.assign(Item.prototype, mixin);',
  ],
  [
    'a mixin that an interface tells of',
    'a.ts',
    'class Jumper { jumps?: number; jump() { return (this.jumps = (this.jumps ?? 0) + 1); } }\nexport class Item { x = 0; }\nexport interface Item extends Jumper {}\nItem.prototype.jump = Jumper.prototype.jump;',
  ],
  [
    'a function that is called on the instance',
    'a.js',
    'function jump() { return (this.jumps = (this.jumps ?? 0) + 1); }\nexport class Item { jump() { return jump.call(this); } }',
  ],
  [
    'a getter that replaces itself',
    'a.js',
    "export class Item {\n  get jumps() { Object.defineProperty(this, 'jumps', { value: [], configurable: true }); return this.jumps; }\n  jump() { return this.jumps.push(0); }\n}",
  ],
])('reuse clears what is set by %s', (_, file, source) => {
  convert({ [file]: source }, 'Item', 'pool').run(`
    import { Item } from './a';
    const item = Item.acquire();
    item.jump();
    Item.release(item);
    assert.equal(Item.acquire(), item);
    assert.equal(item.jump(), 1);`);
});
