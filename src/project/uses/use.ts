import type { ClassNode } from '../../syntax/classes';
import type { Access } from '../../syntax/expressions';
import type { ts } from '../../syntax/typescript';

/** One use of a declaration. `node` is the name, or the `a.b` that ends in it. */
export type Use = { node: ts.Node } & (
  | { kind: 'construction'; call: ts.NewExpression }
  | { kind: 'subclass'; subclass: ClassNode }
  /** `member` is undefined when it is computed. */
  | { kind: 'static-access'; access: Access; member: string | undefined }
  /** As the type of its instances. */
  | { kind: 'type' }
  /** `typeof X` in a type. */
  | { kind: 'constructor-type' }
  /** `instanceof`, a comparison, `typeof`: it is looked at, and goes nowhere. */
  | { kind: 'inspection' }
  /** Its declaration, an import, an export or a constant alias, whose own uses are listed too. */
  | { kind: 'binding' }
  | { kind: 'jsx' }
  /** Anything else: it goes where it cannot be followed. */
  | { kind: 'value' }
  /** A module or namespace that holds it goes where it cannot be followed. */
  | { kind: 'module-value' }
);

export function usesOfKind<Kind extends Use['kind']>(uses: Use[], kind: Kind): (Use & { kind: Kind })[] {
  return uses.filter((use): use is Use & { kind: Kind } => use.kind === kind);
}
