// Title: from prototypes
// Use: Each key's instance starts as a copy of a registered prototype.
// Avoid: Not when constructing is as easy as copying.
// Keywords: clone template
// Names: Card, notes

export class Card {
  private static readonly prototypes = new Map<string, Card>();
  private static readonly instances = new Map<string, Card>();

  readonly notes: string[];

  private constructor(notes: readonly string[]) {
    this.notes = [...notes];
  }

  /** Sets what this key starts from. An instance that already exists is left as it is. */
  static register(key: string, notes: readonly string[]): void {
    Card.prototypes.set(key, new Card(notes));
  }

  static getInstance(key: string): Card {
    let instance = Card.instances.get(key);
    if (!instance) {
      const prototype = Card.prototypes.get(key);
      if (!prototype) throw new Error(`No Card prototype is registered for "${key}"`);
      instance = prototype.clone();
      Card.instances.set(key, instance);
    }
    return instance;
  }

  static hasInstance(key: string): boolean {
    return Card.instances.has(key);
  }

  static deleteInstance(key: string): boolean {
    return Card.instances.delete(key);
  }

  /** A clone must share nothing mutable with its prototype. */
  private clone(): Card {
    return new Card(this.notes);
  }
}
