// Title: async
// Use: Only so many objects may exist, such as connections, and callers wait in turn.
// Avoid: Not when a caller holds one object while it waits for another: a deadlock.
// Keywords: database db worker socket limit concurrency queue semaphore
// Names: AsyncPool, 10

/** What is used of an AbortSignal, a type that the project's `lib` may lack. */
interface AbortSignalLike {
  reason: unknown;
  throwIfAborted(): void;
  addEventListener(type: 'abort', listener: () => void, options: { once: true }): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

export class AsyncPool<T extends object> {
  private readonly idle: T[] = [];
  private readonly active = new WeakSet<T>();
  private readonly waiters: (() => void)[] = [];
  private readonly create: () => T | Promise<T>;
  private readonly reset: (item: T) => void;
  private freeSlots: number;
  private nextWaiter = 0;

  /** `reset` must leave an object as `create` makes it. If it throws, the object is dropped. */
  constructor(create: () => T | Promise<T>, reset: (item: T) => void, maxActive = 10) {
    if (!Number.isInteger(maxActive) || maxActive < 1) {
      throw new RangeError('maxActive must be a positive integer');
    }
    this.create = create;
    this.reset = reset;
    this.freeSlots = maxActive;
  }

  /** How many more objects may go out before callers have to wait. */
  get available(): number {
    return this.freeSlots;
  }

  /** Callers are served in order. Aborting `signal` gives up the place in the queue. */
  async acquire(signal?: AbortSignalLike): Promise<T> {
    signal?.throwIfAborted();
    if (this.freeSlots > 0) this.freeSlots--;
    else await this.waitForSlot(signal);
    try {
      const item = this.idle.pop() ?? (await this.create());
      this.active.add(item);
      return item;
    } catch (error) {
      this.passSlotOn();
      throw error;
    }
  }

  release(item: T): void {
    if (!this.active.delete(item)) throw new Error('This object is not on loan from this AsyncPool');
    try {
      this.reset(item);
      this.idle.push(item);
    } finally {
      this.passSlotOn();
    }
  }

  private waitForSlot(signal?: AbortSignalLike): Promise<void> {
    return new Promise((resolve, reject) => {
      const wake = () => {
        signal?.removeEventListener('abort', leave);
        resolve();
      };
      const leave = () => {
        this.waiters.splice(this.waiters.indexOf(wake), 1);
        reject(signal?.reason);
      };
      signal?.addEventListener('abort', leave, { once: true });
      this.waiters.push(wake);
    });
  }

  /** The slot goes straight to the next waiter, so a newcomer cannot jump the queue. */
  private passSlotOn(): void {
    const wake = this.waiters[this.nextWaiter];
    if (!wake) {
      this.freeSlots++;
      return;
    }
    // Served waiters are removed in batches, because shift() may move the whole queue each time.
    if (++this.nextWaiter * 2 >= this.waiters.length) {
      this.waiters.splice(0, this.nextWaiter);
      this.nextWaiter = 0;
    }
    wake();
  }
}
