import { posix } from 'node:path';
import { importersOf } from '../../project/imports';
import { importsOf, type WrittenImport } from '../../project/written-imports';
import { requiredSpecifier } from '../../project/module-syntax';
import type { Project } from '../../project/project';
import { isRelative } from '../../project/resolver';
import { endOfStatement, indentationOf, insertAt, type Edit } from '../../syntax/edits';
import { folderOf } from '../../syntax/paths';
import { fileStyleOf } from '../../syntax/style';
import { findAll, isOutsideFunctions, isDirective } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { endOfLineAt } from './class-body';

/** Puts a line after the last import or `require` that comes before an offset, or else at the top. */
export function insertImport(file: ts.SourceFile, line: string, before = file.end): Edit {
  const { newline } = fileStyleOf(file);
  const loading = file.statements.findLast((statement) => statement.end <= before && isLoading(statement));
  if (loading)
    return insertAt(
      file,
      endOfLineAt(file.text, endOfStatement(loading)),
      newline + indentationOf(loading) + line,
    );
  const first = file.statements.find((statement) => !isDirective(statement))!;
  return insertAt(file, first.getStart(undefined, true), line + newline + indentationOf(first));
}

/** Where the imports at the top of a file end. A line after a later one could come after its use. */
export function endOfLeadingImports({ statements }: ts.SourceFile): number {
  const rest = statements.slice(Math.max(0, statements.findIndex(isLoading)));
  return rest.find((statement) => !isLoading(statement))?.pos ?? statements.end;
}

/** With the extension that most of the file's imports have, or else the module's other importers, or that Node asks for. */
export function specifierFor(project: Project, module: string, importer: string): string {
  const relative = posix.relative(folderOf(importer), module).replace(/^(?!\.\.\/)/, './');
  const relativeAmong = (all: WrittenImport[]) => all.map(({ specifier }) => specifier).filter(isRelative);
  const own = relativeAmong(importsOf(project.workspace.file(importer)!));
  const written = own.length > 0 ? own : relativeAmong(importersOf(project, module));
  if (written.filter((other) => /\.[cm]?tsx?$/.test(other)).length * 2 > written.length) return relative;
  const needsExtension =
    written.some((other) => /\.[cm]?jsx?$/.test(other)) ||
    (own.length === 0 && project.packages.above(importer)[0]?.manifest.type === 'module');
  return needsExtension || /\.[cm][jt]s$/.test(relative)
    ? relative.replace(/\.([cm]?)tsx?$/, '.$1js')
    : relative.replace(/\.[jt]sx?$/, '');
}

export function isLoading(statement: ts.Statement): boolean {
  if (!ts.isVariableStatement(statement))
    return ts.isImportDeclaration(statement) || ts.isImportEqualsDeclaration(statement);
  // A table that names some pictures by `require` is no import.
  const mayHold = (part: ts.Node) =>
    isOutsideFunctions(part) && !ts.isObjectLiteralExpression(part) && !ts.isArrayLiteralExpression(part);
  return findAll(statement, (part) => requiredSpecifier(part) !== undefined, mayHold).length > 0;
}
