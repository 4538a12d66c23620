import { offsetsOfWord } from '../../syntax/names';
import { pathOf } from '../../syntax/parse';
import { importersOf } from '../../project/imports';
import type { Project } from '../../project/project';
import { visibilityOf } from '../../syntax/classes';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { usesOfKind, type Use } from '../../project/uses/use';
import { instanceSideOf } from '../writing/member-names';
import type { Subject } from '../../analysis/subject';
import { givesTypedFakes } from '../../analysis/tests/runner';
import { isTypeChecked } from '../verify';
import { mayChangeVariance } from './variance';

/** In characters: about what can be checked in two seconds. */
const CHECKED_AT_MOST = 400_000;

/**
 * A private member makes a class nominal, which breaks code where something else stands in for it, in files that need
 * not even name it. It can also keep one instantiation of a generic class from standing in for another. Gives the files
 * that would show either, or undefined if there are too many to rule it out.
 */
export function filesThatMayUseStructurally(subject: Subject): ts.SourceFile[] | undefined {
  const { node, project, traced } = subject;
  const members = instanceSideOf(subject).getProperties();
  const hidden = members.flatMap(({ valueDeclaration: member }) =>
    member && visibilityOf(member) !== 'public' ? member : [],
  );
  const keepsVariance = !mayChangeVariance(subject);
  if (keepsVariance && hidden.some((member) => contains(node, member))) return [];
  if (hidden.length === 0 && [...traced.mentions.keys()].some((file) => givesTypedFakes(project, file)))
    return undefined;
  const isUnique = () => keepsVariance && members.some((member) => isDeclaredOnlyHere(subject, member));
  // An inherited one rules out all but the class's relatives.
  if (hidden.length > 0 && isUnique()) return [];

  const naming = new Set([...traced.mentions.keys()].map(pathOf));
  const dependents = withDependents(project, naming);
  if (dependents) return treesOf(project, dependents);
  if (!mayBeMapped(subject) && fits(project, naming) && isUnique()) return treesOf(project, naming);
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

const AFTER_OTHER_OBJECT = /(?<=(?<!\bthis)\.)/y;

/** Whatever stands in has to declare this method too. A name that follows a dot is only a use. */
function isDeclaredOnlyHere(
  { project, node, checker }: Subject,
  { flags, name, valueDeclaration }: ts.Symbol,
): boolean {
  const isRequiredMethod = flags & ts.SymbolFlags.Method && !(flags & ts.SymbolFlags.Optional);
  if (!isRequiredMethod || valueDeclaration?.parent !== node || name.startsWith('__@')) return false;
  // A base or an interface from a package is not among the files.
  const supertypes = node.heritageClauses?.flatMap(({ types }) => [...types]) ?? [];
  if (supertypes.some((type) => checker.getTypeAtLocation(type).getProperty(name))) return false;
  return [...project.workspace.files()].every(({ path }) => {
    const text = textOf(project, path);
    return [...offsetsOfWord(text, name)].every((offset) => {
      AFTER_OTHER_OBJECT.lastIndex = offset;
      return (
        AFTER_OTHER_OBJECT.test(text) || (path === pathOf(node) && node.pos <= offset && offset < node.end)
      );
    });
  });
}

const CONTAINERS = /^(?:(?:Readonly|Weak)?(?:Array|Map|Set)|Promise|Record|Iterable)$/;

/** `Readonly<X>` and `reactive(new X())` have the public members without declaring them. So may those of a subclass. */
function mayBeMapped({ uses, constructions, descendants }: Subject): boolean {
  const isWrappedType = ({ node }: Use) =>
    ts.findAncestor(
      node.parent.parent,
      (outer) =>
        ts.isMappedTypeNode(outer) ||
        ts.isExpressionWithTypeArguments(outer) ||
        (ts.isTypeReferenceNode(outer) && !CONTAINERS.test(outer.typeName.getText())),
    );
  const isWrappedValue = ({ parent }: ts.Node) =>
    ts.isCallExpression(parent) && !ts.isExpressionStatement(parent.parent);
  return (
    descendants.length > 0 ||
    usesOfKind(uses, 'type').some(isWrappedType) ||
    constructions.some(isWrappedValue)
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
