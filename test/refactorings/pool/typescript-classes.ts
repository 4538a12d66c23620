import { code } from '../../support/project';

// Each `Item` takes one number. `dirty()` spoils it, and `peek()` shows what its keys do not.

/** These need nothing newer than ES5. */
export const PLAIN = {
  'initializers, parameter properties and fields without a value': code`
    export class Item {
      age = 0;
      tags: string[] = [];
      label?: string;
      owner: object | undefined;
      size: number;
      constructor(public x: number, private readonly scale = 2, protected unit?: string) {
        this.size = x * this.scale;
      }
      dirty() { this.age++; this.tags.push('a'); this.label = 'b'; this.owner = {}; this.size = this.x = -1; this.unit = 'm'; }
    }`,
  'readonly fields': code`
    export class Item {
      readonly kind = 'item';
      readonly list: number[] = [];
      readonly double: number;
      protected readonly pair: [number, number];
      readonly odd?: boolean;
      constructor(readonly x: number) {
        this.double = x * 2;
        this.pair = [x, x];
        if (x % 2) this.odd = true;
      }
      dirty() { this.list.push(1); this.pair[0]++; }
    }`,
  'an early return and a conditional assignment': code`
    export class Item {
      first?: number;
      second!: string;
      third?: number;
      constructor(x: number) {
        if (x === 1) this.first = x;
        this.second = 'set';
        if (x === 2) return;
        this.third = x;
      }
    }`,
  'a field that the constructor reads before it sets it': code`
    export class Item {
      count?: number;
      last: number;
      constructor(x: number) {
        this.count = (this.count || 0) + x;
        this.last = x;
      }
    }`,
  'a bound method': code`
    export class Item {
      x: number;
      constructor(x: number) {
        this.get = this.get.bind(this);
        this.x = x;
      }
      get() { return this.x; }
      peek() { return this.get(); }
    }`,
  'a property that a method deletes': code`
    export class Item {
      a?: number = 1;
      b = 2;
      constructor(public x: number) {}
      dirty() { delete this.a; }
    }`,
  'an index signature': code`
    export class Item {
      [name: string]: unknown;
      known = 1;
      constructor(x: number) { this['key' + x] = x; }
      dirty() { this['more'] = 1; }
    }`,
  'a getter that caches itself': code`
    export class Item {
      constructor(public x: number) {}
      get area() {
        Object.defineProperty(this, 'area', { value: this.x * this.x });
        return this.x * this.x;
      }
      dirty() { return this.area; }
    }`,
  'a property that is locked after it is set': code`
    export class Item {
      id: number;
      after: number;
      constructor(x: number) {
        this.id = x;
        Object.defineProperty(this, 'id', { writable: false, configurable: true });
        this.after = x;
      }
    }`,
  'a method that a caller replaces': code`
    export class Item {
      constructor(public x: number) {}
      draw() { return 1; }
    }
    export function spoil(item: Item) { item.draw = () => 2; }`,
  'a property from a merged interface': code`
    export interface Item { note?: string }
    export class Item {
      constructor(public x: number) {}
    }
    export function spoil(item: Item) { item.note = 'old'; }`,
  'overloads and destructuring': code`
    export class Item {
      sum: number;
      constructor(x: number);
      constructor(x: number, options: { by: number }, extra?: number);
      constructor(x: number, { by }: { by: number } = { by: 3 }, extra = by + 1) {
        this.sum = x * by + extra;
      }
    }`,
  'a constructor that counts its arguments': code`
    export class Item {
      count: number;
      constructor(public x?: number, public y?: number) { this.count = arguments.length; }
    }`,
  'the names that the pool wants': code`
    class Error { code = 1; }
    export class Item {
      static idle = 'idle';
      failure = new Error().code;
      constructor(public item: number) {}
      initialize() { return 'own'; }
      peek() { return [this.initialize(), Item.idle]; }
    }`,
  'a base': code`
    class Entity {
      alive = true;
      hits: number[] = [];
      target?: string;
      constructor(public x: number) {}
      hit() { this.alive = false; this.hits.push(1); this.target = 'a'; }
    }
    export class Item extends Entity {
      override alive = false;
      speed = this.x * 2;
      constructor(x: number, public y = 0) {
        const half = x / 2;
        super(half);
        this.speed += half;
      }
      dirty() { this.hit(); this.alive = true; this.speed = 0; }
    }`,
  'a field that narrows an inherited one': code`
    class Base {
      options: { x?: number } = {};
    }
    export class Item extends Base {
      override options: { x: number };
      constructor(x: number) {
        super();
        this.options = { x };
      }
      dirty() { this.options = { x: -1 }; }
    }`,
  'a base whose keys depend on its argument': code`
    class Base {
      declare odd?: boolean;
      constructor(x: number) { if (x % 2) this.odd = true; }
    }
    export class Item extends Base { own = 1; bare?: string; dirty() { this.bare = 'a'; } }`,
  'an abstract base that calls an override': code`
    abstract class Shape {
      name: string;
      protected constructor(public x: number) { this.name = this.describe(); }
      abstract describe(): string;
    }
    export class Item extends Shape {
      constructor(x: number) { super(x); }
      describe() { return 'item ' + this.x; }
      dirty() { this.name = ''; }
    }`,
};

