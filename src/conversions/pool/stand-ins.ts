import { visibilityOf } from '../../source/classes';
import { hasWord } from '../../source/names';
import { pathOf } from '../../source/parse';
import { importersOf } from '../../source/project/imports';
import { declaredName, isStatic } from '../../source/syntax';
import { ts } from '../../source/typescript';
import type { Subject } from '../subject';
import { isTypeChecked } from '../verify';
import { parameterProperties } from './properties';

/** In characters: about what can be checked in two seconds. */
const CHECKED_AT_MOST = 400_000;

/**
 * A private member makes a class nominal, which breaks code where something else stands in for it, in files that need
 * not even name it. Gives the files that would show that, or undefined if there are too many to rule it out.
 */
export function filesThatMayStandIn(subject: Subject): ts.SourceFile[] | undefined {
  const { node, project, traced } = subject;
  const members = [...node.members, ...parameterProperties(node)].filter(
    (member) => member.name && !isStatic(member),
  );
  if (members.some((member) => visibilityOf(member) !== 'public')) return [];

  const textOf = (path: string) => project.workspace.file(path)?.content().text ?? '';
  const fits = (paths: Iterable<string>) =>
    [...paths].reduce((sum, path) => sum + textOf(path).length, 0) <= CHECKED_AT_MOST;
  const treesOf = (paths: Iterable<string>) =>
    [...paths].flatMap((path) =>
      project.workspace.file(path)?.kind === 'markup' ? [] : (project.syntaxOf(path) ?? []),
    );
  const naming = [...traced.mentions.keys()].map(pathOf);
  const dependents = new Set(naming);
  for (const path of dependents) {
    for (const { file } of importersOf(project, path)) dependents.add(file.path);
    if (!fits(dependents)) break;
  }
  if (fits(dependents)) return treesOf(dependents);

  // Whatever stands in has to declare every method, so a method's name leads to it.
  const methods = members
    .filter((member) => ts.isMethodDeclaration(member) && !member.questionToken)
    .flatMap((member) => declaredName(member) ?? []);
  const alike =
    methods.length > 0
      ? [...project.workspace.files()]
          .map(({ path }) => path)
          .filter((path) => methods.every((name) => hasWord(textOf(path), name)))
      : undefined;
  const suspects = new Set([...naming, ...(alike ?? [])]);
  if (alike?.every((path) => path === pathOf(node)) && fits(suspects)) return treesOf(suspects);
  return isTypeChecked(subject, node.getSourceFile()) ? undefined : [];
}
