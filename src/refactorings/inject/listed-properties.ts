import { allIn, lastName } from '../../patterns/syntax/nodes';
import type { References } from '../../project/uses/find-uses';
import type { ClassNode } from '../../syntax/classes';
import { tightTextOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';

const LISTING_CALLS =
  /^(?:JSON\.stringify|structuredClone|Object\.(?:keys|values|entries|assign)|assert\.deep\w*)$|\.(?:to(?:Strict)?Equal|postMessage|json)$/;

/** A value whose properties are all gone through, so that one more in an instance would be noticed. */
export function listingOf(node: ClassNode, { checker, traced }: References): ts.Node | undefined {
  const isInstance = (value: ts.Node) => holdsInstance(checker, checker.getTypeAtLocation(value), node);
  const listedBy = (call: ts.CallExpression): readonly ts.Node[] => {
    const callee = ts.isPropertyAccessExpression(call.expression) ? call.expression : undefined;
    const expected = callee && /Equal$|Snapshot$/.test(callee.name.text) && callee.expression;
    if (expected && ts.isCallExpression(expected)) return expected.arguments;
    const name = callee ? `${lastName(callee.expression)}.${callee.name.text}` : lastName(call.expression);
    return LISTING_CALLS.test(name)
      ? call.arguments.slice(tightTextOf(call.expression) === 'Object.assign' ? 1 : 0)
      : [];
  };
  return [...traced.mentions.keys()]
    .flatMap((file) => [
      ...allIn(file, ts.isCallExpression).flatMap(listedBy),
      ...allIn(file, ts.isSpreadAssignment).map(({ expression }) => expression),
      ...allIn(file, ts.isForInStatement).map(({ expression }) => expression),
    ])
    .find(isInstance);
}

/** Listing goes into arrays and nested objects, as far as it is worth following. */
function holdsInstance(checker: ts.TypeChecker, type: ts.Type, node: ClassNode, depth = 3): boolean {
  if (type.symbol?.valueDeclaration === node) return true;
  if (type.isUnionOrIntersection())
    return type.types.some((part) => holdsInstance(checker, part, node, depth));
  if (depth === 0 || !(type.flags & ts.TypeFlags.Object)) return false;
  const parts = checker.isArrayType(type)
    ? checker.getTypeArguments(type as ts.TypeReference)
    : type
        .getProperties()
        .filter(
          ({ flags, valueDeclaration }) =>
            flags & ts.SymbolFlags.Property && !valueDeclaration?.getSourceFile().isDeclarationFile,
        )
        .map((property) => checker.getTypeOfSymbol(property));
  return parts.some((part) => holdsInstance(checker, part, node, depth - 1));
}
