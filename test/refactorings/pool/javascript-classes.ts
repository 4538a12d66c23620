import { code } from '../../support/project';

// Each `Item` takes one number. `dirty()` and `spoil(item)` spoil it, and `peek()` shows what its keys do not.

/** These pass a strict check. */
export const TYPED = {
  'fields and constructor assignments': code`
    export class Item {
      age = 0;
      /** What it was called. */
      names = new Set(['a']);
      /** @type {string | undefined} */
      #note;
      /** @param {number} x */
      constructor(x) {
        this.x = x;
        /** @readonly */
        this.id = x + 1;
      }
      dirty() { this.age += this.x; this.names.add('b'); this.#note = 'a'; this.late = 1; }
      peek() { return this.#note; }
    }`,
  'a field that builds on the inherited one': code`
    class Base { items = [1]; kind = 'base'; }
    export class Item extends Base {
      // Not the base's.
      kind = 'item'; // for logs
      items = [.../** @type {*} */ (this).items, 2];
      dirty() { this.items.push(3); this.kind = ''; }
    }`,
};

export const UNTYPED = {
  'properties that only methods assign': code`
    export class Item {
      constructor(x) { this.x = x; }
      dirty() {
        const self = this;
        self.a = 1;
        [this.b, { c: this.c }] = [2, { c: 3 }];
        [1].forEach(function () { this.d = 4; }, this);
        Object.assign(this, { e: 5 });
      }
    }`,
  'properties that other code assigns': code`
    export class Item {
      constructor(x) { this.x = x; }
      finish() { this.onDone?.(); }
      draw() {}
    }
    Item.prototype.mark = function () { this.marked = true; };
    /** @param {Item} item */
    export function spoil(item) { item.owner = 'me'; item.draw = () => {}; item.mark(); link(item); }
    function link(any) { any.onDone = () => {}; }`,
  'options that are copied on': code`
    export class Item {
      size = 1;
      bare;
      constructor(x) { Object.assign(this, { ['key' + x]: x }); }
    }`,
  'a mixin function that is handed the object': code`
    function addEvents(target) { target.listeners ??= []; }
    export class Item {
      constructor(x) { addEvents(this); this.x = x; }
    }
    export function spoil(item) { item.listeners.push(1); }`,
  'branches that set keys in different orders': code`
    export class Item {
      constructor(x) {
        if (x % 2) { this.a = x; this.b = 1; } else { this.b = x; this.a = 2; }
        this.c = x;
      }
    }`,
  'a setter and a method that the constructor calls': code`
    export class Item {
      constructor(x) { this.value = x; this.reset(); }
      set value(value) { if (value !== this._value) this.changes = (this.changes ?? 0) + 1; this._value = value; }
      reset() { this.list = []; return this; }
      dirty() { this.value = 9; this.list.push(1); }
    }`,
  'a bare field over an inherited one': code`
    class Base { constructor() { this.name = 'base'; } }
    export class Item extends Base { name; dirty() { this.name = 'old'; } }`,
  'a base with a fixed id': code`
    class Base {
      constructor(x) { Object.defineProperty(this, 'id', { value: x }); this.children = []; }
    }
    export class Item extends Base {
      constructor(x) { super(x); this.isItem = true; }
      dirty() { this.children.push(1); }
    }`,
  'a parameter and a local that hide outer names': code`
    const size = 5, step = 7;
    export class Item {
      size = size + step;
      constructor(size, ...rest) { var step = rest.length; this.own = size + step; }
    }`,
  'an object literal that a subclass gives more keys': code`
    export class Item {
      constructor(x) { this.defines = { A: x }; }
      dirty() { this.defines = { A: 0 }; }
    }
    export class Special extends Item {
      constructor() { super(1); this.defines = { A: 1, B: 2 }; }
      dirty() { this.defines = { A: 0, B: 0 }; }
    }`,
  'a property that the base marks as readonly': code`
    class Base {
      constructor() {
        /** @readonly */
        this.type = String('Base');
      }
    }
    export class Item extends Base {
      constructor() { super(); this.type = 'Item'; }
    }`,
  'CommonJS without semicolons': code`
    'use strict'
    class Item {
      get = 1
      list = []
      constructor(x) {
        /** @readonly */
        this.x = x
      }
      dirty() { this.list.push(this.get++) }
    }
    module.exports = { Item }`,
};
