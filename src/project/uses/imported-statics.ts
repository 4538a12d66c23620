import { pathOf } from '../../syntax/parse';
import type { Project } from '../project';
import type { ClassNode } from '../../syntax/classes';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Uses } from './find-uses';

/** `import { list } from './a'`, where all of that module is the class: `module.exports = A`. */
export function importedStatics(
  project: Project,
  { traced, meanings }: Uses,
  owner: ClassNode,
  isWanted: (name: string) => boolean,
): ts.Node[] {
  const isClass = (specifier: ts.Expression | undefined) => {
    const path =
      specifier && ts.isStringLiteral(specifier) && project.resolve(specifier.text, pathOf(specifier));
    const module = path && traced.carriers.has(path) && project.syntaxOf(path);
    return !!module && meanings.wholeExportOf(module) === owner;
  };
  return [...traced.mentions.keys()]
    .flatMap((file) => file.statements)
    .filter(
      (statement) =>
        (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) &&
        isClass(statement.moduleSpecifier),
    )
    .flatMap((statement) => findAll(statement, ts.isImportOrExportSpecifier))
    .filter(({ propertyName, name }) => isWanted((propertyName ?? name).text));
}
