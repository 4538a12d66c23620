interface Cache<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** Pass a WeakMap as the store for results that should go when their key does. */
export function memoize<K, V>(compute: (key: K) => V, store: Cache<K, V> = new Map()): (key: K) => V {
  return (key) => {
    let result = store.get(key) as V;
    if (result === undefined && !store.has(key)) store.set(key, (result = compute(key)));
    return result;
  };
}

const forgetters: (() => void)[] = [];

/** `memoize` for a module's functions of a node. A changed file has new nodes, so a result is never stale. */
export function perNode<N extends object, T>(compute: (node: N) => T): (node: N) => T {
  let memoized = memoize(compute, new WeakMap());
  forgetters.push(() => (memoized = memoize(compute, new WeakMap())));
  return (node) => memoized(node);
}

/** Call when done with a tree. A WeakMap that lives on would keep it until a full garbage collection. */
export function forgetNodes(): void {
  for (const forget of forgetters) forget();
}
