import { relative } from 'node:path';
import { withFormatting } from '../../src/engine/formatting/format';
import { planConversion } from '../../src/engine/plan';
import { planFix } from '../../src/engine/plan-fix';
import { PatternIndex } from '../../src/engine/scan/pattern-index';
import { Workspace } from '../../src/project/workspace/workspace';
import { notePerPlace } from '../../src/syntax/note-places';
import { classesOf, seededSample } from '../sweep/classes';
import { judgeTogether } from './batches';
import { createJudge, newlyUnformatted } from './judge';
import { createRelatedTests } from './related';
import { REPOSITORIES } from './repositories';

/**
 * What is tried on each class. `kept` says that no test may fail; the others change what the program does.
 * One that `isRare` applies to few classes, and so is tried on all of them, not on the sample.
 */
export const TRIALS = {
  factory: { conversion: 'factory', kept: true },
  pool: { conversion: 'pool', kept: true },
  fix: { kept: true, isRare: true },
  singleton: { conversion: 'singleton' },
  multiton: { conversion: 'multiton' },
  plain: { conversion: 'plain', isRare: true },
  inject: { conversion: 'inject', kept: true, isRare: true },
  'inject from the root': { conversion: 'inject', options: { wiring: 'root' }, kept: true, isRare: true },
};

const NOT_APPLICABLE = ['abstract-class', 'already-converted', 'not-a-singleton'];

/** Converts a sample of the classes that a repository's tests load, every time from the untouched source. */
export async function* attempts(name, folder, { trials, classes, seed, only, isDone, node, judged }) {
  const { sources, tests, mostTests = Infinity, mostClasses = 10 } = REPOSITORIES[name];
  const workspace = new Workspace();
  const index = new PatternIndex();
  const refresh = () => workspace.refresh({ roots: [folder], openTexts: {} });
  refresh();
  const scripts = [...workspace.files()].filter(({ kind }) => kind === 'script').map(({ path }) => path);
  const relatedTests = createRelatedTests(folder, scripts, (file) => tests.test(file));
  const reached = classesOf(workspace).filter(({ path }) => {
    const file = relative(folder, path);
    if (!sources.test(file) || tests.test(file) || workspace.isTest(path)) return false;
    const { length } = relatedTests([path]);
    return length > 0 && length <= mostTests;
  });
  const chosen = reached.filter((found) => only?.includes(found.name) ?? true);
  const sample = only ? chosen : seededSample(reached, classes ?? mostClasses, seed);
  const judge = judged && createJudge(name, folder, node);

  async function attempt(trial, { path, name: className, position }) {
    const id = { repository: name, trial, className, file: relative(folder, path) };
    if (isDone(id)) return undefined;
    refresh();
    const planned = planOf(workspace, index, { path, className, position }, TRIALS[trial]);
    if (!planned) return undefined;
    const { status, changes, warnings, reasons } = await withFormatting(workspace, planned, () => {});
    const notes = notePerPlace(warnings ?? reasons).map(({ code, message, place }) => ({
      code,
      message,
      file: place && relative(folder, place.path),
      line: place && place.from.line + 1,
    }));
    const unformatted = changes && (await newlyUnformatted(folder, changes));
    const testFiles = changes && relatedTests(changes.map((change) => change.path));
    return { changes, testFiles, result: { ...id, status, notes, unformatted } };
  }

  for (const trial of trials) {
    // Conversions that change behaviour could hide each other's failures, so only the others share a run.
    const waiting = [];
    for (const found of TRIALS[trial].isRare ? chosen : sample) {
      const tried = await attempt(trial, found);
      if (!tried) continue;
      if (!judge || !tried.changes) yield tried.result;
      else if (TRIALS[trial].kept) waiting.push(tried);
      else yield* judgeTogether(judge, [tried]);
    }
    if (waiting.length > 0) yield* judgeTogether(judge, waiting);
  }
}

/** A trial with no conversion makes the class's first fix. Undefined where there is nothing to try. */
function planOf(workspace, index, request, { conversion, options }) {
  if (conversion) {
    const plan = planConversion(workspace, { ...request, conversion, options }, () => {});
    return plan.reasons?.some(({ code }) => NOT_APPLICABLE.includes(code)) ? undefined : plan;
  }
  const pattern = index
    .find(workspace, {}, () => {})
    .find(({ name, place }) => name === request.className && place.path === request.path);
  const finding = pattern?.findings.find(({ fix }) => fix);
  return finding && planFix(workspace, pattern, finding.code, () => {});
}
