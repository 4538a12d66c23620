import { commonJsExportName, requiredSpecifier, specifierAround } from '../../project/module-syntax';
import { modifierOf, returnsOf } from '../../syntax/declarations';
import { isAccess, unwrap } from '../../syntax/expressions';
import { tightTextOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { declarationOf, runnerOf, valuesOf } from './bindings';
import { perNode } from '../../syntax/memoize';
import { allIn, hasExportKeyword, isFunc, isStore, lastName } from './nodes';

/** Something of another module: its export `names[0]`, then that one's member, and so on. With no specifier, a global. */
export interface Reference {
  specifier?: string;
  names: string[];
}

/** What a module exports, as the name, the expression or the specifier that stands in the export. */
export interface Export {
  name: string;
  node: ts.Node;
}

export const exportsIn = perNode((file: ts.SourceFile): Export[] => {
  const named = (name: string | undefined, node: ts.Node) => (name === undefined ? [] : [{ name, node }]);
  const declarations = allIn(file, (node) => ts.isClassDeclaration(node) || ts.isFunctionDeclaration(node));
  const stores = allIn(file, ts.isBinaryExpression).filter(isStore);
  return [
    ...declarations
      .filter(hasExportKeyword)
      .flatMap((node) =>
        named(modifierOf(node, ts.SyntaxKind.DefaultKeyword) ? 'default' : node.name?.text, node),
      ),
    ...allIn(file, ts.isVariableDeclaration)
      .filter((node) => hasExportKeyword(node.parent.parent))
      .flatMap(({ name }) => named(lastName(name), name)),
    ...allIn(file, ts.isExportAssignment).flatMap((node) => named('default', node.expression)),
    ...allIn(file, (node) => ts.isExportSpecifier(node) || ts.isNamespaceExport(node)).flatMap((node) =>
      named(
        node.name.text,
        ts.isExportSpecifier(node) && !node.parent.parent.moduleSpecifier
          ? (node.propertyName ?? node.name)
          : node,
      ),
    ),
    ...stores.flatMap(({ right }) => named(commonJsExportName(right), right)),
    ...allIn(file, ts.isPropertyAssignment).flatMap(({ initializer }) =>
      named(commonJsExportName(initializer), initializer),
    ),
    ...allIn(file, ts.isShorthandPropertyAssignment).flatMap(({ name }) =>
      named(commonJsExportName(name), name),
    ),
    ...allIn(file, ts.isCallExpression).flatMap(exportsByGetter),
  ];
});

/** Compilers write `Object.defineProperty(exports, 'a', { get: () => a })` and `__export(exports, { a: () => a })`. */
function exportsByGetter(call: ts.CallExpression): Export[] {
  const [target, second, third] = call.arguments;
  const literal = third ?? second;
  if (
    !/exports_*$/.test(lastName(target)) ||
    !literal ||
    !ts.isObjectLiteralExpression(literal) ||
    runnerOf(call)
  )
    return [];
  return literal.properties.flatMap((property) => {
    const getter = ts.isPropertyAssignment(property) ? property.initializer : property;
    return isFunc(getter)
      ? returnsOf(getter).map((node) => ({ name: lastName(third ? second : property.name), node }))
      : [];
  });
}

/** The specifiers of `export * from`, and of what it compiles to. */
export function starExportsIn(file: ts.SourceFile): string[] {
  const written = allIn(file, ts.isExportDeclaration).flatMap((node) =>
    node.exportClause ? [] : lastName(node.moduleSpecifier),
  );
  const compiled = allIn(file, ts.isCallExpression).flatMap((call) => {
    const { parent } = call;
    const isStar =
      ts.isSpreadAssignment(parent) ||
      commonJsExportName(call) === 'default' ||
      (ts.isCallExpression(parent) && /export/i.test(lastName(parent.expression)));
    return (isStar && requiredSpecifier(call)) || [];
  });
  return [...written, ...compiled];
}

/** Whether the module exports a variable, by its name. */
export function isExported(variable: ts.Node): boolean {
  return exportedDeclarations(variable.getSourceFile()).has(variable);
}

const exportedDeclarations = perNode(
  (file: ts.SourceFile) =>
    new Set<ts.Node>(exportsIn(file).map(({ node }) => declarationOf(withoutFreeze(node)) ?? node)),
);

export function withoutFreeze(expression: ts.Node): ts.Node {
  const node = unwrap(expression);
  const isFreeze =
    ts.isCallExpression(node) && /^Object\.(?:freeze|seal)$/.test(tightTextOf(node.expression));
  return isFreeze && node.arguments[0] ? unwrap(node.arguments[0]) : node;
}

/** Where an expression leads, when that is out of this file. */
export function referenceOf(expression: ts.Node, depth = 0): Reference | undefined {
  const node = unwrap(expression);
  const member = (of: ts.Node, name: string) => {
    const outer = depth < 8 ? referenceOf(of, depth + 1) : undefined;
    return outer && { ...outer, names: name ? [...outer.names, name] : outer.names };
  };
  if (isAccess(node)) return lastName(node) ? member(node.expression, lastName(node)) : undefined;
  if (ts.isAwaitExpression(node)) return member(node.expression, '');
  if (ts.isCallExpression(node)) {
    const [first] = node.arguments;
    if (requiredSpecifier(node) ?? node.expression.kind === ts.SyntaxKind.ImportKeyword)
      return { specifier: lastName(first), names: [] };
    return first && /import(?:Default|Star)|interop|toESM/i.test(lastName(node.expression))
      ? member(first, '')
      : undefined;
  }
  const declaration = ts.isIdentifier(node) ? declarationOf(node) : (node as ts.NamedDeclaration);
  if (!declaration) return { names: [lastName(node)] };
  if (ts.isVariableDeclaration(declaration))
    return valuesOf(declaration)[0] && member(valuesOf(declaration)[0]!, '');
  if (ts.isBindingElement(declaration)) {
    const source = declaration.parent.parent.initializer;
    return source && member(source, lastName(declaration.propertyName ?? declaration.name));
  }
  const specifier = specifierAround(declaration);
  if (specifier === undefined) return undefined;
  if (ts.isImportOrExportSpecifier(declaration))
    return { specifier, names: [(declaration.propertyName ?? declaration.name).text] };
  return { specifier, names: ts.isImportClause(declaration) ? ['default'] : [] };
}
