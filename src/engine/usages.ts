import { lineStartAt, matchAt } from '../syntax/edits';
import type { Checkpoint, Place } from '../syntax/model';
import { pathOf, placeOf } from '../syntax/parse';
import { openProject, type Project } from '../project/project';
import { contains, nodeAt } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { findUses } from '../project/uses/find-uses';
import type { Use } from '../project/uses/use';
import type { Workspace } from '../project/workspace/workspace';
import { usersOfExportsAt } from '../analysis/export-users';
import type { DetectedPattern, Usage } from '../patterns/model';
import { classOf } from '../patterns/syntax/classes';
import { holdingsIn } from '../patterns/syntax/holdings';
import { allIn, callTaking, functionAround, lastName } from '../patterns/syntax/nodes';

/** The forms that promise something which a `new` of the class breaks. */
const BYPASSABLE = /^(?:singleton (?:lazy|eager|async|global|accessor|di)|multiton .*|pool self)$/;

const PREVIEW_LENGTH = 200;

/** Who uses a pattern: its class, and the instance or function that hands the instance out. Imports do not count. */
export function findUsages(workspace: Workspace, pattern: DetectedPattern, checkpoint: Checkpoint): Usage[] {
  const project = openProject(workspace, checkpoint);
  const handles = (pattern.handles ?? []).flatMap((place) => nodeOf(project, place) ?? []);
  const named = [nodeOf(project, pattern.place), ...handles].flatMap((node) => node ?? []);
  const declarations = [...new Set(named.flatMap(declarationsNamedBy))];
  const canBypass = !pattern.allowsNew && BYPASSABLE.test(`${pattern.pattern} ${pattern.form}`);

  const usages = declarations
    .flatMap((declaration) => findUses(project, declaration).uses)
    .filter(
      (use) =>
        use.kind !== 'binding' &&
        use.kind !== 'module-value' &&
        !isPlumbing(use, [...declarations, ...handles]),
    )
    .map(({ node, kind }) => usageAt(node, canBypass && kind === 'construction'));
  const imported = handles
    .flatMap((handle) => usersOfExportsAt(project, handle))
    .map((node) => usageAt(node, false));
  const distinct = new Map(
    [...imported, ...usages].map((usage) => [`${usage.place.path} ${usage.place.end}`, usage]),
  );
  return [...distinct.values()].sort(
    (a, b) => a.place.path.localeCompare(b.place.path) || a.place.start - b.place.start,
  );
}

/** The node that covers a place. Undefined when the file has changed since. */
function nodeOf(project: Project, { path, start, end }: Place): ts.Node | undefined {
  const file = project.syntaxOf(path);
  const node = file && ts.findAncestor(nodeAt(file, start), (outer) => outer.end >= end);
  return node?.end === end && node.getStart() === start ? node : undefined;
}

/** With a class come the variables that compilers keep it in: `var A = (function () { function A() {} … })()`. */
function declarationsNamedBy(name: ts.Node): ts.NamedDeclaration[] {
  const parent = name.parent as ts.NamedDeclaration;
  const isAnonymous =
    ts.isClassLike(name) || (name.kind === ts.SyntaxKind.ClassKeyword && ts.isClassLike(parent));
  const owner = classOf(ts.isClassLike(parent) && (isAnonymous || parent.name === name) ? parent : name);
  if (!owner) return parent.name === name && !ts.isPropertyAccessExpression(parent) ? [parent] : [];
  const variables = allIn(name.getSourceFile(), ts.isVariableDeclaration);
  return [
    owner,
    ...variables.filter((variable) => classOf(variable.name) === owner && contains(variable, owner)),
  ];
}

/** The pattern's own code: what stands in its declaration, and the `new` whose result it keeps. */
function isPlumbing(use: Use, declarations: ts.Node[]): boolean {
  if (declarations.some((declaration) => contains(declaration, use.node))) return true;
  if (use.kind !== 'construction') return false;
  const isHome = declarations.some((declaration) => pathOf(declaration) === pathOf(use.node));
  const kept = isHome
    ? holdingsIn(use.node.getSourceFile()).filter(({ creation }) => creation === use.call)
    : [];
  const factory = functionAround(use.call);
  const registration = factory && callTaking(factory);
  return (
    kept.some(({ node }) => !ts.isVariableDeclaration(node)) ||
    /^(?:toDynamicValue|toResolvedValue|asFunction)$|singleton/i.test(lastName(registration?.expression))
  );
}

function usageAt(node: ts.Node, bypasses: boolean): Usage {
  const { text } = node.getSourceFile();
  const start = Math.max(lineStartAt(text, node.getStart()), node.getStart() - PREVIEW_LENGTH / 2);
  return {
    place: placeOf(node),
    preview: matchAt(/[^\r\n]*/y, text, start)
      .trim()
      .slice(0, PREVIEW_LENGTH),
    bypasses,
  };
}
