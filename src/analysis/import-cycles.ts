import { perNode } from '../syntax/memoize';
import type { Note } from '../syntax/model';
import { noteAt } from '../syntax/notes';
import { pathOf } from '../syntax/parse';
import { kindOf } from '../syntax/paths';
import { importsOf } from '../project/written-imports';
import { requiredSpecifier, specifierAround } from '../project/module-syntax';
import { importsByRequire } from '../project/module-format';
import type { Project } from '../project/project';
import { chainRootOf } from '../syntax/expressions';
import { isInType, isReference, symbolAt } from '../syntax/references';
import { findAll, isJavaScript, isOutsideFunctions } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import type { Subject } from './subject';
import type { Reach } from './reach';

/** Imports that a construction reads and whose modules lead back here, so that they may not have loaded yet. */
export function cycleWarnings({ checker, project, node, name }: Subject, reach: Reach): Note[] {
  const home = pathOf(node);
  const firstReads = new Map<string, ts.Identifier>();
  for (const read of [...reach.keys()].filter(isReference)) {
    const declaration = symbolAt(checker, read)?.declarations?.[0];
    const specifier = declaration && loadedSpecifier(declaration);
    const path = specifier === undefined ? undefined : project.resolve(specifier, pathOf(read));
    // What is read from the class's own module is a matter of the order of its statements.
    if (path && path !== home && !firstReads.has(path)) firstReads.set(path, read);
  }
  return [...firstReads]
    .filter(([path]) => loads(project, path, home))
    .map(([, read]) =>
      noteAt(
        read,
        'import-cycle',
        `${name} will be constructed as its module loads, and ${read.text} comes through an import cycle, so it may not be ready.`,
      ),
    );
}

function loadedSpecifier(declaration: ts.Declaration): string | undefined {
  const variable = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  if (!ts.isVariableDeclaration(variable)) return specifierAround(declaration);
  return variable.initializer && requiredSpecifier(chainRootOf(variable.initializer));
}

/**
 * Whether loading one module loads another. A text search finds the imports, and only a file on a way between the two is
 * parsed, to see whether the compiler keeps its import. `deadEnds` are loading already, or are mocked.
 */
export function loads(project: Project, from: string, to: string, deadEnds = [to]): boolean {
  const importers = new Map<string, { path: string; specifier: string }[]>([[from, []]]);
  for (const path of importers.keys()) {
    project.checkpoint();
    const file = deadEnds.includes(path) ? undefined : project.workspace.file(path);
    for (const { specifier } of file ? importsOf(file) : []) {
      const target = project.resolve(specifier, path);
      if (!target) continue;
      if (!importers.has(target)) importers.set(target, []);
      importers.get(target)!.push({ path, specifier });
    }
  }
  // Backwards, and by the shortest way first.
  const reached = new Set([to]);
  for (const pending = importers.get(to)?.toReversed() ?? []; pending.length > 0 && !reached.has(from);) {
    const { path, specifier } = pending.pop()!;
    if (reached.has(path) || !specifiersLoadedIn(project, project.syntaxOf(path)).includes(specifier))
      continue;
    reached.add(path);
    pending.push(...importers.get(path)!.toReversed());
  }
  return reached.has(from);
}

/** Whether an import loads its module only when its line is reached, as it does once TypeScript makes a `require` of it. */
export function runsInPlace(project: Project, statement: ts.Node): boolean {
  return ts.isImportEqualsDeclaration(statement) || importsByRequire(project, pathOf(statement));
}

/** The compiler drops an import whose names are used only as types. */
export function specifiersLoadedIn(project: Project, file: ts.SourceFile | undefined): string[] {
  if (!file) return [];
  const keepsImports = project.configs.of(pathOf(file))?.options.verbatimModuleSyntax === true;
  const { values, required } = runTimeNamesIn(file);
  const isKept = (statement: ts.Statement) => {
    if (ts.isExportDeclaration(statement)) return !statement.isTypeOnly;
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    if (clause && ts.isTypeOnlyImportDeclaration(clause)) return false;
    if (!clause || keepsImports || isJavaScript(file) || kindOf(pathOf(file)) === 'component') return true;
    return findAll(clause, ts.isIdentifier).some(({ text }) => values.has(text));
  };
  return [...file.statements.filter(isKept).map(specifierAround), ...required].filter(
    (specifier) => specifier !== undefined,
  );
}

const runTimeNamesIn = perNode((file: ts.SourceFile) => ({
  values: new Set(findAll(file, namesValue).map((name) => name.getText(file))),
  required: findAll(file, ts.isCallExpression, isOutsideFunctions).map(requiredSpecifier),
}));

function namesValue(node: ts.Node): boolean {
  return (
    ts.isIdentifier(node) && (ts.isExportSpecifier(node.parent) || (isReference(node) && !isInType(node)))
  );
}
