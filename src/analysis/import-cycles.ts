import type { Note } from '../syntax/model';
import { noteAt } from '../syntax/notes';
import { pathOf } from '../syntax/parse';
import { kindOf } from '../syntax/paths';
import { loads } from '../project/imports';
import { requiredSpecifier, specifierAround } from '../project/module-syntax';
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
    .filter(([path]) => loads(project, path, home) && loadsOnceCompiled(project, path, home))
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

/** A second, slower look, by the trees: the compiler drops an import whose names are used only as types. */
function loadsOnceCompiled(project: Project, from: string, to: string): boolean {
  const reached = new Set([from]);
  for (const path of reached) {
    const file = project.syntaxOf(path);
    const keepsImports = project.configs.of(path)?.options.verbatimModuleSyntax === true;
    for (const specifier of file ? specifiersLoadedBy(file, keepsImports) : []) {
      const target = project.resolve(specifier, path);
      if (target === to) return true;
      if (target && project.workspace.file(target)) reached.add(target);
    }
  }
  return false;
}

function specifiersLoadedBy(file: ts.SourceFile, keepsImports: boolean): string[] {
  const values = new Set(findAll(file, namesValue).map((name) => name.getText()));
  const isKept = (statement: ts.Statement) => {
    if (ts.isExportDeclaration(statement)) return !statement.isTypeOnly;
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    if (clause && ts.isTypeOnlyImportDeclaration(clause)) return false;
    if (!clause || keepsImports || isJavaScript(file) || kindOf(pathOf(file)) === 'component') return true;
    return findAll(clause, ts.isIdentifier).some(({ text }) => values.has(text));
  };
  return [
    ...file.statements.filter(isKept).map(specifierAround),
    ...findAll(file, ts.isCallExpression, isOutsideFunctions).map(requiredSpecifier),
  ].filter((specifier) => specifier !== undefined);
}

function namesValue(node: ts.Node): boolean {
  return (
    ts.isIdentifier(node) && (ts.isExportSpecifier(node.parent) || (isReference(node) && !isInType(node)))
  );
}
