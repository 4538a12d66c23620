// Title: registry
// Use: New products register themselves, and the factory never changes.
// Avoid: Not for a closed set: a wrong key or a missing import fails only at run time.
// Keywords: plugin extensible open create
// Names: Shape, Square, square

export interface Shape {
  area(size: number): number;
}

export class ShapeFactory {
  private static readonly products = new Map<string, new () => Shape>();

  static register(kind: string, product: new () => Shape): void {
    if (ShapeFactory.products.has(kind)) throw new Error(`Shape "${kind}" is already registered`);
    ShapeFactory.products.set(kind, product);
  }

  static create(kind: string): Shape {
    const Product = ShapeFactory.products.get(kind);
    if (!Product) throw new Error(`Shape "${kind}" is not registered`);
    return new Product();
  }
}

export class Square implements Shape {
  static {
    ShapeFactory.register('square', this);
  }

  area(size: number): number {
    return size ** 2;
  }
}
