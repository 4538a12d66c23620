// Which singleton a name means, by syntax alone: the light bulb asks at each move of the cursor.
import { declarationOf } from '../../patterns/syntax/bindings';
import { classOf, nameNodeOf } from '../../patterns/syntax/classes';
import { exportsIn, referenceOf, starExportsIn, withoutFreeze } from '../../patterns/syntax/exports';
import { isFunc, lastName } from '../../patterns/syntax/nodes';
import type { Project } from '../../project/project';
import { isConstDeclaration } from '../../syntax/declarations';
import { callOf, isAccess, wrapped } from '../../syntax/expressions';
import { pathOf } from '../../syntax/parse';
import { isInType, isReference } from '../../syntax/references';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { rootOf } from './bindings';
import { handlesIn, injectableIn } from './shared-instance';

/** The class, function or variable that a singleton is listed as, if the name is part of a read of it. */
export function singletonReadAt(project: Project, name: ts.Identifier): ts.Node | undefined {
  const isMemberName =
    (ts.isClassElement(name.parent) || ts.isObjectLiteralElement(name.parent)) && !isReference(name);
  if (isMemberName || isInType(name)) return undefined;
  const access = isAccess(name.parent) ? name.parent : undefined;
  const owner = access?.expression ?? name;
  const declaration = definitionOf(project, owner);
  return declaration && singletonBehind(project, declaration, access && lastName(access), !!callOf(owner));
}

function singletonBehind(
  project: Project,
  declaration: ts.Node,
  member: string | undefined,
  isCalled: boolean,
): ts.Node | undefined {
  for (const sighting of injectableIn(declaration.getSourceFile())) {
    const isRead = handlesIn(sighting).some((handle) => {
      const isMember =
        handle !== declaration && contains(declaration, handle) && lastName(nameNodeOf(handle)) === member;
      const isAssigned =
        isAccess(handle) && classOf(handle.expression) === declaration && lastName(handle) === member;
      const isItself =
        handle === declaration ||
        (isFunc(handle) && ts.isVariableDeclaration(declaration) && wrapped(handle).parent === declaration);
      return isItself ? isCalled === isFunc(handle) : isMember || isAssigned;
    });
    const created = isRead && sighting.classReference && definitionOf(project, sighting.classReference);
    if (isRead) return created && ts.isClassLike(created) ? created : sighting.declaration;
  }
  // `export const config = Config.getInstance()`.
  const value =
    isConstDeclaration(declaration) && !ts.findAncestor(declaration, isFunc)
      ? declaration.initializer
      : undefined;
  const root = value && !isCalled && rootOf(value);
  return root &&
    ts.isIdentifier(root) &&
    (root === value || root.parent === value || root.parent.parent === value) &&
    declarationOf(root) !== declaration
    ? singletonReadAt(project, root)
    : undefined;
}

/** What a name stands for, through imports and re-exports. */
export function definitionOf(project: Project, expression: ts.Node, depth = 0): ts.Node | undefined {
  const { specifier, names = [] } = referenceOf(expression) ?? {};
  if (specifier === undefined)
    return classOf(expression) ?? declarationOf(withoutFreeze(expression)) ?? withoutFreeze(expression);
  return names.length > 1
    ? undefined
    : exportedAs(project, names[0] ?? 'default', specifier, pathOf(expression), depth);
}

function exportedAs(
  project: Project,
  name: string,
  specifier: string,
  importer: string,
  depth: number,
): ts.Node | undefined {
  const path = project.resolve(specifier, importer);
  const file =
    path !== undefined &&
    depth < 8 &&
    project.workspace.file(path)?.kind === 'script' &&
    project.syntaxOf(path);
  if (!file) return undefined;
  const entry = exportsIn(file).find((candidate) => candidate.name === name);
  if (entry)
    return ts.isDeclarationStatement(entry.node) ? entry.node : definitionOf(project, entry.node, depth + 1);
  for (const star of starExportsIn(file)) {
    const found = exportedAs(project, name, star, path, depth + 1);
    if (found) return found;
  }
  return undefined;
}
