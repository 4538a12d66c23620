// Title: global
// Use: The module may load twice, as in hot reload, and must share one instance.
// Avoid: Not when the copies may differ in version, or callers rely on instanceof.
// Keywords: hmr globalThis bundles duplicate esm commonjs dev server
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
