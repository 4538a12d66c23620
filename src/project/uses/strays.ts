import { groupBy } from '../../syntax/group-by';
import { hasWord, offsetsOfWord } from '../../syntax/names';
import { pathOf } from '../../syntax/parse';
import { importersOf } from '../imports';
import { requiredSpecifier, specifierAround } from '../module-syntax';
import type { Project } from '../project';
import { topLevelOf } from '../top-level';
import { accessedName, chainRootOf, isAccess, isPlainAssignment, unwrap } from '../../syntax/expressions';
import { nodeAt } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Uses } from './find-uses';
import { referenceAt, valueAround } from './flow';
import { pageGlobalReferences } from './page-globals';
import { usesOfKind } from './use';

const GLOBAL_OBJECT = /^(?:globalThis|window|global|self|root)$/;
const GLOBAL = '<global>';

/**
 * The names that are likely to mean a class that has escaped, though nothing proves it: `App.Store` after
 * `App.Store = Store`, a variable that is assigned it, `Store` in a file that imports the module from which a function
 * returns it, or in another script of its page.
 */
export function strayReferences(project: Project, found: Uses, className: string): ts.Node[] {
  const escapesOf = (kind: 'value' | 'module-value') =>
    usesOfKind(found.uses, kind).map((use) => valueAround(use.node));
  const escapes = escapesOf('value');
  const returning = escapes.filter(({ parent }) => ts.isReturnStatement(parent)).map(pathOf);
  const followed = new Set(found.uses.map((use) => use.node));
  const strays = [
    ...publishedReferences(project, escapes),
    ...pageGlobalReferences(project, found, className),
    ...[...escapes, ...escapesOf('module-value')].flatMap((value) =>
      assignedReferences(project, value, className),
    ),
    ...[...new Set(returning)].flatMap((path) => importedReferences(project, path, className)),
  ];
  return [...new Set(strays)].filter((node) => !followed.has(node));
}

function publishedReferences(project: Project, escapes: ts.Node[]): ts.Node[] {
  const targets = escapes.flatMap(({ parent }) =>
    isPlainAssignment(parent) && isAccess(parent.left) ? [parent.left] : [],
  );
  return [...groupBy(targets, accessedName)].flatMap(([name, ofName]) => {
    const holders = new Set(ofName.map(holderOf));
    holders.delete(undefined);
    // A name such as `type` or `constructor` would have most of the workspace parsed.
    if (name === undefined || !/^\p{Lu}/u.test(name) || holders.size === 0) return [];
    const spellings = [...holders].map((holder) => (holder === GLOBAL ? name : `${holder}.${name}`));
    return [...project.workspace.files()]
      .filter(({ kind }) => kind === 'script')
      .filter((file) => spellings.some((words) => hasWord(file.content().text ?? '', words)))
      .flatMap(({ path }) => (project.isBuildOutput(path) ? [] : referencesIn(project, path, name)))
      .filter((node) => holders.has(holderOf(node)));
  });
}

/** The name of the object whose property a reference is. A name that its file does not declare is a global. */
function holderOf(reference: ts.Node): string | undefined {
  if (!isAccess(reference)) return declarationsOf(reference).length === 0 ? GLOBAL : undefined;
  const object = unwrap(reference.expression);
  const name = ts.isIdentifier(object) ? object.text : isAccess(object) ? accessedName(object) : undefined;
  return name !== undefined && GLOBAL_OBJECT.test(name) ? GLOBAL : name;
}

/** `let Store; beforeEach(() => (Store = require('./store')))`. */
function assignedReferences(project: Project, { parent }: ts.Node, className: string): ts.Node[] {
  if (!isPlainAssignment(parent) || isAccess(parent.left)) return [];
  const names = ts.isIdentifier(parent.left) ? [className, parent.left.text] : [className];
  return names.flatMap((name) => referencesIn(project, pathOf(parent), name));
}

function importedReferences(project: Project, module: string, name: string): ts.Node[] {
  const importers = importersOf(project, module).filter(({ file }) =>
    hasWord(file.content().text ?? '', name),
  );
  return [...new Set(importers.map(({ file }) => file.path))].flatMap((path) =>
    referencesIn(project, path, name).filter((reference) =>
      declarationsOf(chainRootOf(reference as ts.Expression)).some(
        (declaration) => project.resolve(specifierOf(declaration) ?? '', path) === module,
      ),
    ),
  );
}

function specifierOf(declaration: ts.Node): string | undefined {
  const value = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return value ? requiredSpecifier(chainRootOf(value)) : specifierAround(declaration);
}

function declarationsOf(name: ts.Node): ts.Node[] {
  return (topLevelOf(name.getSourceFile()).get(name.getText()) ?? []).filter(
    (declaration) => !(ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.Ambient),
  );
}

function referencesIn(project: Project, path: string, name: string): ts.Node[] {
  project.checkpoint();
  const file = project.syntaxOf(path);
  if (!file) return [];
  return [...offsetsOfWord(file.text, name)]
    .map((offset) => nodeAt(file, offset))
    .filter((node) => ts.isIdentifier(node) && node.text === name)
    .map(referenceAt);
}
