// Title: reclaiming
// Use: A scarce object must come back even when its borrower forgets to release it.
// Avoid: Not in place of releasing: garbage collection may come late, or never.
// Keywords: leak gc finalizer weak
// Names: ReclaimingPool, Lease

export class ReclaimingPool<T extends object> {
  private readonly idle: T[];
  private readonly reset: (item: T) => void;
  // Holds each object strongly and its lease weakly, so the object outlives a dropped lease.
  private readonly loans = new FinalizationRegistry<T>((item) => this.takeBack(item));

  /** `reset` must clear whatever a borrower leaves in an object. */
  constructor(items: Iterable<T>, reset: (item: T) => void) {
    this.idle = [...new Set(items)];
    this.reset = reset;
  }

  get available(): number {
    return this.idle.length;
  }

  tryAcquire(): Lease<T> | undefined {
    const value = this.idle.pop();
    if (!value) return undefined;
    const lease = Object.freeze({ value });
    this.loans.register(lease, value, lease);
    return lease;
  }

  release(lease: Lease<T>): void {
    if (!this.loans.unregister(lease)) throw new Error('This lease is not on loan from this ReclaimingPool');
    this.takeBack(lease.value);
  }

  private takeBack(item: T): void {
    this.reset(item);
    this.idle.push(item);
  }
}

/** Keep the lease for as long as you use its value: once it is collected, the value is lent again. */
export interface Lease<T> {
  readonly value: T;
}
