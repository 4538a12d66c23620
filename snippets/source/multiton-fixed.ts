// Title: fixed keys
// Use: A closed set of keys, each with an instance made up front.
// Avoid: Not when the keys come from data, or a costly instance may go unused.
// Keywords: enum named constants
// Names: Database, primary, replica

const keys = ['primary', 'replica'] as const;

export type DatabaseKey = (typeof keys)[number];

export class Database {
  private static readonly instances = new Map(keys.map((key) => [key, new Database(key)]));

  readonly key: DatabaseKey;

  private constructor(key: DatabaseKey) {
    this.key = key;
    // TODO: set up the state for this key.
  }

  static getInstance(key: DatabaseKey): Database {
    const instance = Database.instances.get(key);
    if (!instance) throw new RangeError(`No Database has the key "${key}". Use one of: ${keys.join(', ')}`);
    return instance;
  }
}
