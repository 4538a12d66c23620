import { endOfStatement, indentationOf, insertAt, startsLine, type Edit } from '../../syntax/edits';
import { pathOf } from '../../syntax/parse';
import { commonJsExportName, isAlsoScript, isWholeExport } from '../../project/module-syntax';
import { fileStyleOf } from '../../syntax/style';
import { anchorOf } from '../../syntax/classes';
import { modifierOf } from '../../syntax/declarations';
import { chainRootOf, isFreezeCall, isPlainAssignment, wrapped } from '../../syntax/expressions';
import { contains, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { valueAround } from '../../project/uses/flow';
import { refuse } from '../../syntax/notes';
import { endOfLineAt } from '../writing/class-body';
import { isLocked } from '../writing/static-side';
import type { Subject } from '../../analysis/subject';

/** Whether the instance takes the `export` keyword: it does where the class leaves an ES module or a namespace. */
export function takesExportKeyword(subject: Subject): boolean {
  const { node, traced } = subject;
  const statement = statementOf(node);
  if (commonJsExportIn(subject, node.getSourceFile())) return false;
  const assignment = node
    .getSourceFile()
    .statements.filter(ts.isExportAssignment)
    .find(({ isExportEquals }) => isExportEquals);
  if (assignment && statement.parent === assignment.parent)
    refuse(
      assignment,
      'cannot-export',
      `A module with export = can export nothing beside ${subject.name}. Use a named or default export first.`,
    );
  const isListed = ts.isSourceFile(statement.parent) && traced.carriers.has(pathOf(node));
  return isListed || modifierOf(statement, ts.SyntaxKind.ExportKeyword) !== undefined;
}

/** The mention of the class by which a CommonJS file exports it. */
export function commonJsExportIn(subject: Subject, file: ts.SourceFile): ts.Node | undefined {
  const exported = subject.uses
    .map((use) => valueAround(use.node))
    .find((use) => use.getSourceFile() === file && commonJsExportName(use) !== undefined);
  if (exported && isWholeExport(exported) && isLocked(subject))
    refuse(
      exported,
      'cannot-export',
      `${subject.name} is all that this module exports, and being frozen or sealed it cannot hold the instance too. Export { ${subject.name} } first.`,
    );
  return exported;
}

/** Exports `value` as `name` in the way that `exported` is exported, and no earlier than `from`. */
export function exportBeside(exported: ts.Node, name: string, value: string, from = 0): Edit {
  const statement = statementOf(exported);
  const entry = entryBeside(exported);
  if (entry && statement.end > from) return addToList(entry, name === value ? name : `${name}: ${value}`);
  if (entry && isFreezeCall(entry.parent.parent))
    refuse(
      exported,
      'cannot-export',
      `These exports are frozen before ${name} can be made. Move them to the end of the file first.`,
    );
  const file = exported.getSourceFile();
  const { newline, semi } = fileStyleOf(file);
  const isShort =
    ts.isBinaryExpression(exported.parent) &&
    !isWholeExport(exported) &&
    chainRootOf(exported.parent.left).getText() === 'exports';
  const line = `${newline}${indentationOf(statement)}${guardOf(exported, name)}${isShort ? 'exports' : 'module.exports'}.${name} = ${value}${semi}`;
  return insertAt(file, Math.max(from, endOfLineAt(file.text, endOfStatement(statement))), line);
}

/** The `if (typeof module !== 'undefined')` with no braces, which an export beside this one has to repeat. */
function guardOf(exported: ts.Node, name: string): string {
  const statement = statementOf(exported);
  const isGuarded = ts.isIfStatement(statement) || /\btypeof\b/.test(statement.getText());
  if (!isGuarded || !isAlsoScript(exported.getSourceFile())) return '';
  if (ts.isIfStatement(statement) && contains(statement.thenStatement, exported))
    return `if (${statement.expression.getText()}) `;
  refuse(
    exported,
    'cannot-export',
    `${name} would have to be exported under the same condition as this. Put this in the braces of an if first.`,
  );
}

/** The class's own entry in the exports, or the last one of `Object.assign(X, { … })`. */
function entryBeside(exported: ts.Node): ts.ObjectLiteralElement | undefined {
  if (ts.isObjectLiteralElement(exported.parent)) return exported.parent;
  const added = ts.isCallExpression(exported) ? exported.arguments.at(-1) : undefined;
  return added && ts.isObjectLiteralExpression(added) ? added.properties.at(-1) : undefined;
}

/** What the class is called in the statements around it. */
export function classNameBeside({ node, name }: Subject): string {
  const { parent } = wrapped(node);
  if (ts.isClassDeclaration(node) || ts.isVariableDeclaration(parent)) return name;
  if (isPlainAssignment(parent) && ts.isExpressionStatement(parent.parent)) return parent.left.getText();
  refuse(
    anchorOf(node),
    'cannot-export',
    `${name} has no name outside itself to construct it by. Declare it in a statement of its own first.`,
  );
}

/** Adds an entry after another, on a line of its own if that one has one. */
export function addToList(entry: ts.Node, text: string): Edit {
  const gap = startsLine(entry) ? fileStyleOf(entry.getSourceFile()).newline + indentationOf(entry) : ' ';
  return insertAt(entry, entry.end, `,${gap}${text}`);
}
