import { pathOf } from '../syntax/parse';
import { importersOf } from '../project/imports';
import { isWholeExport, requiredSpecifier } from '../project/module-syntax';
import type { Project } from '../project/project';
import { isAccess, wrapped } from '../syntax/expressions';
import { isReference } from '../syntax/references';
import { contains } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { declarationOf } from '../patterns/syntax/bindings';
import { nameNodeOf } from '../patterns/syntax/classes';
import { exportsIn, referenceOf, starExportsIn, withoutFreeze } from '../patterns/syntax/exports';
import { allIn, isStore } from '../patterns/syntax/nodes';

/** The uses in other modules of an exported value. `export default new A()` has no declaration to search for. */
export function usersOfExportsAt(project: Project, handle: ts.Node): ts.Node[] {
  return exportsIn(handle.getSourceFile())
    .filter(({ node }) => isNamedBy(node, handle))
    .flatMap(({ name }) => usersOf(project, pathOf(handle), name, new Set()));
}

/** The handle is the exported value, its variable, or the key that it is given to: `exports.get = () => …`. */
function isNamedBy(value: ts.Node, handle: ts.Node): boolean {
  return (
    contains(value, handle) ||
    declarationOf(withoutFreeze(value)) === handle.parent ||
    nameNodeOf(value) === handle
  );
}

/** Whether a name that is imported from a module is a member of what `module.exports` is set to. */
function isMemberOfWhole(home: ts.SourceFile | undefined, name: string): boolean {
  const entries = home ? exportsIn(home) : [];
  return (
    entries.every((entry) => entry.name !== name) && entries.some(({ node }) => isWholeExport(wrapped(node)))
  );
}

function usersOf(project: Project, path: string, name: string, seen: Set<string>): ts.Node[] {
  if (seen.has(`${path} ${name}`)) return [];
  seen.add(`${path} ${name}`);
  const importers = new Set(
    importersOf(project, path)
      .map(({ file }) => file)
      .filter(({ kind }) => kind !== 'markup'),
  );
  return [...importers].flatMap((importer) => {
    const file = project.syntaxOf(importer.path);
    if (!file) return [];
    const leadsHere = (specifier?: string) =>
      specifier !== undefined && project.resolve(specifier, importer.path) === path;
    const isIt = (node: ts.Node) => {
      const { specifier, names = [] } = referenceOf(node) ?? {};
      // To `require`, the default export is the module itself.
      const isWhole = names.length === 0 && name === 'default' && !isNamespace(node);
      return (isWhole || (names.length === 1 && names[0] === name)) && leadsHere(specifier);
    };
    const passedOn = exportsIn(file).filter(({ node }) => isIt(node));
    const names = [
      ...passedOn.map((entry) => entry.name),
      ...(name !== 'default' && starExportsIn(file).some(leadsHere) ? [name] : []),
    ];
    const mentions = [
      ...allIn(file, ts.isIdentifier).filter(isReference),
      ...allIn(file, isAccess),
      ...allIn(file, ts.isCallExpression),
    ];
    const uses = mentions.filter(
      (node) => isIt(node) && !isBinding(node) && !passedOn.some((entry) => entry.node === node),
    );
    // `const { run } = require('./a')` reads the instance there and then.
    const members = (name === 'default' ? allIn(file, isNamedImport) : []).filter((node) => {
      // What is taken from a variable counts as a use of that variable.
      if (ts.isBindingElement(node) && declarationOf(node.parent.parent.initializer ?? node)) return false;
      const { specifier, names: [member, ...deeper] = [] } = referenceOf(node) ?? {};
      return (
        member !== undefined &&
        deeper.length === 0 &&
        leadsHere(specifier) &&
        isMemberOfWhole(project.syntaxOf(path), member)
      );
    });
    return [
      ...uses,
      ...members,
      ...names.flatMap((exported) => usersOf(project, importer.path, exported, seen)),
    ];
  });
}

function isNamedImport(node: ts.Node): node is ts.BindingElement | ts.ImportSpecifier {
  return ts.isBindingElement(node) || ts.isImportSpecifier(node);
}

function isNamespace(node: ts.Node): boolean {
  const declaration = declarationOf(node);
  const { parent } = node;
  return (
    (declaration !== undefined && ts.isNamespaceImport(declaration)) ||
    (ts.isPropertyAccessExpression(parent) && parent.name.text === 'default')
  );
}

function isBinding(node: ts.Node): boolean {
  const { parent } = wrapped(node);
  const isImport = ts.isCallExpression(node) && !isAccess(parent) && !isUsedInPlace(node);
  const isTarget = ts.isIdentifier(node) && isStore(parent) && parent.left === node;
  return isImport || isTarget || (ts.isVariableDeclaration(parent) && !ts.isIdentifier(node));
}

/** `app.use(require('./a'))` or `require('./a')()`: no variable stands for it. */
function isUsedInPlace(call: ts.CallExpression): boolean {
  const { parent } = wrapped(call);
  const isInterop = ts.isCallExpression(parent) && referenceOf(parent) !== undefined;
  const isVariable = isStore(parent) && ts.isIdentifier(parent.left);
  return (
    requiredSpecifier(call) !== undefined && !isInterop && !isVariable && !ts.isExpressionStatement(parent)
  );
}
