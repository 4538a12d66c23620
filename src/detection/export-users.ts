import { pathOf } from '../source/parse';
import { importersOf } from '../source/project/imports';
import type { Project } from '../source/project/project';
import { isAccess, wrapped } from '../source/syntax/expressions';
import { isReference } from '../source/syntax/references';
import { contains } from '../source/syntax/tree';
import { ts } from '../source/typescript';
import { declarationOf } from './syntax/bindings';
import { exportsIn, referenceOf, starExportsIn, withoutFreeze } from './syntax/exports';
import { allIn } from './syntax/nodes';

/** The uses in other modules of an exported value. `export default new A()` has no declaration to search for. */
export function usersOfExportsAt(project: Project, handle: ts.Node): ts.Node[] {
  return exportsIn(handle.getSourceFile())
    .filter(({ node }) => contains(node, handle) || declarationOf(withoutFreeze(node)) === handle.parent)
    .flatMap(({ name }) => usersOf(project, pathOf(handle), name, new Set()));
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
    return [...uses, ...names.flatMap((exported) => usersOf(project, importer.path, exported, seen))];
  });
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
  const isImport = ts.isCallExpression(node) && !isAccess(parent);
  return isImport || (ts.isVariableDeclaration(parent) && !ts.isIdentifier(node));
}
