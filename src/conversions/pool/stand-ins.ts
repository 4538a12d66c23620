import { hasWord } from '../../source/names';
import { pathOf } from '../../source/parse';
import { importersOf } from '../../source/project/imports';
import type { Project } from '../../source/project/project';
import { visibilityOf } from '../../source/syntax/classes';
import { ts } from '../../source/typescript';
import { instanceSideOf } from '../shared/writing/member-names';
import type { Subject } from '../subject';
import { isTypeChecked } from '../verify';
import { mayChangeVariance } from './variance';

/** In characters: about what can be checked in two seconds. */
const CHECKED_AT_MOST = 400_000;

/**
 * A private member makes a class nominal, which breaks code where something else stands in for it, in files that need
 * not even name it. It can also keep one instantiation of a generic class from standing in for another. Gives the files
 * that would show either, or undefined if there are too many to rule it out.
 */
export function filesThatMayStandIn(subject: Subject): ts.SourceFile[] | undefined {
  const { node, project, traced } = subject;
  const members = instanceSideOf(subject).getProperties();
  const isHidden = ({ valueDeclaration }: ts.Symbol) =>
    valueDeclaration && visibilityOf(valueDeclaration) !== 'public';
  const changesVariance = mayChangeVariance(subject);
  if (!changesVariance && members.some(isHidden)) return [];

  const naming = new Set([...traced.mentions.keys()].map(pathOf));
  const dependents = withDependents(project, naming);
  if (dependents) return treesOf(project, dependents);
  if (!changesVariance && hasUniqueMethods(subject, members) && fits(project, naming))
    return treesOf(project, naming);
  return isTypeChecked(subject, node.getSourceFile()) ? undefined : [];
}

/** The files and all that import them, however indirectly. Undefined once they are too many. */
function withDependents(project: Project, paths: Set<string>): Set<string> | undefined {
  const dependents = new Set(paths);
  for (const path of dependents) {
    for (const { file } of importersOf(project, path)) dependents.add(file.path);
    if (!fits(project, dependents)) return undefined;
  }
  return dependents;
}

/** Whatever stands in has to declare every method, so it lies in a file that has all their names. */
function hasUniqueMethods({ project, node }: Subject, members: ts.Symbol[]): boolean {
  const names = members
    .filter(
      ({ flags, name }) =>
        flags & ts.SymbolFlags.Method && !(flags & ts.SymbolFlags.Optional) && !name.startsWith('__@'),
    )
    .map(({ name }) => name);
  const hasAll = (path: string) => names.every((name) => hasWord(textOf(project, path), name));
  return (
    names.length > 0 &&
    [...project.workspace.files()].every(({ path }) => path === pathOf(node) || !hasAll(path))
  );
}

function textOf({ workspace }: Project, path: string): string {
  return workspace.file(path)?.content().text ?? '';
}

function fits(project: Project, paths: Set<string>): boolean {
  return [...paths].reduce((sum, path) => sum + textOf(project, path).length, 0) <= CHECKED_AT_MOST;
}

function treesOf(project: Project, paths: Set<string>): ts.SourceFile[] {
  return [...paths]
    .filter((path) => project.workspace.file(path)?.kind !== 'markup')
    .flatMap((path) => project.syntaxOf(path) ?? []);
}
