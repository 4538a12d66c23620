import { matchAt, removeNode, replace, replaceSpan, type Edit } from '../../syntax/edits';
import { importedSpecifier, requiredSpecifier } from '../../project/module-syntax';
import { findAll, siblingsOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { docsStartOf } from '../writing/comments';
import { isInert } from './leftovers';

/** Removes statements, variables and imported names. With `keepLoading`, a module that gives no name any more still loads. */
export function removeDeclarations(nodes: ts.Node[], { keepLoading = false } = {}): Edit[] {
  const statements: ts.Node[] = [];
  const documented: ts.Node[] = [];
  const edits = nodes.flatMap((node): Edit[] => {
    if (ts.isPropertyDeclaration(node)) return [removeNode(node, docsStartOf(node))];
    const list = listAround(node);
    if (list?.some((entry) => !nodes.includes(entry))) return [removeEntry(node, list, nodes)];
    if (list && node !== list[0]) return [];
    const statement = ts.findAncestor(node, ts.isStatement)!;
    const partial = ts.isImportDeclaration(statement)
      ? trimImport(node, statement, nodes)
      : trimPattern(node);
    if (partial) return partial;
    const loading = keepLoading ? reduceToLoading(statement) : undefined;
    if (!loading) statements.push(statement);
    if (declares(node)) documented.push(statement);
    return loading ? [loading] : [];
  });
  return [...edits, ...removeStatements(statements, documented)];
}

/** Whether a node's JSDoc is about it alone. In JavaScript `X.instance = null` declares too. */
function declares(node: ts.Node): boolean {
  if (ts.isExpressionStatement(node)) return ts.isBinaryExpression(node.expression);
  return ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node) || ts.isVariableDeclaration(node);
}

function listAround(node: ts.Node): readonly ts.Node[] | undefined {
  if (ts.isImportSpecifier(node) || ts.isBindingElement(node)) return node.parent.elements;
  return ts.isVariableDeclaration(node)
    ? (node.parent as ts.VariableDeclarationList).declarations
    : undefined;
}

/** With the comma after it if an entry that stays follows, and else with the one before it. */
function removeEntry(entry: ts.Node, list: readonly ts.Node[], removed: ts.Node[]): Edit {
  const index = list.indexOf(entry);
  return list.slice(index).some((other) => !removed.includes(other))
    ? replaceSpan(entry, entry.getStart(), list[index + 1]!.getStart(), '')
    : replaceSpan(entry, list[index - 1]!.end, entry.end, '');
}

/** The default import or the others. Undefined when the whole statement goes. */
function trimImport(node: ts.Node, statement: ts.ImportDeclaration, removed: ts.Node[]): Edit[] | undefined {
  const clause = statement.importClause!;
  const { name, namedBindings } = clause;
  const bindings =
    namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : [namedBindings];
  if (bindings.some((binding) => binding && !removed.includes(binding)))
    return [replaceSpan(node, clause.getStart(), namedBindings!.getStart(), '')];
  if (!name || node === clause) return undefined;
  return removed.includes(clause) ? [] : [replaceSpan(node, name.end, clause.end, '')];
}

/** Empties a pattern that cannot go with its statement. */
function trimPattern(node: ts.Node): Edit[] | undefined {
  if (!ts.isBindingElement(node)) return undefined;
  const owner = node.parent.parent;
  const isSole = ts.isVariableDeclaration(owner) && listAround(owner)?.length === 1;
  return isSole && isInert(owner.initializer) ? undefined : [replace(node.parent, '{}')];
}

function reduceToLoading(statement: ts.Statement): Edit | undefined {
  if (ts.isImportDeclaration(statement))
    return replaceSpan(
      statement,
      statement.importClause!.getStart(),
      statement.moduleSpecifier.getStart(),
      '',
    );
  if (!ts.isVariableStatement(statement)) return undefined;
  const call = findAll(
    statement,
    (part) => (requiredSpecifier(part) ?? importedSpecifier(part)) !== undefined,
  )[0];
  const loading = call && (ts.isAwaitExpression(call.parent) ? call.parent : call);
  return loading && replace(statement.declarationList, loading.getText());
}

/** Also takes the blank line that would be left leading a block, ending one, or doubling another. */
export function removeStatements(statements: ts.Node[], withDocs: ts.Node[] = []): Edit[] {
  const startOf = (statement: ts.Node) =>
    withDocs.includes(statement) ? docsStartOf(statement) : statement.getStart();
  const edits = statements.map((statement) =>
    siblingsOf(statement).length > 0 ? removeNode(statement, startOf(statement)) : replace(statement, '{}'),
  );
  return joinRuns(edits).map((edit) => {
    const { text } = edit.file;
    if (text[edit.end - 1] !== '\n' || edit.text) return edit;
    const above = text.slice(Math.max(0, edit.start - 200), edit.start);
    const blankAbove = /(?<=\n)[ \t]*\r?\n$/.exec(above)?.[0] ?? '';
    const blankBelow = matchAt(/[ \t]*\r?\n/y, text, edit.end);
    if (blankBelow && (blankAbove || /(?:^|\{[ \t]*\r?\n)$/.test(above)))
      return { ...edit, end: edit.end + blankBelow.length };
    const endsBlock = edit.end === text.length || matchAt(/[ \t]*\}/y, text, edit.end) !== '';
    return endsBlock ? { ...edit, start: edit.start - blankAbove.length } : edit;
  });
}

/** Joins removals that only white space keeps apart. */
function joinRuns(edits: Edit[]): Edit[] {
  const runs: Edit[] = [];
  for (const edit of edits.toSorted(
    (a, b) => a.file.fileName.localeCompare(b.file.fileName) || a.start - b.start,
  )) {
    const last = runs.at(-1);
    const isNext =
      last?.file === edit.file &&
      !last.text &&
      !edit.text &&
      edit.file.text.slice(last.end, edit.start).trim() === '';
    if (isNext) last.end = edit.end;
    else runs.push({ ...edit });
  }
  return runs;
}
