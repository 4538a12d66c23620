// const Brand = Symbol(); function isCacheable(value): value is Cacheable { return Brand in value; }
import { subtreeOf, tightTextOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { declarationOf, parametersIn, runnerOf } from '../syntax/bindings';
import { functionName } from '../syntax/class-traits';
import { unwrap } from '../../syntax/expressions';
import { returnsOf } from '../../syntax/declarations';
import { allIn, isFunc, lastName, type Func } from '../syntax/nodes';

export const brandMarker: Form = {
  find: (file) => allIn(file, isFunc).flatMap(sight),
};

function sight(guard: Func): Sighting[] {
  const predicate = guard.type && ts.isTypePredicateNode(guard.type) ? guard.type.type : undefined;
  if (guard.parameters.length !== 1 || (!predicate && !/^(?:is|has)[A-Z]/.test(functionName(guard))))
    return [];
  const brand = returnsOf(guard)
    .flatMap((value) => subtreeOf(value))
    .map(testedSymbol)
    .find(Boolean);
  if (!brand || carriesBehaviour(brand)) return [];
  const types = allIn(
    guard.getSourceFile(),
    (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
  );
  return [
    {
      pattern: 'marker',
      form: 'brand',
      declaration: types.find(({ name }) => name.text === predicate?.getText()) ?? brand,
      name: predicate ? undefined : documentedType(guard),
      handles: [brand, guard],
    },
  ];
}

/** In JavaScript, the `A` of `@returns {value is A}`. */
function documentedType(guard: Func): string | undefined {
  const documented =
    ts.findAncestor(guard, (node) => ts.isStatement(node) || ts.isClassElement(node)) ?? guard;
  const comment = guard.getSourceFile().text.slice(documented.pos, documented.getStart());
  return /@returns?\s*\{\s*[\w$]+ is ([\w$]+)\s*\}/.exec(comment)?.[1];
}

/** The symbol of `symbol in value` or `value[symbol]`. */
function testedSymbol(node: ts.Node): ts.Node | undefined {
  const isIn = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword;
  const [key, object] = isIn
    ? [node.left, node.right]
    : ts.isElementAccessExpression(node)
      ? [node.argumentExpression, node.expression]
      : [];
  const variable = key && declarationOf(key);
  if (
    !variable ||
    !ts.isVariableDeclaration(variable) ||
    runnerOf(variable) ||
    parametersIn(object!).length === 0
  )
    return undefined;
  return variable.initializer && /^Symbol(?:\.for)?\(/.test(tightTextOf(variable.initializer))
    ? variable
    : undefined;
}

/** A symbol that names a method is a protocol, not a mark. */
function carriesBehaviour(symbol: ts.Node): boolean {
  return allIn(symbol.getSourceFile(), ts.isIdentifier).some((name) => {
    if (name.text !== lastName((symbol as ts.VariableDeclaration).name)) return false;
    const user = name.parent.parent;
    if (ts.isComputedPropertyName(name.parent)) return ts.isFunctionLike(user);
    return (
      ts.isElementAccessExpression(name.parent) &&
      (ts.isTypeOfExpression(user) || (ts.isCallExpression(user) && unwrap(user.expression) === name.parent))
    );
  });
}
