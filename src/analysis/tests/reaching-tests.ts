// Which tests can run a piece of production code, from the names of top-level declarations alone.
import { importersOf } from '../../project/imports';
import { commonJsExportName } from '../../project/module-syntax';
import type { Project } from '../../project/project';
import { referenceAt, valueAround } from '../../project/uses/flow';
import { trace } from '../../project/uses/trace';
import { declaredName, isStatic } from '../../syntax/declarations';
import { accessedName, isAccess, isPlainAssignment } from '../../syntax/expressions';
import { hasWord } from '../../syntax/names';
import { pathOf } from '../../syntax/parse';
import { isInType, isReference } from '../../syntax/references';
import { ts } from '../../syntax/typescript';
import { keepsReal, moduleMocksIn } from './module-mocks';
import { testFunctionOf } from './runner';

export interface Reaching<Site> {
  /** Each test file, with the sites that it can run past its own mocks, and the declarations on the way to them. */
  tests: Map<ts.SourceFile, { sites: Site[]; holders: Set<ts.Node> }>;
  /** The declaration that each name on those ways means. */
  targets: Map<ts.Node, ts.Node>;
  /** A site may run as a module loads, before any statement of a test. */
  runsOnLoad: boolean;
}

/** The nearest users come first. Past this many, a class is used by most of a large project. */
const MOST_DECLARATIONS = 300;

export function testsReaching<Site extends ts.Node>(project: Project, sites: Site[]): Reaching<Site> {
  /** Each top-level declaration or test file, with the declarations that it names. */
  const used = new Map<ts.Node, Set<ts.Node>>(sites.map((site) => [holderOf(site), new Set()]));
  const targets = new Map<ts.Node, ts.Node>();
  let runsOnLoad = sites.some(isRunOnLoad);
  const isTest = (node: ts.Node): node is ts.SourceFile =>
    ts.isSourceFile(node) && project.workspace.isTest(pathOf(node)) && testFunctionOf(node) !== undefined;

  let followed = 0;
  for (const declaration of used.keys()) {
    if (isTest(declaration) || followed++ >= MOST_DECLARATIONS) continue;
    for (const mention of mentionsOf(project, declaration)) {
      const file = mention.getSourceFile();
      const user = isTest(file) ? file : holderOf(mention);
      runsOnLoad ||= !isTest(file) && mention !== file && isRunOnLoad(mention);
      targets.set(mention, declaration);
      used.set(user, (used.get(user) ?? new Set<ts.Node>()).add(declaration));
    }
  }

  const tests: Reaching<Site>['tests'] = new Map();
  for (const test of [...used.keys()].filter(isTest)) {
    const mocked = moduleMocksIn(project, test).filter((mock) => !keepsReal(mock));
    const reached = new Set<ts.Node>([test]);
    for (const node of reached)
      for (const next of used.get(node)!)
        if (!mocked.some(({ module }) => module === pathOf(next))) reached.add(next);
    const run = sites.filter((site) => reached.has(holderOf(site)));
    if (run.length > 0) tests.set(test, { sites: run, holders: reached });
  }
  return { tests, targets, runsOnLoad };
}

export function isRunOnLoad(node: ts.Node): boolean {
  return !ts.findAncestor(
    node,
    (outer) =>
      ts.isFunctionLike(outer) ||
      (ts.isPropertyDeclaration(outer) && !isStatic(outer)) ||
      ts.isHeritageClause(outer),
  );
}

/** The top-level declaration or statement around a node. */
function holderOf(node: ts.Node): ts.Node {
  const isTop = (outer: ts.Node) =>
    !outer.parent ||
    ts.isSourceFile(outer.parent) ||
    (ts.isVariableDeclaration(outer) && ts.isSourceFile(outer.parent.parent.parent));
  return ts.findAncestor(node, isTop)!;
}

/** Where a declaration is used as a value. For one with no name to follow, the files that import it stand in. */
function mentionsOf(project: Project, holder: ts.Node): ts.Node[] {
  if (declaredName(holder as ts.NamedDeclaration) !== undefined)
    return [...trace(project, holder as ts.NamedDeclaration).mentions.values()]
      .flatMap((mentions) => [...mentions])
      .filter(isValueUse);
  const assignment = ts.isExpressionStatement(holder) ? holder.expression : holder;
  const name = isPlainAssignment(assignment) && isAccess(assignment.left) && accessedName(assignment.left);
  const isExport = isPlainAssignment(assignment) && commonJsExportName(assignment.right) !== undefined;
  if (ts.isExpressionStatement(holder) && !isExport && !name) return [];
  return importersOf(project, pathOf(holder))
    .filter(({ file }) => !name || name === 'exports' || hasWord(file.content().text ?? '', name))
    .flatMap(({ file }) => (file.kind === 'markup' ? [] : (project.syntaxOf(file.path) ?? [])));
}

export function isValueUse(mention: ts.Node): boolean {
  const reference = referenceAt(mention);
  const value = valueAround(reference);
  const isExported = ts.isExportAssignment(value.parent) || commonJsExportName(value) !== undefined;
  return (isReference(mention) || reference !== mention) && !isInType(mention) && !isExported;
}
