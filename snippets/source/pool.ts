// Title: with leases
// Use: Objects are costly to make and needed briefly, again and again.
// Avoid: Not for small objects: new is faster.
// Keywords: reuse recycle allocation garbage using dispose buffer particle
// Names: Pool, 64

/** The type of `Symbol.dispose`, which the project's `lib` may lack. */
type DisposeKey = typeof Symbol extends { dispose: infer Key } ? Key : symbol;

const disposeKey: DisposeKey = Reflect.get(Symbol, 'dispose');

export class Pool<T extends object> {
  private readonly idle: T[] = [];
  private readonly loans = new WeakMap<T, number>();
  private readonly create: () => T;
  private readonly reset: (item: T) => void;
  private readonly maxIdle: number;
  private lastLoan = 0;

  /** `reset` must leave an object as `create` makes it. */
  constructor(create: () => T, reset: (item: T) => void, maxIdle = 64) {
    this.create = create;
    this.reset = reset;
    this.maxIdle = maxIdle;
  }

  acquire(): T {
    const item = this.idle.pop() ?? this.create();
    this.loans.set(item, ++this.lastLoan);
    return item;
  }

  release(item: T): void {
    if (!this.loans.delete(item)) throw new Error('This object is not on loan from this Pool');
    this.reset(item);
    if (this.idle.length < this.maxIdle) this.idle.push(item);
  }

  /** With `using lease = pool.lease()`, the object goes back when the block ends. */
  lease(): { readonly value: T } & Record<DisposeKey, () => void> {
    const value = this.acquire();
    const loan = this.loans.get(value);
    return {
      value,
      [disposeKey]: () => {
        // If it was released early, the object may be someone else's by now.
        if (this.loans.get(value) === loan) this.release(value);
      },
    };
  }
}
