import { camelCase, freeName, pascalCase } from '../../source/names';
import { contains, findAll, isReference, modifierOf, wrapped } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { callOf } from '../shared/singleton-plumbing';
import type { Subject } from '../subject';

/** The name of the exported instance: free in the class's file, and in the modules that pass its exports on. */
export function instanceNameFor(subject: Subject, sites: ts.Node[], gone: ts.Node[]): string {
  const { node, checker, traced, project } = subject;
  const home = node.getSourceFile();
  const modules = [...traced.carriers.keys()].flatMap(
    (path) => checker.getSymbolAtLocation(project.syntaxOf(path)!) ?? [],
  );
  const exported = new Set(
    modules.flatMap((module) => checker.getExportsOfModule(module).map(({ name }) => name)),
  );
  return freeName(
    wishesFor(subject),
    (name) => exported.has(name) || isShadowed(subject, home, name, sites, gone),
  );
}

/** What one file calls the instance: its exported name, unless something there would hide it or be hidden by it. */
export function localNameFor(
  subject: Subject,
  file: ts.SourceFile,
  instance: string,
  sites: ts.Node[],
): string {
  return freeName([instance, ...wishesFor(subject)], (name) => isShadowed(subject, file, name, sites, []));
}

/** `const config = Config.getInstance()`, which an import of that name makes needless. */
export function redundantStatement(site: ts.Node, name: string): ts.VariableStatement | undefined {
  const variable = wrapped(callOf(site) ?? site).parent;
  if (!ts.isVariableDeclaration(variable) || variable.name.getText() !== name || variable.type)
    return undefined;
  const statement = variable.parent.parent;
  const isSole = ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1;
  return isSole &&
    variable.parent.flags & ts.NodeFlags.Const &&
    !modifierOf(statement, ts.SyntaxKind.ExportKeyword)
    ? statement
    : undefined;
}

function wishesFor({ name }: Subject): string[] {
  return [camelCase(name), `shared${pascalCase(name)}`, `${camelCase(name)}Instance`];
}

function isShadowed(
  { checker, node: own }: Subject,
  file: ts.SourceFile,
  name: string,
  allSites: ts.Node[],
  gone: ts.Node[],
): boolean {
  const sites = allSites.filter((site) => site.getSourceFile() === file);
  const leaving = [...gone, ...sites.flatMap((site) => redundantStatement(site, name) ?? [])];
  const stays = (node: ts.Node) => !leaving.some((part) => contains(part, node));
  const resolve = (at: ts.Node) =>
    checker.resolveName(name, at, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true)?.declarations?.[0];
  const names = findAll(
    file,
    (node): node is ts.Identifier => ts.isIdentifier(node) && node.text === name,
  ).filter(stays);
  // A global of that name, which the file uses, would be hidden.
  if (names.some((used) => isReference(used) && !resolve(used))) return true;
  if (
    !ts.isExternalModule(file) &&
    checker.resolveName(name, file, ts.SymbolFlags.Value, false)?.declarations?.some(stays)
  )
    return true;
  const scopes = [file, ...(file === own.getSourceFile() ? [own] : []), ...sites].flatMap((site) => [
    ...ancestorsOf(site),
  ]);
  return scopes.some((scope) => {
    const declaration = resolve(scope);
    return declaration !== undefined && stays(declaration);
  });
}

function* ancestorsOf(node: ts.Node): Generator<ts.Node> {
  for (let current: ts.Node | undefined = node; current; current = current.parent) yield current;
}
