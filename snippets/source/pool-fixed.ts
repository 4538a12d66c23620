// Title: fixed stock
// Use: A small stock of given objects is lent out, and a caller can do without.
// Avoid: Not when callers should wait for their turn, or more could be made.
// Keywords: size bounded preallocated limit
// Names: FixedPool

export class FixedPool<T extends object> {
  private readonly stock = new Set<T>();
  private readonly idle = new Set<T>();
  private readonly reset: (item: T) => void;

  /** `reset` must clear whatever a borrower leaves in an object. */
  constructor(reset: (item: T) => void) {
    this.reset = reset;
  }

  get available(): number {
    return this.idle.size;
  }

  add(item: T): void {
    if (this.stock.has(item)) throw new Error('This object is already in this FixedPool');
    this.stock.add(item);
    this.idle.add(item);
  }

  /** Lends the idle object that was added first, or nothing when all are out. */
  tryAcquire(): T | undefined {
    for (const item of this.stock) {
      if (this.idle.delete(item)) return item;
    }
    return undefined;
  }

  release(item: T): void {
    if (!this.stock.has(item) || this.idle.has(item)) {
      throw new Error('This object is not on loan from this FixedPool');
    }
    this.reset(item);
    this.idle.add(item);
  }
}
