// A file that calls `require` is a module to Node, but a script with global names to a page, as in Electron's renderer.
import { hasWord } from '../../syntax/names';
import { pathOf } from '../../syntax/parse';
import { isLoadedByPage } from '../module-format';
import { isModule, isModuleByForm } from '../module-syntax';
import type { Project } from '../project';
import { topLevelOf, WHOLE_EXPORT } from '../top-level';
import { isReference } from '../../syntax/references';
import { ts } from '../../syntax/typescript';
import type { Uses } from './find-uses';
import { mentionsOf, seesGlobalsOf } from './trace';

/** The uses of a class's name in files that do not declare it, if its own file may be such a script. */
export function pageGlobalReferences(project: Project, { traced, checker }: Uses, name: string): ts.Node[] {
  const { home } = traced;
  if (isModuleByForm(home) || !isModule(home) || !topLevelOf(home).has(name)) return [];
  const isOnPage = isLoadedByPage(project, pathOf(home));
  const exports = topLevelOf(home).has(`export ${WHOLE_EXPORT}`);
  const isTaken =
    name in globalThis || checker.resolveName(name, undefined, ts.SymbolFlags.Value, false) !== undefined;
  if (!isOnPage && (exports || isTaken)) return [];

  const files = [...project.workspace.files()]
    .filter((file) => file.kind === 'script' && hasWord(file.content().text ?? '', name))
    .filter(({ path }) => seesGlobalsOf(project, path, pathOf(home)))
    .flatMap(({ path }) => project.syntaxOf(path) ?? []);
  if (!isOnPage && files.some((file) => !isModule(file) && topLevelOf(file).has(name))) return [];
  return files.flatMap((file) => {
    const mentions = mentionsOf(file, name);
    return mentions.some(isBinding) ? [] : mentions.filter(isReference);
  });
}

function isBinding(name: ts.Node): boolean {
  const { parent } = name;
  const isMember =
    ts.isPropertyAccessExpression(parent) || ts.isObjectLiteralElement(parent) || ts.isClassElement(parent);
  return !isMember && (parent as ts.NamedDeclaration).name === name;
}
