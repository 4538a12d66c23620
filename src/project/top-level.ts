import { memoize } from '../syntax/memoize';
import { docsOf } from '../syntax/compiler-internals';
import { pathOf } from '../syntax/parse';
import { modifierOf } from '../syntax/declarations';
import { findAll } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { specifierAround } from './module-syntax';
import type { Project } from './project';

/** The name under which `export =` and CommonJS's exports are listed. */
export const WHOLE_EXPORT = '=';

/** A file's top-level declarations by name, and its exports under `export <name>`. */
export const topLevelOf = memoize((file: ts.SourceFile) => {
  const table = new Map<string, ts.Node[]>();
  const add = (name: string, node: ts.Node) => table.set(name, [...(table.get(name) ?? []), node]);
  const documented = [...file.statements, file.endOfFileToken]
    .flatMap(docsOf)
    .flatMap((doc) => doc.tags ?? []);
  for (const statement of [...file.statements, ...documented]) {
    const isExported = modifierOf(statement, ts.SyntaxKind.ExportKeyword) ?? ts.isJSDocTypedefTag(statement);
    if (modifierOf(statement, ts.SyntaxKind.DefaultKeyword)) add('export default', statement);
    if (ts.isExportAssignment(statement))
      add(`export ${statement.isExportEquals ? WHOLE_EXPORT : 'default'}`, statement);
    if (ts.isExportDeclaration(statement) && !statement.exportClause) add('export *', statement);
    if (ts.isExpressionStatement(statement) && /^(?:module\.)?exports\b/.test(statement.getText(file))) {
      add(`export ${WHOLE_EXPORT}`, statement);
    }
    for (const [name, node] of namesDeclaredBy(statement)) {
      if (!ts.isExportDeclaration(statement)) add(name, node);
      if (isExported || ts.isExportDeclaration(statement)) add(`export ${name}`, node);
    }
  }
  return table;
}, new WeakMap());

function namesDeclaredBy(statement: ts.Node): [string, ts.Node][] {
  if (ts.isJSDocParameterTag(statement)) return [];
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap((declaration) =>
      [declaration.name, ...findAll(declaration.name, ts.isIdentifier)]
        .filter(ts.isIdentifier)
        .map((name): [string, ts.Node] => [name.text, declaration]),
    );
  }
  const isClause =
    ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement) || ts.isJSDocImportTag(statement);
  const named = (isClause ? findAll(statement, () => true) : [statement]) as ts.NamedDeclaration[];
  return named.flatMap((node): [string, ts.Node][] =>
    node.name && 'text' in node.name ? [[node.name.text, node]] : [],
  );
}

/** The statements and specifiers by which a module exports a name, its own and those behind its `export *`. */
export function exportsNamed(project: Project, module: ts.SourceFile, name: string): ts.Node[] {
  return [...withStarExports(project, module)].flatMap(
    (file) => topLevelOf(file).get(`export ${name}`) ?? [],
  );
}

/** A module, and those whose names it passes on by `export *`. */
export function withStarExports(project: Project, module: ts.SourceFile): Set<ts.SourceFile> {
  const modules = new Set([module]);
  for (const file of modules) {
    for (const star of topLevelOf(file).get('export *') ?? []) {
      const path = project.resolve(specifierAround(star) ?? '', pathOf(file));
      const starred = path === undefined ? undefined : project.syntaxOf(path);
      if (starred) modules.add(starred);
    }
  }
  return modules;
}
