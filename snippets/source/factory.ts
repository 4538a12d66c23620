// Title: switch
// Use: Callers pick one of a closed set of classes by a key.
// Avoid: Not when other modules must add products: use a registry.
// Keywords: create kind type exhaustive simple
// Names: Shape, circle, square, Circle, Square

export type ShapeKind = 'circle' | 'square' | 'none';

export interface Shape {
  area(size: number): number;
}

class Circle implements Shape {
  area(size: number): number {
    return Math.PI * (size / 2) ** 2;
  }
}

class Square implements Shape {
  area(size: number): number {
    return size ** 2;
  }
}

/** Stands for "none", so that callers need no check for null. */
class NullShape implements Shape {
  area(): number {
    return 0;
  }
}

export function createShape(kind: ShapeKind): Shape {
  switch (kind) {
    case 'circle':
      return new Circle();
    case 'square':
      return new Square();
    case 'none':
      return new NullShape();
    default: {
      // A kind without a case is a type error here.
      const unhandled: never = kind;
      throw new RangeError(`Unknown Shape kind "${String(unhandled)}"`);
    }
  }
}
