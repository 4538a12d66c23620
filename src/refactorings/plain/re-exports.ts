import { insertAt, type Edit } from '../../syntax/edits';
import { pathOf } from '../../syntax/parse';
import {
  isMergedIntoExports,
  isWholeExport,
  requiredSpecifier,
  specifierAround,
} from '../../project/module-syntax';
import { fileStyleOf, stringLiteral } from '../../syntax/style';
import { findAll, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { endOfLineAt } from '../writing/class-body';
import type { Subject } from '../../analysis/subject';
import { addToList, commonJsExportIn, exportBeside } from './exports';
import type { Instance } from './instance-name';

export interface ReExporter {
  /** Whether a module or namespace gives the instance, once `edits` are made. */
  offers: (container: ts.Node | undefined) => boolean;
  edits: Edit[];
}

/** Sees to it that a module which passes the class on passes the instance on too, if a caller needs that. */
export function createReExporter(subject: Subject, { name, adopted }: Instance): ReExporter {
  const { node, uses, meanings } = subject;
  const edits: Edit[] = [];
  const scope = statementOf(node).parent;
  const decided = new Map<ts.Node, boolean>([[scope, true]]);

  function offers(container: ts.Node | undefined): boolean {
    if (container && ts.isModuleDeclaration(container)) return scope === container.body;
    if (!container || !ts.isSourceFile(container) || !ts.isSourceFile(scope)) return false;
    // A cycle of re-exports finds `false` here.
    if (!decided.has(container)) decided.set(container, false).set(container, extend(container));
    return decided.get(container)!;
  }

  function extend(file: ts.SourceFile): boolean {
    if (adopted && meanings.exportsOf(file).includes(adopted)) return true;
    const sources = linksIn(file).filter((link) => carriesClass(subject, link));
    if (sources.filter(passesAllOn).some((link) => offers(moduleAt(subject, link)))) return true;
    const source = sources.find((link) => offers(moduleAt(subject, link)));
    const edit = source && reExport(file, specifierOf(source)!);
    if (edit) edits.push(edit);
    return edit !== undefined;
  }

  function reExport(file: ts.SourceFile, specifier: string): Edit | undefined {
    const style = fileStyleOf(file);
    const literal = stringLiteral(specifier, style);
    const required = commonJsExportIn(subject, file);
    if (required) return exportBeside(required, name, `require(${literal}).${name}`);
    const exported = uses
      .filter((use) => use.node.getSourceFile() === file)
      .map((use) => use.node.parent)
      .find(
        (parent) =>
          (ts.isExportSpecifier(parent) && !ts.isTypeOnlyImportOrExportDeclaration(parent)) ||
          (ts.isExportAssignment(parent) && !parent.isExportEquals),
      );
    if (!exported) return undefined;
    if (specifierAround(exported) === specifier) return addToList(exported, name);
    const line = `${style.newline}export { ${name} } from ${literal}${style.semi}`;
    return insertAt(file, endOfLineAt(file.text, statementOf(exported).end), line);
  }

  return { offers, edits };
}

/** The imports, re-exports and `require` calls that load another module. */
function linksIn(file: ts.SourceFile): ts.Node[] {
  const statements = file.statements.filter((statement) =>
    ts.isExportDeclaration(statement)
      ? !statement.isTypeOnly
      : !(ts.isImportDeclaration(statement) && statement.importClause?.isTypeOnly),
  );
  return [...statements, ...findAll(file, ts.isCallExpression)].filter(
    (link) => specifierOf(link) !== undefined,
  );
}

function specifierOf(link: ts.Node): string | undefined {
  return requiredSpecifier(link) ?? specifierAround(link);
}

export function moduleAt({ project }: Subject, link: ts.Node): ts.SourceFile | undefined {
  const specifier = specifierOf(link);
  const path = specifier === undefined ? undefined : project.resolve(specifier, pathOf(link));
  return path === undefined ? undefined : project.syntaxOf(path);
}

function carriesClass({ project, traced }: Subject, link: ts.Node): boolean {
  return traced.carriers.has(project.resolve(specifierOf(link)!, pathOf(link)) ?? '');
}

/** `export * from`, `module.exports = require()` and their kin. */
function passesAllOn(link: ts.Node): boolean {
  if (ts.isExportDeclaration(link)) return !link.exportClause;
  return isWholeExport(link) || isMergedIntoExports(link);
}
