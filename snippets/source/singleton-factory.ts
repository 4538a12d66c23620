// Title: factory
// Use: One factory makes all registered products.
// Avoid: Not when the products are a closed set: a switch is checked by the compiler.
// Keywords: registry plugin
// Names: Shape

export interface Shape {
  area(): number;
}

export class ShapeFactory {
  private static instance: ShapeFactory | undefined;

  private readonly creators = new Map<string, () => Shape>();

  private constructor() {}

  static getInstance(): ShapeFactory {
    return (ShapeFactory.instance ??= new ShapeFactory());
  }

  register(kind: string, creator: () => Shape): void {
    if (this.creators.has(kind)) throw new Error(`Shape "${kind}" is already registered`);
    this.creators.set(kind, creator);
  }

  create(kind: string): Shape {
    const creator = this.creators.get(kind);
    if (!creator) throw new Error(`Shape "${kind}" is not registered`);
    return creator();
  }
}
