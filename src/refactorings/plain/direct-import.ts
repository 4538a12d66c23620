import { posix } from 'node:path';
import { endOfStatement, indentationOf, insertAt, type Edit } from '../../syntax/edits';
import { pathOf } from '../../syntax/parse';
import { importsOf } from '../../project/written-imports';
import { requiredSpecifier } from '../../project/module-syntax';
import { isRelative } from '../../project/resolver';
import { fileStyleOf, stringLiteral } from '../../syntax/style';
import { findAll, isOutsideFunctions, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { refuse } from '../../syntax/notes';
import { endOfLineAt } from '../writing/class-body';
import type { Subject } from '../../analysis/subject';

export interface Names {
  /** As it is exported. */
  instance: string;
  local: string;
}

export function entryFor({ instance, local }: Names, syntax: 'import' | 'pattern'): string {
  return instance === local ? instance : `${instance}${syntax === 'import' ? ' as' : ':'} ${local}`;
}

/** Imports the instance from the class's own module, for a caller whose way to the class cannot bring it. */
export function importDirectly(subject: Subject, caller: ts.Node, names: Names): Edit {
  const { project, node, name } = subject;
  const file = caller.getSourceFile();
  const packageOf = (part: ts.Node) =>
    project.packages.above(pathOf(part)).find((found) => found.name)?.folder;
  if (!ts.isSourceFile(statementOf(node).parent) || packageOf(file) !== packageOf(node))
    refuse(
      caller,
      'cannot-import',
      `This reaches ${name} in a way that cannot bring ${names.instance} too. Import ${name} by its name first.`,
    );

  const style = fileStyleOf(file);
  const literal = stringLiteral(specifierFor(subject, pathOf(file)), style);
  const line = ts.isExternalModule(file)
    ? `import { ${entryFor(names, 'import')} } from ${literal}${style.semi}`
    : `const { ${entryFor(names, 'pattern')} } = require(${literal})${style.semi}`;
  const loading = file.statements.findLast(
    (statement) => statement.end <= caller.pos && isLoading(statement),
  );
  if (loading)
    return insertAt(
      file,
      endOfLineAt(file.text, endOfStatement(loading)),
      style.newline + indentationOf(loading) + line,
    );
  const first = file.statements.find((statement) => !isDirective(statement))!;
  return insertAt(file, first.getStart(undefined, true), line + style.newline + indentationOf(first));
}

/** With the kind of extension that the file's other imports have, or that Node asks for. */
function specifierFor({ project, node }: Subject, path: string): string {
  const relative = posix.relative(posix.dirname(path), pathOf(node)).replace(/^(?!\.\.\/)/, './');
  const written = importsOf(project.workspace.file(path)!)
    .map(({ specifier }) => specifier)
    .filter(isRelative);
  if (written.some((other) => /\.[cm]?tsx?$/.test(other))) return relative;
  const needsExtension =
    written.length > 0
      ? written.some((other) => /\.[cm]?jsx?$/.test(other))
      : project.packages.above(path)[0]?.manifest.type === 'module';
  return needsExtension || /\.[cm][jt]s$/.test(relative)
    ? relative.replace(/\.([cm]?)tsx?$/, '.$1js')
    : relative.replace(/\.[jt]sx?$/, '');
}

function isLoading(statement: ts.Statement): boolean {
  if (!ts.isVariableStatement(statement)) return ts.isImportDeclaration(statement);
  return findAll(statement, (part) => requiredSpecifier(part) !== undefined, isOutsideFunctions).length > 0;
}

function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}
