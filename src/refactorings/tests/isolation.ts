// Tests that had an object each still do, once a class is shared.
import { loads } from '../../analysis/import-cycles';
import type { Subject } from '../../analysis/subject';
import { doublesOf } from '../../analysis/tests/doubles';
import { exportNameOf } from '../../analysis/tests/export-name';
import { keepsReal, mocksOfModules } from '../../analysis/tests/module-mocks';
import { testMakingTwo } from '../../analysis/tests/objects-made';
import { isRunOnLoad, testsReaching } from '../../analysis/tests/reaching-tests';
import { jestSetting, reloadsModules, testFunctionOf } from '../../analysis/tests/runner';
import { hasState, treatsAsItsOwn } from '../../analysis/tests/state';
import { importersOf } from '../../project/imports';
import type { Edit } from '../../syntax/edits';
import type { Note } from '../../syntax/model';
import { noteAt } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { isFresh } from '../multiton/fresh';
import type { Sharing } from '../refactoring';
import { fingerprint, outsideConstructions } from '../warnings/sharing';
import { inputsOf } from '../warnings/varying';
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
  const { tests, targets } = testsReaching(project, hasTests ? sites : []);
  const doubled = tests.size > 0 ? filesWithDouble(subject, sites) : [];
  const real = [...tests].filter(([file]) => !doubled.some((other) => mocksFor(subject, other, file)));
  const keys = new Map(sites.map((site) => [site, isKeyed ? keyOf(subject, site) : '']));
  const merging = real.flatMap(([file, { holders }]) => testMakingTwo(file, keys, holders, targets) ?? []);
  const merged = `This test makes several objects of ${name}, which will be one. No reset keeps those apart, so run it.`;
  const resets = real
    // What a module makes as it loads was one object for all of its tests before.
    .filter(([file, run]) => !run.sites.every(isRunOnLoad) && sharesModules(subject, file))
    .map(
      ([file]) =>
        [file, loadsLate(subject, file) ? undefined : resetBeforeEach(subject, file, reset)] as const,
    );
  return {
    kept: inTests,
    resets: new Map(resets.filter(([file, edits]) => edits ?? !merging.some((test) => contains(file, test)))),
    warnings: merging.map((test) => noteAt(test, 'merged-in-tests', merged)),
  };
}

/** Equal for constructions that a multiton gives one object. Undefined where each run may have another key. */
function keyOf(subject: Subject, site: ts.NewExpression): string | undefined {
  const values = site.arguments ?? [];
  return inputsOf(values).length > 0 || values.some((value) => isFresh(subject, value))
    ? undefined
    : values.map((value) => fingerprint(subject, value)).join();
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
export function sharedInTests(subject: Subject, at: ts.Node, reset: string | undefined): Note {
  const { name } = subject;
  const remedy = reset
    ? `Call ${name}.${reset}() between them.`
    : `${exportNameOf(subject) ? 'Add' : 'Export it, and add'} the test seam to reset it between them.`;
  return noteAt(at, 'shared-in-tests', `These tests will share the state of ${name}. ${remedy}`);
}
