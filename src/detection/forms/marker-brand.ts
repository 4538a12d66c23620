// const Brand = Symbol(); function isCacheable(value): value is Cacheable { return Brand in value; }
import { ts } from '../../source/typescript';
import { offsetsOfWord } from '../../source/names';
import { matchesIn, NAME } from '../filter/sketch';
import type { Form, Sighting } from '../sighting';
import { declarationOf, parametersIn, runnerOf } from '../syntax/bindings';
import { functionName } from '../syntax/class-traits';
import { allIn, bare, descendants, isFunc, lastName, returnsOf, type Func } from '../syntax/nodes';

const SYMBOL = new RegExp(
  `Symbol(?<=\\bconst\\s+(${NAME})(?::[^=;\\n]*|\\s*)=\\s*Symbol)(?:\\.for)?\\(`,
  'g',
);

export const brandMarker: Form = {
  clues: ({ text }) =>
    matchesIn(text, SYMBOL).flatMap(({ 1: name = '' }) => {
      const keys = [...offsetsOfWord(text, name)].filter((at) =>
        /^(?: ?\]|\s+in\b|\))/.test(text.slice(at + name.length, at + name.length + 6)),
      );
      return keys.some(
        (at) => /\breturn\b|=>/.test(text.slice(Math.max(0, at - 200), at)) && text[at + name.length] !== ')',
      )
        ? keys
        : [];
    }),
  find: (file) => allIn(file, isFunc).flatMap(sight),
};

function sight(guard: Func): Sighting[] {
  const predicate = guard.type && ts.isTypePredicateNode(guard.type) ? guard.type.type : undefined;
  if (guard.parameters.length !== 1 || (!predicate && !/^(?:is|has)[A-Z]/.test(functionName(guard))))
    return [];
  const brand = returnsOf(guard)
    .flatMap((value) => descendants(value))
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
      handles: [brand, guard],
    },
  ];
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
  return /^Symbol(?:\.for)?\(/.test(variable.initializer?.getText() ?? '') ? variable : undefined;
}

/** A symbol that names a method is a protocol, not a mark. */
function carriesBehaviour(symbol: ts.Node): boolean {
  return allIn(symbol.getSourceFile(), ts.isIdentifier).some((name) => {
    if (name.text !== lastName((symbol as ts.VariableDeclaration).name)) return false;
    const user = name.parent.parent;
    if (ts.isComputedPropertyName(name.parent)) return ts.isFunctionLike(user);
    return (
      ts.isElementAccessExpression(name.parent) &&
      (ts.isTypeOfExpression(user) || (ts.isCallExpression(user) && bare(user.expression) === name.parent))
    );
  });
}
