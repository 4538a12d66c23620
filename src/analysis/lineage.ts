import { baseOf, constructorOf, type ClassNode } from '../syntax/classes';
import { declaredName, isStatic } from '../syntax/declarations';
import { ts } from '../syntax/typescript';

export interface Lineage {
  /** The class and those of its bases whose source is at hand, nearest first. */
  classes: ClassNode[];
  /** The `extends` at which the source ends: a built-in, an installed package or a mixin. */
  opaque?: ts.ExpressionWithTypeArguments;
}

export function lineageOf(checker: ts.TypeChecker, node: ClassNode): Lineage {
  const classes = [node];
  for (let base = baseOf(node); base; base = baseOf(classes.at(-1)!)) {
    const declaration = ts.isCallExpression(base.expression)
      ? undefined
      : checker.getTypeAtLocation(base.expression).getSymbol()?.valueDeclaration;
    const hasSource =
      declaration &&
      ts.isClassLike(declaration) &&
      !declaration.getSourceFile().isDeclarationFile &&
      !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient);
    if (!hasSource || classes.includes(declaration)) return { classes, opaque: base };
    classes.push(declaration);
  }
  return { classes };
}

/** What `this.name` means on an instance of the first class: one member, or a getter and a setter. */
export function instanceMembers(classes: ClassNode[], name: string | undefined): ts.ClassElement[] {
  const own = (node: ClassNode) =>
    node.members.filter((member) => name !== undefined && !isStatic(member) && declaredName(member) === name);
  return classes.map(own).find((members) => members.length > 0) ?? [];
}

export function instanceFields(node: ClassNode): ts.PropertyDeclaration[] {
  return node.members.filter(ts.isPropertyDeclaration).filter((member) => !isStatic(member));
}

/** What one class runs for each new object, apart from its base's share. */
export function constructionCode(node: ClassNode): (ts.Expression | ts.ConstructorDeclaration)[] {
  const constructor = constructorOf(node);
  return [
    ...instanceFields(node).flatMap(({ initializer }) => initializer ?? []),
    ...(constructor ? [constructor] : []),
  ];
}
