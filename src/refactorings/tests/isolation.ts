// Tests that had an object each still do, once a class is shared.
import type { Subject } from '../../analysis/subject';
import { isRunOnLoad, testsReaching } from '../../analysis/tests/reaching-tests';
import { jestSetting, reloadsModules, testFunctionOf } from '../../analysis/tests/runner';
import { hasState, treatsAsItsOwn } from '../../analysis/tests/state';
import type { Edit } from '../../syntax/edits';
import type { Note } from '../../syntax/model';
import { noteAt } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import type { ts } from '../../syntax/typescript';
import { outsideConstructions } from '../warnings/sharing';
import { resetBeforeEach } from './resets';

export interface Isolation {
  /** The constructions in tests that stay as they are. */
  kept: ts.NewExpression[];
  /** The edits of each test file that needs a reset. Undefined where they cannot be written. */
  resets: Map<ts.SourceFile, Edit[] | undefined>;
}

export function isolationOf(subject: Subject, reset: string): Isolation {
  const { project } = subject;
  const all = outsideConstructions(subject);
  const inTests = all.filter((call) => project.workspace.isTest(pathOf(call)));
  if (!hasState(subject)) return { kept: inTests.some(treatsAsItsOwn) ? inTests : [], resets: new Map() };
  // What a module makes as it loads was one object for all of its tests before.
  const sites = all.filter((call) => !inTests.includes(call) && !isRunOnLoad(call));
  const hasTests = [...project.workspace.files()].some(({ path }) => project.workspace.isTest(path));
  const files = hasTests ? [...testsReaching(project, sites).tests.keys()] : [];
  return {
    kept: inTests,
    resets: new Map(
      files
        .filter((file) => sharesModules(subject, file))
        .map((file) => [file, resetBeforeEach(subject, file, reset)]),
    ),
  };
}

/** Not so where the modules are loaded anew, or where the code runs in a browser. */
function sharesModules({ project }: Subject, file: ts.SourceFile): boolean {
  const isRemote = /playwright|cypress/.test(testFunctionOf(file)!.source ?? '');
  return !isRemote && !reloadsModules(file) && jestSetting(project, pathOf(file), 'resetModules') !== true;
}

/** At the first test of a file, or at a construction in it. */
export function sharedInTests({ name }: Subject, at: ts.Node, reset: string | undefined): Note {
  const remedy = reset
    ? `Call ${name}.${reset}() between them.`
    : 'Add the test seam to reset it between them.';
  return noteAt(at, 'shared-in-tests', `These tests will share the state of ${name}. ${remedy}`);
}
