import { ts } from '../../syntax/typescript';
import { declarationOf, valuesOf } from './bindings';
import { withoutFreeze } from './exports';
import { lastName } from './nodes';

/**
 * The value that an options object gives to a name, through constants and spreads. Undefined when it gives none. Where
 * the file does not show what the object holds, the expression that stands for it.
 */
export function optionOf(options: ts.Node, name: string, seen = new Set<ts.Node>()): ts.Node | undefined {
  const literal = constantOf(options);
  if (!ts.isObjectLiteralExpression(literal) || seen.has(literal)) return literal;
  seen.add(literal);
  for (const property of [...literal.properties].reverse()) {
    const spread = ts.isSpreadAssignment(property) && optionOf(property.expression, name, seen);
    if (spread) return spread;
    if (lastName(property.name) === name)
      return constantOf(ts.isPropertyAssignment(property) ? property.initializer : property.name!);
  }
  return undefined;
}

/** What a variable with one value stands for; anything else stands for itself. */
function constantOf(expression: ts.Node): ts.Node {
  const seen = new Set([withoutFreeze(expression)]);
  for (const node of seen) {
    const declaration = declarationOf(node);
    const [value, ...others] = declaration ? valuesOf(declaration) : [];
    if (value && others.length === 0) seen.add(withoutFreeze(value));
  }
  return [...seen].at(-1)!;
}
