import { indentationOf, insertAt, startsLine, type Edit } from '../../source/edits';
import { pathOf } from '../../source/parse';
import { commonJsExportName, specifierAround } from '../../source/project/module-syntax';
import { fileStyleOf, stringLiteral } from '../../source/style';
import { modifierOf } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { statementOf } from '../shared/existing-singleton';
import type { Subject } from '../subject';

/** How the instance is exported: as the class is, and not at all if the class is not. */
export function exportOf(
  subject: Subject,
  instance: string,
): { keyword: string; edits(declaredAt: number): Edit[] } {
  const { node, uses, style, traced } = subject;
  const home = node.getSourceFile();
  const statement = statementOf(node);
  const commonJs = uses.find(
    (use) => use.node.getSourceFile() === home && commonJsExportName(use.node) !== undefined,
  )?.node;
  if (!commonJs) {
    const isExported =
      modifierOf(statement, ts.SyntaxKind.ExportKeyword) ??
      (statement.parent === home && traced.carriers.has(pathOf(home)));
    return { keyword: isExported ? 'export ' : '', edits: () => [] };
  }
  const exporting = ts.findAncestor(commonJs, ts.isStatement)!;
  const target = exporting.getText().startsWith('exports') ? 'exports' : 'module.exports';
  const line = `${style.newline}${indentationOf(exporting)}${target}.${instance} = ${instance}${style.semi}`;
  return {
    keyword: '',
    edits: (declaredAt) => [
      ts.isObjectLiteralElement(commonJs.parent) && exporting.end > declaredAt
        ? addToList(commonJs.parent, instance)
        : insertAt(node, Math.max(declaredAt, exporting.end), line),
    ],
  };
}

/** Adds an entry after another, on a line of its own if that one has one. */
export function addToList(entry: ts.Node, text: string): Edit {
  const gap = startsLine(entry) ? fileStyleOf(entry.getSourceFile()).newline + indentationOf(entry) : ' ';
  return insertAt(entry, entry.end, `,${gap}${text}`);
}

/**
 * Sees to it that a module which passes the class on passes the instance on too. Gives undefined when it does so in
 * a way that cannot be extended. Each module is edited once, however often it is asked for.
 */
export function createReExporter(
  subject: Subject,
  instance: string,
): { offers(module: ts.Node | undefined): boolean; edits: Edit[] } {
  const { node, uses, project, meanings } = subject;
  const edits: Edit[] = [];
  const decided = new Map<ts.Node, boolean>([[node.getSourceFile(), true]]);
  const moduleOf = (clause: ts.Node) => {
    const path = project.resolve(specifierAround(clause) ?? '', pathOf(clause));
    return path === undefined ? undefined : project.syntaxOf(path);
  };

  function offers(module: ts.Node | undefined): boolean {
    if (module && ts.isModuleDeclaration(module)) return statementOf(node).parent === module.body;
    if (!module || !ts.isSourceFile(module) || statementOf(node).parent !== node.getSourceFile())
      return false;
    if (!decided.has(module)) decided.set(module, false).set(module, extend(module));
    return decided.get(module)!;
  }

  function extend(file: ts.SourceFile): boolean {
    const stars = file.statements
      .filter(ts.isExportDeclaration)
      .filter((statement) => !statement.exportClause && !statement.isTypeOnly);
    if (
      stars
        .map(moduleOf)
        .some((source) => source && meanings.exportsOf(source).includes(node) && offers(source))
    )
      return true;
    const clauses = uses.filter((use) => use.node.getSourceFile() === file).map((use) => use.node.parent);
    const exported = clauses
      .filter(ts.isExportSpecifier)
      .find((entry) => !ts.isTypeOnlyImportOrExportDeclaration(entry));
    const source = exported && [exported, ...clauses].find((clause) => specifierAround(clause) !== undefined);
    if (!exported || !source || !offers(moduleOf(source))) return false;
    const style = fileStyleOf(file);
    const line = `${style.newline}export { ${instance} } from ${stringLiteral(specifierAround(source)!, style)}${style.semi}`;
    edits.push(
      source === exported ? addToList(exported, instance) : insertAt(file, exported.parent.parent.end, line),
    );
    return true;
  }

  return { offers, edits };
}
