// Tests that had an object each still do, once a class is shared.
import { loads } from '../../analysis/import-cycles';
import type { Subject } from '../../analysis/subject';
import { doublesOf } from '../../analysis/tests/doubles';
import { keepsReal, mocksOfModules } from '../../analysis/tests/module-mocks';
import { calledName } from '../../analysis/tests/nearby';
import { isRunOnLoad, testsReaching } from '../../analysis/tests/reaching-tests';
import { jestSetting, reloadsModules, testFunctionOf } from '../../analysis/tests/runner';
import { hasState, treatsAsItsOwn } from '../../analysis/tests/state';
import { importersOf } from '../../project/imports';
import type { Edit } from '../../syntax/edits';
import { EAGER_METHODS } from '../../syntax/expressions';
import type { Note } from '../../syntax/model';
import { noteAt } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import { ts } from '../../syntax/typescript';
import type { Sharing } from '../refactoring';
import { fingerprint, hasVaryingArgument, outsideConstructions } from '../warnings/sharing';
import { resetBeforeEach } from './resets';

export interface Isolation {
  /** The constructions in tests that stay as they are. */
  kept: ts.NewExpression[];
  /** The edits of each test file that needs a reset. Undefined where they cannot be written. */
  resets: Map<ts.SourceFile, Edit[] | undefined>;
  warnings: Note[];
}

export function isolationOf(subject: Subject, { reset, isKeyed }: Sharing): Isolation {
  const { project, name } = subject;
  const all = outsideConstructions(subject);
  const inTests = all.filter((call) => project.workspace.isTest(pathOf(call)));
  if (!hasState(subject))
    return { kept: inTests.some(treatsAsItsOwn) ? inTests : [], resets: new Map(), warnings: [] };

  const sites = all.filter((call) => !inTests.includes(call));
  const hasTests = [...project.workspace.files()].some(({ path }) => project.workspace.isTest(path));
  const reaching = hasTests ? [...testsReaching(project, sites).tests] : [];
  const doubled = reaching.length > 0 ? filesWithDouble(subject, sites) : [];
  const real = reaching.filter(([file]) => !doubled.some((other) => mocksFor(subject, other, file)));
  const merging = real.filter(([, run]) => makesSeveral(subject, run, isKeyed)).map(([file]) => file);
  const merged = `These tests reach code that makes several objects of ${name}, which will be one. No reset keeps those apart, so run them.`;
  const resets = real
    // What a module makes as it loads was one object for all of its tests before.
    .filter(([file, run]) => !run.every(isRunOnLoad) && sharesModules(subject, file))
    .map(
      ([file]) =>
        [file, loadsLate(subject, file) ? undefined : resetBeforeEach(subject, file, reset)] as const,
    );
  return {
    kept: inTests,
    resets: new Map(resets.filter(([file, edits]) => edits ?? !merging.includes(file))),
    warnings: merging.map((file) => noteAt(testFunctionOf(file)!.first, 'merged-in-tests', merged)),
  };
}

/** Whether some constructions can give, within one test, several objects that will be the same. */
function makesSeveral(subject: Subject, sites: ts.NewExpression[], isKeyed: boolean): boolean {
  const keyOf = (site: ts.NewExpression) =>
    isKeyed ? site.arguments?.map((value) => fingerprint(subject, value)).join() : '';
  return (
    new Set(sites.map(keyOf)).size < sites.length ||
    sites.some((site) => (hasVaryingArgument(subject, site) ? !isKeyed : isRepeated(site)))
  );
}

function isRepeated(site: ts.Node): boolean {
  const isLoop = (node: ts.Node) =>
    ts.isIterationStatement(node, false) ||
    (ts.isFunctionLike(node) &&
      ts.isCallExpression(node.parent) &&
      EAGER_METHODS.test(calledName(node.parent)));
  return ts.findAncestor(site, isLoop) !== undefined;
}

/** There the class's name may give a double, which has nothing to reset. A `require` keeps what it took. */
function filesWithDouble(subject: Subject, sites: ts.Node[]): ts.SourceFile[] {
  const home = pathOf(subject.node);
  const mocks = mocksOfModules(subject.project, [...subject.traced.carriers.keys()]).filter(
    (mock) => !mock.loaded && mock.module === home && !keepsReal(mock),
  );
  const doubles = doublesOf(subject, sites).filter(
    (double) =>
      ts.isExternalModule(double.at.getSourceFile()) ||
      double.kind === 'automock' ||
      ('entry' in double && double.entry),
  );
  return [...mocks.map(({ call }) => call), ...doubles.map(({ at }) => at)].map((node) =>
    node.getSourceFile(),
  );
}

/** A file mocks for itself and for those that import it. A set-up file, which none imports, does for all. */
function mocksFor({ project }: Subject, mocking: ts.SourceFile, test: ts.SourceFile): boolean {
  if (mocking === test) return true;
  if (testFunctionOf(mocking) || pathOf(mocking).includes('/__mocks__/')) return false;
  const importers = importersOf(project, pathOf(mocking));
  return importers.length === 0 || importers.some(({ file }) => file.path === pathOf(test));
}

/** An import at the top would load the class before the test has prepared for it. */
function loadsLate({ project, node }: Subject, file: ts.SourceFile): boolean {
  return /\bawait import\(/.test(file.text) && !loads(project, pathOf(file), pathOf(node));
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
