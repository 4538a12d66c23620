import { isAccess, isAssignment, unwrap, wrapped } from '../../syntax/expressions';
import { referencesIn } from '../../syntax/references';
import { contains, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { isLocal } from './store';

/** A `new` with the calls that pass its object on, as in `Object.freeze(new X())` and `new X().load()`. */
export function withPassingCalls(value: ts.Expression): ts.Expression {
  const whole = wrapped(value);
  const { parent } = whole;
  if (ts.isCallExpression(parent) && parent.arguments.length === 1 && parent.arguments[0] === whole)
    return withPassingCalls(parent);
  const isChained =
    isAccess(parent) && ts.isCallExpression(parent.parent) && parent.parent.expression === parent;
  return isChained ? withPassingCalls(parent.parent) : value;
}

/** The `lazy(() => new X())` or `new Lazy(() => new X())` around a creation. */
export function holderAround(creation: ts.NewExpression): ts.Expression | undefined {
  const factory = wrapped(creation).parent;
  if (!ts.isArrowFunction(factory) || factory.parameters.length > 0) return undefined;
  const call = factory.parent;
  return (ts.isCallExpression(call) || ts.isNewExpression(call)) && call.arguments?.length === 1
    ? call
    : undefined;
}

interface Carriers {
  /** The local variables that come to hold the object, or a promise of it. */
  names: Set<string>;
  carries: (value: ts.Expression) => boolean;
}

/** Follows what `source` gives through the local variables of a method. */
export function carriersOf(body: ts.Node, source: ts.Node): Carriers {
  const names = new Set<string>();
  const carries = (value: ts.Expression) =>
    contains(value, source) || referencesIn(value).some(({ text }) => names.has(text));
  for (const { name, value } of localValuesIn(body)) if (carries(value)) names.add(name);
  return { names, carries };
}

/** Each value that a method gives to a local variable, in order. */
export function localValuesIn(body: ts.Node): { name: string; value: ts.Expression }[] {
  return subtreeOf(body).flatMap((node) => {
    if (ts.isVariableDeclaration(node) && node.initializer)
      return { name: node.name.getText(), value: node.initializer };
    if (!isAssignment(node)) return [];
    const target = unwrap(node.left);
    return ts.isIdentifier(target) && isLocal(target) ? { name: target.text, value: node.right } : [];
  });
}
