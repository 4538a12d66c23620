import { posix } from 'node:path';
import { indentationOf, insertAt, removeNode, replace, replaceSpan, type Edit } from '../../source/edits';
import { offsetsOfWord } from '../../source/names';
import { pathOf } from '../../source/parse';
import { importsOf } from '../../source/project/imports';
import { importedSpecifier, requiredSpecifier, specifierAround } from '../../source/project/module-syntax';
import { isRelative } from '../../source/project/resolver';
import { fileStyleOf, stringLiteral } from '../../source/style';
import { contains, findAll, isAccess, nodeAt, unwrap } from '../../source/syntax';
import { ts } from '../../source/typescript';
import type { Subject } from '../subject';
import { addToList } from './exports';

interface Names {
  instance: string;
  local: string;
}

/** Brings the instance into the file of the sites, the way the class came, and drops the class if it is now unused. */
export function importInstance(
  subject: Subject,
  sites: ts.Node[],
  names: Names,
  offers: (module: ts.Node | undefined) => boolean,
): Edit[] {
  const { project, checker } = subject;
  const file = sites[0]!.getSourceFile();
  const bindingOf = (site: ts.Node) => {
    const owner = isAccess(site) ? unwrap(site.expression) : site;
    return ts.isIdentifier(owner)
      ? (checker.getSymbolAtLocation(owner)?.declarations?.[0] as ts.NamedDeclaration | undefined)
      : undefined;
  };
  const bindings = [...new Set(sites.map(bindingOf))];
  const moduleOf = (binding: ts.Node | undefined) => {
    const path = binding && project.resolve(specifierOf(binding) ?? '', pathOf(file));
    return path ? project.syntaxOf(path) : undefined;
  };
  const isShared = (binding: ts.Node | undefined) =>
    ts.findAncestor(binding, ts.isStatement)?.parent === file;
  const usable = bindings
    .filter((binding) => binding !== undefined)
    .filter((binding) => offers(moduleOf(binding)));
  // One binding at the top serves the whole file; one inside a function serves only that.
  const providers = usable.some(isShared)
    ? [usable.find(isShared)!]
    : usable.length === bindings.length
      ? usable
      : [];

  const edits = providers.length > 0 ? [] : [importDirectly(subject, file, names)];
  for (const binding of bindings.filter((candidate) => candidate !== undefined)) {
    const isUnused = isOnlyUsedAt(subject, binding, sites);
    if (providers.includes(binding)) edits.push(...extendBinding(binding, names, isUnused));
    else if (isUnused) edits.push(...dropBinding(binding));
  }
  return edits;
}

function specifierOf(binding: ts.Node): string | undefined {
  const variable = ts.findAncestor(binding, (node) => ts.isVariableDeclaration(node) || ts.isParameter(node));
  const calls = variable
    ? findAll(ts.isParameter(variable) ? variable.parent.parent : variable, ts.isCallExpression)
    : [];
  return (
    specifierAround(binding) ??
    calls.map((call) => requiredSpecifier(call) ?? importedSpecifier(call)).find((specifier) => specifier)
  );
}

function extendBinding(binding: ts.NamedDeclaration, names: Names, isUnused: boolean): Edit[] {
  if (ts.isImportSpecifier(binding) || ts.isBindingElement(binding)) {
    const entry = entryFor(names, ts.isImportSpecifier(binding));
    return [isUnused ? replace(binding, entry) : addToList(binding, entry)];
  }
  if (ts.isImportClause(binding) && !(binding.namedBindings && ts.isNamespaceImport(binding.namedBindings))) {
    const last = (binding.namedBindings as ts.NamedImports | undefined)?.elements.at(-1);
    if (last) return [addToList(last, entryFor(names, true)), ...(isUnused ? dropBinding(binding) : [])];
    return [replace(binding, `${isUnused ? '' : `${binding.name!.text}, `}{ ${entryFor(names, true)} }`)];
  }
  const statement = ts.findAncestor(binding, ts.isStatement)!;
  const line = importLine(statement.getSourceFile(), specifierOf(binding)!, names, statement);
  const isSole = !ts.isVariableStatement(statement) || statement.declarationList.declarations.length === 1;
  if (isUnused && isSole && !ts.isImportClause(binding)) return [replace(statement, line)];
  return [
    insertAt(
      statement,
      statement.end,
      fileStyleOf(statement.getSourceFile()).newline + indentationOf(statement) + line,
    ),
  ];
}