export const MODERN = {
  '#private fields': code`
    export class Item {
      #count = 0;
      #last?: string;
      readonly #id: number;
      #log: string[] | undefined;
      constructor(x: number) { this.#id = x; }
      dirty() { this.#count++; this.#last = 'a'; (this.#log ??= []).push('b'); }
      peek() { return [this.#count, this.#last, this.#id, this.#log]; }
    }`,
  'an auto-accessor and a symbol': code`
    export const TAG = Symbol('tag');
    export class Item {
      accessor level = 1;
      accessor note: string | undefined;
      [TAG] = 'new';
      'odd name' = 1;
      constructor(public x: number) {}
      dirty() { this.level++; this.note = 'a'; this[TAG] = 'old'; this['odd name']++; }
      peek() { return [this.level, this.note]; }
    }`,
  'a field that the constructor would see narrowed': code`
    export class Item {
      state: 'idle' | 'busy' = 'idle';
      result: string | undefined;
      size = 0;
      constructor(public x: number) {
        this.start();
        if (this.state === 'busy' && this.result) this.size = this.result.length;
      }
      start() { if (this.x > 1) { this.state = 'busy'; this.result = 'abc'; } }
    }`,
  'a field that an initializer would see narrowed': code`
    export class Item {
      head: { size: number } | null = null;
      #state: 'idle' | 'busy' = 'idle';
      readonly #never?: string;
      size = this.head ? this.head.size : 0;
      busy = this.#state === 'busy' && this.#never === 'a';
      constructor(public x: number) {}
    }`,
  'new.target and return this': code`
    export class Item {
      static unit = 'm';
      unit: string;
      exact: boolean;
      constructor(x: number) {
        this.exact = new.target === Item;
        this.unit = x + new.target.unit;
        return this;
      }
    }`,
  'a generic class that object literals stand in for': code`
    class Base { size() { return 1; } }
    export class Item<T> extends Base {
      all: T[] = [];
      count = super.size();
      constructor(public value: T) { super(); this.all.push(value); }
    }
    export const literal: Item<string> = { value: 'a', all: [], count: 0, size: () => 0 };`,
  'the this type, in a class that object literals stand in for': code`
    export class Item {
      peers = [] as this[];
      count: number;
      constructor(public x: number) {
        const all: this[] = this.peers;
        this.count = all.length;
      }
    }
    export const literal: Item = { x: 1, peers: [], count: 0 };`,
  'types that have no name in the class': code`
    function hidden() { class Secret { count = 0; } return new Secret(); }
    export class Item {
      private secret = hidden();
      #count = 0;
      constructor(public x: number) {}
      dirty() { this.secret.count++; this.#count++; }
      peek() { return this.#count; }
    }`,
  'a callback to the base that reads this': code`
    abstract class Task {
      constructor(public run: (step: number) => number) {}
    }
    export class Item extends Task {
      constructor(public x: number) { super((step) => step + this.x); }
      peek() { return this.run(1); }
    }`,
  'a parameter that is checked before super': code`
    class Base { made = true; }
    export class Item extends Base {
      text: string;
      constructor(x: number | undefined) {
        if (x === undefined) throw new RangeError('x');
        super();
        this.text = x.toFixed(1);
      }
    }`,
  'super in both branches': code`
    class Base { constructor(public side: string) {} }
    export class Item extends Base {
      constructor(x: number) {
        if (x > 1) super('far');
        else super('near');
      }
    }`,
  'arguments after super, and a return of what a method returns': code`
    class Base { count = 0; set(count: number) { this.count = count; return this; } }
    export class Item extends Base {
      constructor(x: number) {
        super();
        if (x === 1) return this.set(-1);
        return this.set(arguments.length + arguments[0]);
      }
    }`,
  'a base that replaces one of its methods': code`
    class Base {
      constructor(x: number) { if (x > 1) this.size = () => x; }
      size() { return 0; }
    }
    export class Item extends Base { peek() { return this.size(); } }`,
  'a sealed instance': code`
    export class Item {
      age = 0;
      constructor(public x: number) { Object.seal(this); }
      dirty() { this.age++; }
    }`,
  'no semicolons': code`
    class Base { constructor(public x: number) {} }
    export class Item extends Base {
      list: number[] = []
      readonly first: number
      constructor(x: number) {
        super(x)
        ;[1, 2].forEach((n) => this.list.push(n))
        this.first = x
      }
    }`,
  'no semicolons, and a bracket first': code`
    export class Item {
      list: number[] = []
      constructor(readonly x: number) {
        [x, 2].forEach((n) => this.list.push(n))
      }
    }`,
  'one line': `export class Item { age = 0; readonly y: number; constructor(public x: number) {this.y = x} dirty() { this.age++ } }`,
  'tabs and CRLF':
    'export class Item {\r\n\ttext = `a\r\nb`;\r\n\tlist = [\r\n\t\t1,\r\n\t];\r\n\r\n\tconstructor(public x: number) {\r\n\t}\r\n}\r\n',
};

/** The compiler allows these only where fields are defined. */
export const DEFINED_ONLY = {
  'a parameter that hides a name which an initializer reads': code`
    const limit = 100;
    export class Item {
      max = limit;
      min: number;
      constructor(limit: number) { this.min = limit; }
    }`,
};
