import { anchorOf, baseOf } from '../../syntax/classes';
import { chainRootOf, isAccess, unwrap } from '../../syntax/expressions';
import { perNode } from '../../syntax/memoize';
import { spanOf } from '../../syntax/parse';
import { lineColumnAt } from '../../syntax/positions';
import { ts } from '../../syntax/typescript';
import { declarationOf, runnerOf, valuesOf } from '../syntax/bindings';
import { classOf, nameNodeOf, nameOf } from '../syntax/classes';
import { referenceOf, withoutFreeze } from '../syntax/exports';
import { callTaking, isNothing, lastName } from '../syntax/nodes';
import type { Definition, Target } from './facts';

const tableOf = perNode((_: ts.SourceFile) => ({
  definitions: [] as Definition[],
  indexes: new Map<ts.Node, number>(),
}));

/** What `define` has been given so far. */
export function definitionsIn(file: ts.SourceFile): Definition[] {
  return tableOf(file).definitions;
}

/** The index of a declaration or an exported value. A function and the variable that it is given to are one. */
export const define = perNode((node: ts.Node): number => {
  const file = node.getSourceFile();
  const { definitions, indexes } = tableOf(file);
  const anchor = nameNodeOf(node) ?? (ts.isClassLike(node) ? anchorOf(node) : (node.getFirstToken() ?? node));
  const known = indexes.get(anchor);
  if (known !== undefined) return known;

  // An anonymous class that is registered under a token goes by that token.
  const token =
    ts.isClassExpression(node) && !node.name ? callTaking(node)?.arguments?.find(ts.isIdentifier) : undefined;
  const { start, end } = spanOf(anchor);
  const definition: Definition = {
    name: token?.text ?? nameOf(node),
    kind: ts.isClassLike(node) ? 'class' : classOf(node) === node ? 'constructor' : 'other',
    start,
    end,
    from: lineColumnAt(file.text, start),
    valueAt: sourceOfValue(node)?.getStart(),
  };
  indexes.set(anchor, definitions.push(definition) - 1);
  if (ts.isModuleBlock(node.parent)) definition.namespace = node.parent.parent.name.text;
  else if (ts.isClassDeclaration(node) && node.parent === file) definition.namespace = '';
  if (ts.isClassLike(node)) {
    const base = baseOf(node);
    definition.base = base && targetOf(calleeOrSelf(unwrap(base)));
    definition.decorators = ts
      .getDecorators(node)
      ?.flatMap(({ expression }) => targetOf(calleeOrSelf(expression)) ?? []);
  }
  return indexes.get(anchor)!;
});

function calleeOrSelf(node: ts.Node): ts.Node {
  return ts.isCallOrNewExpression(node) ? node.expression : node;
}

/** The `A` of `A.b`, `A.b()` or `new A()`, where that is all of the only value. */
function sourceOfValue(node: ts.Node): ts.Node | undefined {
  const [only, ...others] = ts.isVariableDeclaration(node)
    ? valuesOf(node).filter((value) => !isNothing(value))
    : [node];
  if (!only || others.length > 0) return undefined;
  const value = withoutFreeze(only);
  const root = chainRootOf(
    calleeOrSelf(ts.isAwaitExpression(value) ? value.expression : value) as ts.Expression,
  );
  return ts.isIdentifier(root) ? root : undefined;
}

/** What an expression names. Undefined for a parameter, a local value or a result. */
export function targetOf(expression: ts.Node): Target | undefined {
  const node = withoutFreeze(expression);
  const declaration = declarationOf(ts.isFunctionDeclaration(node) ? (node.name ?? node) : node);
  if (declaration) return targetOfDeclaration(declaration);
  const own = classOf(node);
  if (own) return { definition: define(own), names: [] };
  if (!isAccess(node)) return referenceOf(node);
  const object = lastName(node) ? targetOf(node.expression) : undefined;
  return object && { ...object, names: [...object.names, lastName(node)] };
}

export const targetOfDeclaration = perNode((declaration: ts.NamedDeclaration): Target | undefined => {
  const own = classOf(declaration.name!);
  if (own) return { definition: define(own), names: [] };
  const reference = referenceOf(declaration.name!);
  const isOwn = reference?.specifier === undefined && !ts.isParameter(declaration) && !runnerOf(declaration);
  return isOwn ? { definition: define(declaration), names: [] } : reference;
});
