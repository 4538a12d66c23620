// Names and statements that are added to a test file.
import type { Subject } from '../../analysis/subject';
import { exportNameOf } from '../../analysis/tests/export-name';
import { rootNameOf } from '../../analysis/tests/runner';
import { topLevelOf, WHOLE_EXPORT } from '../../project/top-level';
import { usesOfKind } from '../../project/uses/use';
import { declaredName } from '../../syntax/declarations';
import { endOfStatement, indentationOf, insertAt, matchAt, type Edit } from '../../syntax/edits';
import { freeName } from '../../syntax/names';
import { pathOf } from '../../syntax/parse';
import { isReference } from '../../syntax/references';
import { fileStyleOf, render, stringLiteral } from '../../syntax/style';
import { findAll, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { endOfLineAt, type Block } from '../writing/class-body';
import { insertImport, isLoading, specifierFor } from '../writing/imports';

/** How a file can name the class, and the import that it takes. */
export interface ClassName {
  name: string;
  edits: Edit[];
}

/** The name under which a file imports the class's value at its top. */
export function importedName({ uses }: Subject, file: ts.SourceFile): string | undefined {
  const binding = usesOfKind(uses, 'binding')
    .map(({ node }) => node.parent)
    .filter((parent) => parent.getSourceFile() === file && !ts.isTypeOnlyImportOrExportDeclaration(parent))
    .find(
      (parent) =>
        !ts.isExportSpecifier(parent) &&
        ts.isSourceFile(statementOf(parent).parent) &&
        isLoading(statementOf(parent)),
    );
  return binding && declaredName(binding as ts.NamedDeclaration);
}

/** Undefined where the class is not exported, or is another package's, which the test may get as it was built. */
export function classNameIn(
  subject: Subject,
  file: ts.SourceFile,
  from = { module: pathOf(subject.node), exportName: exportNameOf(subject) },
): ClassName | undefined {
  const { project, self } = subject;
  const { module, exportName } = from;
  const present = importedName(subject, file);
  if (present) return { name: present, edits: [] };
  const packageOf = (path: string) => project.packages.above(path).find(({ name }) => name)?.folder;
  if (exportName === undefined || packageOf(pathOf(file)) !== packageOf(module)) return undefined;

  const taken = new Set([...topLevelOf(file).keys(), ...findAll(file, isReference).map(({ text }) => text)]);
  const name = freeName([self, `Real${self}`], (wish) => taken.has(wish));
  const style = fileStyleOf(file);
  const source = stringLiteral(specifierFor(project, module, pathOf(file)), style);
  const isModule = ts.isExternalModule(file);
  const isWhole = exportName === WHOLE_EXPORT || (exportName === 'default' && isModule);
  const entry = exportName === name ? name : `${exportName}${isModule ? ' as' : ':'} ${name}`;
  const bound = isWhole ? name : `{ ${entry} }`;
  const line = isModule ? `import ${bound} from ${source}` : `const ${bound} = require(${source})`;
  return { name, edits: [insertImport(file, line + style.semi)] };
}

/** Generated lines as text of a file. Tabs count levels, and a final semicolon follows the file's style. */
export function renderIn(near: ts.Node, lines: Block, margin = indentationOf(near)): string {
  const style = fileStyleOf(near.getSourceFile());
  return render(
    lines.map((line) => line.replace(/;$/, style.semi)),
    margin,
    style,
  );
}

/** The same for an expression, whose first line goes on from other code. */
export function renderInline(near: ts.Node, lines: Block): string {
  return renderIn(near, lines).trimStart();
}

/** Puts statements below the imports and the mocks that follow them, where they run before anything else of a test. */
export function insertBelowImports(file: ts.SourceFile, lines: Block): Edit {
  const { statements } = file;
  const lastImport = statements.findLastIndex(isLoading);
  const end = statements.findIndex((statement, index) => index > lastImport && !isPreamble(statement));
  const last = statements[(end === -1 ? statements.length : end) - 1];
  const { newline } = fileStyleOf(file);
  const gap = newline.repeat(2);
  if (!last) return insertAt(file, statements[0]!.getStart(undefined, true), renderIn(file, lines, '') + gap);
  const offset = endOfLineAt(file.text, endOfStatement(last));
  const isCrowded = matchAt(/[ \t]*\r?\n[ \t]*\S/y, file.text, offset) !== '';
  return insertAt(file, offset, gap + renderIn(last, lines) + (isCrowded ? newline : ''));
}

function isPreamble(statement: ts.Statement): boolean {
  if (!ts.isExpressionStatement(statement)) return statement.getText().startsWith('declare ');
  const { expression } = statement;
  return ts.isCallExpression(expression)
    ? /^(?:jest|vi)$/.test(rootNameOf(expression))
    : ts.isStringLiteral(expression);
}