function dropBinding(binding: ts.NamedDeclaration): Edit[] {
  const statement = ts.findAncestor(binding, ts.isStatement)!;
  if (ts.isImportClause(binding) && binding.namedBindings)
    return [replaceSpan(binding, binding.getStart(), binding.namedBindings.getStart(), '')];
  const siblings: readonly ts.Node[] =
    ts.isImportSpecifier(binding) || ts.isBindingElement(binding)
      ? binding.parent.elements
      : ts.isVariableDeclaration(binding) && ts.isVariableDeclarationList(binding.parent)
        ? binding.parent.declarations
        : [];
  const index = siblings.indexOf(binding);
  const [previous, next] = [siblings[index - 1], siblings[index + 1]];
  if (next) return [replaceSpan(binding, binding.getStart(), next.getStart(), '')];
  if (previous) return [replaceSpan(binding, previous.end, binding.end, '')];
  // The import may be what loads a module for its side effects, and an alias may be exported.
  const isAlias =
    ts.isVariableDeclaration(binding) &&
    specifierOf(binding) === undefined &&
    !(ts.getCombinedModifierFlags(binding) & ts.ModifierFlags.Export);
  if (isAlias) return [removeNode(statement)];
  const isSole =
    ts.isImportDeclaration(statement) && !(ts.isImportSpecifier(binding) && statement.importClause?.name);
  return isSole
    ? [replaceSpan(binding, statement.importClause!.getStart(), statement.moduleSpecifier.getStart(), '')]
    : [];
}

function importDirectly({ project, node }: Subject, file: ts.SourceFile, names: Names): Edit {
  const path = pathOf(file);
  const relative = posix.relative(posix.dirname(path), pathOf(node)).replace(/^(?!\.\.\/)/, './');
  const written = importsOf(project.workspace.file(path)!)
    .map(({ specifier }) => specifier)
    .filter(isRelative);
  const specifier = written.some((other) => /\.[cm]?tsx?$/.test(other))
    ? relative
    : written.some((other) => /\.[cm]?jsx?$/.test(other)) || /\.[cm][jt]s$/.test(relative)
      ? relative.replace(/\.([cm]?)tsx?$/, '.$1js')
      : relative.replace(/\.[jt]sx?$/, '');
  const loading = file.statements.findLast(
    (statement) =>
      ts.isImportDeclaration(statement) ||
      (ts.isVariableStatement(statement) &&
        specifierOf(statement.declarationList.declarations[0]!) !== undefined),
  );
  const { newline } = fileStyleOf(file);
  const line = importLine(file, specifier, names);
  if (loading) return insertAt(file, loading.end, newline + indentationOf(loading) + line);
  const first = file.statements.find(
    (statement) => !(ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression)),
  )!;
  return insertAt(file, first.getStart(), line + newline + indentationOf(first));
}

function importLine(file: ts.SourceFile, specifier: string, names: Names, like?: ts.Node): string {
  const style = fileStyleOf(file);
  const literal = stringLiteral(specifier, style);
  const isStatic = like ? !ts.isVariableStatement(like) : ts.isExternalModule(file);
  if (isStatic) return `import { ${entryFor(names, true)} } from ${literal}${style.semi}`;
  const isDynamic = like && findAll(like, (node) => importedSpecifier(node) !== undefined).length > 0;
  return `const { ${entryFor(names, false)} } = ${isDynamic ? 'await import' : 'require'}(${literal})${style.semi}`;
}

function entryFor({ instance, local }: Names, isImport: boolean): string {
  return instance === local ? instance : `${instance}${isImport ? ' as' : ':'} ${local}`;
}

/** By the text, so that JSDoc types and a component's template count; comments and strings do not. */
function isOnlyUsedAt({ project }: Subject, binding: ts.NamedDeclaration, sites: ts.Node[]): boolean {
  const file = binding.getSourceFile();
  const name = binding.name?.getText() ?? '';
  const text = project.workspace.file(pathOf(file))?.content().text ?? file.text;
  return [...offsetsOfWord(text, name)].every((offset) => {
    if (!file.text.startsWith(name, offset)) return false;
    const node = nodeAt(file, offset);
    const isCode = ts.isIdentifier(node) && node.getStart() === offset;
    return !isCode || contains(binding, node) || sites.some((site) => contains(site, node));
  });
}
