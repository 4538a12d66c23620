// Title: lazy holder
// Use: Several values are made on first use, and one small helper can cache them all.
// Avoid: Not for a single class, where the plain lazy singleton is shorter.
// Keywords: once memoize
// Names: Config

export class Config {
  private static readonly instance = lazy(() => new Config());

  private constructor() {
    // TODO: set up the shared state.
  }

  static getInstance(): Config {
    return Config.instance();
  }
}

/** Calls `create` on first use and keeps the result. If it throws, the next call tries again. */
function lazy<T>(create: () => T): () => T {
  let holder: { value: T } | undefined;
  return () => (holder ??= { value: create() }).value;
}
