import { memoize } from '../syntax/memoize';
import { docsOf } from '../syntax/compiler-internals';
import { hasWord } from '../syntax/names';
import { pathOf } from '../syntax/parse';
import { accessedName, isAccess, isAssignment } from '../syntax/expressions';
import { isReference } from '../syntax/references';
import { findAll, subtreeOf } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { importedSpecifier, isModule, requiredSpecifier, specifierAround } from './module-syntax';
import type { Project } from './project';
import { topLevelOf, WHOLE_EXPORT } from './top-level';

/** Code whose types are wanted, and how many declarations away they still are. */
export interface Demand {
  node: ts.Node;
  depth: number;
}

/**
 * The files that declare what the demanded code names. A compiler would load every import of every import; this
 * follows names alone, and whatever lies past the depth is `any`. Aliases and base classes cost no depth.
 */
export function neededFiles(project: Project, demands: Demand[]): Set<ts.SourceFile> {
  const files = new Set<ts.SourceFile>();
  const deepest = new Map<ts.Node, number>();
  const askedFor = new Set<string>();
  const pending: (() => void)[] = [];

  function visitCode(root: ts.Node, depth: number, withBodies: boolean): void {
    const file = root.getSourceFile();
    const nodes = [
      root,
      ...findAll(
        root,
        () => true,
        (node) => withBodies || !isMethodBody(node),
      ),
    ];
    const inDocs = nodes.flatMap(docsOf).flatMap((doc) => subtreeOf(doc));
    for (const node of [...nodes, ...inDocs]) {
      const specifier = requiredSpecifier(node) ?? importedSpecifier(node) ?? importTypeSpecifier(node);
      if (specifier !== undefined) needExport(file, specifier, memberTaken(node), depth);
      else if (isReference(node)) needLocal(file, node.text, memberTaken(node), depth);
    }
  }

  function needLocal(file: ts.SourceFile, name: string, member: string | undefined, depth: number): void {
    const declarations = topLevelOf(file).get(name) ?? (isModule(file) ? [] : inOtherScripts(name));
    for (const declaration of declarations) needDeclaration(declaration, member, depth);
  }

  function needDeclaration(node: ts.Node, member: string | undefined, depth: number): void {
    const file = node.getSourceFile();
    files.add(file);
    const specifier = specifierAround(node);
    if (specifier !== undefined) return needExport(file, specifier, importedName(node) ?? member, depth);
    if ((deepest.get(node) ?? -1) >= depth) return;
    deepest.set(node, depth);
    pending.push(() => {
      if (ts.isExportSpecifier(node))
        return needLocal(file, (node.propertyName ?? node.name).text, member, depth);
      for (const part of freeParts(node)) visitCode(part, depth, false);
      if (depth > 0) visitCode(node, depth - 1, false);
    });
  }

  function needExport(
    importer: ts.SourceFile,
    specifier: string,
    name: string | undefined,
    depth: number,
    viaStar = false,
  ): void {
    const path = project.resolve(specifier, pathOf(importer));
    const key = `${path}\0${name}\0${depth}\0${viaStar}`;
    if (!path || askedFor.has(key) || !isWorthLoading(project, path, viaStar ? name : undefined)) return;
    askedFor.add(key);
    const file = project.syntaxOf(path);
    if (!file) return;
    files.add(file);
    const declarations = [name, WHOLE_EXPORT].flatMap(
      (wanted) => topLevelOf(file).get(`export ${wanted}`) ?? [],
    );
    for (const declaration of declarations) needDeclaration(declaration, name, depth);
    if (name === undefined || declarations.length > 0) return;
    // A declaration file exports what it does not mark, too.
    needLocal(file, name, undefined, depth);
    for (const star of topLevelOf(file).get('export *') ?? [])
      needExport(file, specifierAround(star)!, name, depth, true);
  }

  const inOtherScripts = memoize((name: string) => {
    if (!/^\p{Lu}/u.test(name)) return [];
    const declaring = [...project.workspace.files()].filter((file) => {
      const text = file.kind === 'script' ? (file.content().text ?? '') : '';
      return hasWord(text, `class ${name}`) && !/^(?:import|export)\b/m.test(text);
    });
    return declaring.flatMap(({ path }) => {
      const file = project.syntaxOf(path);
      return file && !isModule(file) ? (topLevelOf(file).get(name) ?? []) : [];
    });
  });

  for (const { node, depth } of demands) {
    files.add(node.getSourceFile());
    if (ts.isImportOrExportSpecifier(node) || ts.isImportClause(node))
      needDeclaration(node, undefined, depth);
    else visitCode(node, depth, true);
  }
  for (const step of pending) step();
  return files;
}

function isWorthLoading(project: Project, path: string, nameBehindStar: string | undefined): boolean {
  const file = project.workspace.file(path);
  if (!file) return /\.[cm]?tsx?$/.test(path);
  if (file.kind === 'markup' || file.kind === 'manifest') return false;
  const text = file.content().text ?? '';
  return nameBehindStar === undefined || hasWord(text, nameBehindStar) || /\bexport\s*\*/.test(text);
}

/** The parts of a declaration without which it means nothing: what it extends, and what it is an alias of. */
function freeParts(node: ts.Node): readonly ts.Node[] {
  if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) {
    return node.heritageClauses?.flatMap((clause) => [...clause.types]) ?? [];
  }
  if (ts.isImportEqualsDeclaration(node)) return [node.moduleReference];
  if (ts.isModuleDeclaration(node))
    return findAll(node, ts.isHeritageClause, (inner) => !ts.isFunctionLike(inner));
  if (ts.isVariableDeclaration(node)) return node.initializer ? freeParts(node.initializer) : [];
  if (ts.isExportAssignment(node) || ts.isExpressionStatement(node)) return freeParts(node.expression);
  if (isAssignment(node))
    return ts.isObjectLiteralExpression(node.right) ? [node.right] : freeParts(node.right);
  return ts.isIdentifier(node) || isAccess(node) || requiredSpecifier(node) !== undefined ? [node] : [];
}

function isMethodBody(node: ts.Node): boolean {
  return ts.isBlock(node) && ts.isFunctionLike(node.parent) && !ts.isConstructorDeclaration(node.parent);
}

function importedName(node: ts.Node): string | undefined {
  if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) return (node.propertyName ?? node.name).text;
  return ts.isImportClause(node) ? 'default' : undefined;
}

function importTypeSpecifier(node: ts.Node): string | undefined {
  if (!ts.isImportTypeNode(node) || !ts.isLiteralTypeNode(node.argument)) return undefined;
  return ts.isStringLiteral(node.argument.literal) ? node.argument.literal.text : undefined;
}

/** The `b` of `a.b`, in case `a` is a module. */
function memberTaken(node: ts.Node): string | undefined {
  if (ts.isImportTypeNode(node)) return node.qualifier?.getText().split('.')[0];
  if (ts.isQualifiedName(node.parent)) return node.parent.right.text;
  return isAccess(node.parent) ? accessedName(node.parent) : undefined;
}
