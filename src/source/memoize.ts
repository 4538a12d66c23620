interface Store<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** Pass a WeakMap as the store for results that should go when their key does. */
export function memoize<K, V>(compute: (key: K) => V, store: Store<K, V> = new Map()): (key: K) => V {
  return (key) => {
    let result = store.get(key) as V;
    if (result === undefined && !store.has(key)) store.set(key, (result = compute(key)));
    return result;
  };
}
