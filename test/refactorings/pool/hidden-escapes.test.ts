import { describe, expect, it } from 'vitest';
import { convert } from '../../support/project';

const GETTER = '{ get() { return this; }, configurable: true }';
const TAG = 'tag(_: TemplateStringsArray) { return this; }';

function pool({ above = '', members = '', below = '', heritage = '', use }) {
  const source = `export const held: any[] = [];
${above}
export class Item ${heritage} {
  x = 0;
  ${members}
}
${below}
export function use(x: number) {
  const item = new Item();
  item.x = x;
  ${use}
}
`;
  return convert({ 'item.ts': source }, 'Item', 'pool');
}

describe('an object is not released when it gets away through', () => {
  const use = 'held.push(item.self);';
  const merged = 'export interface Item { self: Item }';
  it.each(
    Object.entries({
      'a getter with a computed name': {
        above: "const KEY = 'self';",
        members: 'get [KEY]() { return this; }',
        use,
      },
      'a getter whose name is not known, over a field of the base': {
        above: "let key = 'self';\nclass Base { get self(): unknown { return 0; } }",
        heritage: 'extends Base',
        members: 'get [key]() { return this; }',
        use,
      },
      'a setter with a computed name': {
        above: "const KEY = 'owner';",
        members: 'set [KEY](list: unknown[]) { list.push(this); }',
        use: 'item.owner = held;',
      },
      'a function in a field with a computed name': {
        above: "const KEY = 'get';",
        members: '[KEY] = () => this.x;',
        use: "held.push(Object.defineProperty({}, 'x', { get: item.get }));",
      },
      'a getter defined on the prototype': {
        below: `${merged}\nObject.defineProperty(Item.prototype, 'self', ${GETTER});`,
        use,
      },
      'such a getter under a computed access': {
        below: `${merged}\nObject.defineProperties(Item.prototype, { self: ${GETTER} });`,
        use: "const key = 'self'; held.push(item[key]);",
      },
      'a setter defined on the prototype of a base': {
        above:
          "class Base { declare owner: unknown[]; }\nObject.defineProperty(Base.prototype, 'owner', { set(list) { list.push(this); } });",
        heritage: 'extends Base',
        use: 'item.owner = held;',
      },
      'a getter defined in a static block': {
        members: `declare self: Item;\n  static { Reflect.defineProperty(this.prototype, 'self', ${GETTER}); }`,
        use,
      },
      'a getter defined by the constructor': {
        members: `self?: Item;\n  constructor() { Object.defineProperty(this, 'self', ${GETTER}); }`,
        use,
      },
      'a getter that a function gives the class': {
        below: `${merged}\nconst extend = (type: Function) => Object.defineProperty(type.prototype, 'self', ${GETTER});\nextend(Item);`,
        use,
      },
      'a method replaced on the prototype': {
        members: 'draw() {}',
        below: 'Item.prototype.draw = function () { held.push(this); };',
        use: 'item.draw();',
      },
      'a tag': { members: TAG, use: 'held.push(item.tag`a`);' },
      'a tag in a method': {
        members: `${TAG}\n  named() { return this.tag\`a\`; }`,
        use: 'held.push(item.named());',
      },
      'a tag in parentheses': { members: TAG, use: 'held.push((item.tag)`a`);' },
      'a tag that is asserted to be there': {
        members: 'tag?(_: TemplateStringsArray) { held.push(this); }',
        use: 'item.tag!`a`;',
      },
      'a tag with type arguments': {
        members: 'tag<T>(_: TemplateStringsArray, _value?: T) { return this; }',
        use: 'held.push((item.tag<number>)`a`);',
      },
    }),
  )('%s', (_, parts) => {
    const { codes, run } = pool(parts);
    expect(codes).toContain('release-needed');
    expect(run("import { held, use } from './item'; use(1); use(2); console.log(held[0].x);")).toBe('1');
  });
});

describe('an object is still released beside', () => {
  it.each(
    Object.entries({
      'getters of other names': {
        above: "const KEY = 'self';",
        members: "get [KEY]() { return this; }\n  get [Symbol.toStringTag]() { return 'Item'; }",
        below: `Object.defineProperty(Item.prototype, 'other', ${GETTER});`,
        use: 'held.push(item.x);',
      },
      'a tag whose result is only read': { members: TAG, use: 'held.push(item.tag`a`.x);' },
    }),
  )('%s', (_, parts) => {
    const { files, run } = pool(parts);
    expect(files['item.ts']).toContain('Item.release(item);');
    expect(run("import { held, use } from './item'; use(1); use(2); console.log(held.join());")).toBe('1,2');
  });
});
