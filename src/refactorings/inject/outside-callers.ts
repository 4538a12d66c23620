// The callers that are not in the workspace: a framework, or the users of a package.
import { nameOf } from '../../patterns/syntax/classes';
import type { Func } from '../../patterns/syntax/nodes';
import { importersOf } from '../../project/imports';
import { pathOf } from '../../syntax/parse';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { parametersOf } from './lists';
import { publicEntriesOf } from '../warnings/reach';
import type { ReferenceIndex } from './references';

/** The names that frameworks call a module's exports by, with arguments of their own. */
const FRAMEWORK_EXPORTS =
  /^(?:default|handler|(?:de)?activate|middleware|loader|action|load|getServerSideProps|getStatic(?:Props|Paths)|generateMetadata|GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/;

/** A framework or the users of a package call it. */
export function isCalledByFramework(func: Func, index: ReferenceIndex): boolean {
  const { project } = index;
  if (ts.isClassLike(func.parent)) return false;
  const isUncalled = index.valuesOf(func).every((value) => index.isInTest(value));
  const isImported = importersOf(project, pathOf(func)).some(
    ({ file }) => !project.workspace.isTest(file.path),
  );
  const isDefault = ts.getCombinedModifierFlags(func) & ts.ModifierFlags.Default;
  return (
    (isUncalled && /^(?:(?:de)?activate|handler)$/.test(nameOf(func))) ||
    (isUncalled && !isImported && (!!isDefault || FRAMEWORK_EXPORTS.test(nameOf(func)))) ||
    isPublicApi(func, index)
  );
}

export function isPublicApi(node: ts.Node, index: ReferenceIndex): boolean {
  const { project } = index;
  const found = index.referencesOf(node);
  return (found ? publicEntriesOf(project, found.traced) : []).some((path) =>
    found!.meanings
      .exportsOf(project.syntaxOf(path)!)
      .some((exported) => !ts.isSourceFile(exported) && contains(exported, node)),
  );
}

/** VS Code gives an extension's `activate` its context and nothing else, and `deactivate` nothing. */
export function declaresAllThatEditorPasses(func: Func, { project }: ReferenceIndex): boolean {
  const { engines } = (project.packages.above(pathOf(func))[0]?.manifest ?? {}) as {
    engines?: { vscode?: unknown };
  };
  const name = nameOf(func);
  return (
    !!engines?.vscode && (name === 'deactivate' || (name === 'activate' && parametersOf(func).length > 0))
  );
}
