// Title: global
// Use: The module may load twice (hot reload, two bundles, ESM beside CommonJS) and must still share one instance.
// Avoid: Not when the copies may be different versions, or callers rely on instanceof.
// Names: Config, my-package

export class Config {
  private constructor() {
    // TODO: set up the shared state.
  }

  /** Every copy of this module finds the same instance, so `instanceof` may not hold for it. */
  static getInstance(): Config {
    const key = Symbol.for('my-package#Config');
    const shared = globalThis as Record<symbol, Config | undefined>;
    return (shared[key] ??= new Config());
  }
}
