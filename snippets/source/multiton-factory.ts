// Title: any factory
// Use: One value for each key, from any function, with no change to the value's class.
// Avoid: Not when a key is a fresh object on each call: keys compare as Map keys do.
// Keywords: memoize cache flyweight map
// Names: Multiton

export class Multiton<K, V> {
  private readonly instances = new Map<K, V>();
  private readonly create: (key: K) => V;

  constructor(create: (key: K) => V) {
    this.create = create;
  }

  getInstance(key: K): V {
    if (!this.instances.has(key)) this.instances.set(key, this.create(key));
    return this.instances.get(key) as V;
  }

  hasInstance(key: K): boolean {
    return this.instances.has(key);
  }

  deleteInstance(key: K): boolean {
    return this.instances.delete(key);
  }

  resetInstances(): void {
    this.instances.clear();
  }
}
