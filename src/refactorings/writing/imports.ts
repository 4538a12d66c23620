import { posix } from 'node:path';
import { importsOf } from '../../project/written-imports';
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

/** With the kind of extension that the file's other imports have, or that Node asks for. */
export function specifierFor(project: Project, module: string, importer: string): string {
  const relative = posix.relative(folderOf(importer), module).replace(/^(?!\.\.\/)/, './');
  const written = importsOf(project.workspace.file(importer)!)
    .map(({ specifier }) => specifier)
    .filter(isRelative);
  if (written.some((other) => /\.[cm]?tsx?$/.test(other))) return relative;
  const needsExtension =
    written.length > 0
      ? written.some((other) => /\.[cm]?jsx?$/.test(other))
      : project.packages.above(importer)[0]?.manifest.type === 'module';
  return needsExtension || /\.[cm][jt]s$/.test(relative)
    ? relative.replace(/\.([cm]?)tsx?$/, '.$1js')
    : relative.replace(/\.[jt]sx?$/, '');
}

export function isLoading(statement: ts.Statement): boolean {
  if (!ts.isVariableStatement(statement))
    return ts.isImportDeclaration(statement) || ts.isImportEqualsDeclaration(statement);
  return findAll(statement, (part) => requiredSpecifier(part) !== undefined, isOutsideFunctions).length > 0;
}
