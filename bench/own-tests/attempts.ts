import { relative } from 'node:path';
import { withFormatting } from '../../src/engine/formatting/format';
import { planConversion } from '../../src/engine/plan';
import { planFix } from '../../src/engine/plan-fix';
import { PatternIndex } from '../../src/engine/scan/pattern-index';
import { Workspace } from '../../src/project/workspace/workspace';
import { classesOf, seededSample } from '../sweep/classes';
import { createJudge } from './judge';
import { createRelatedTests } from './related';
import { REPOSITORIES } from './repositories';

/**
 * What is tried on each class. `kept` says that no test may fail; the others change what the program does.
 */
export const TRIALS = {
  factory: { conversion: 'factory', kept: true },
  pool: { conversion: 'pool', kept: true },
  fix: { kept: true },
  singleton: { conversion: 'singleton' },
  multiton: { conversion: 'multiton' },
  plain: { conversion: 'plain' },
};

const NOT_APPLICABLE = ['abstract-class', 'already-converted', 'not-a-singleton'];

/** Converts a sample of the classes that a repository's tests load, every time from the untouched source. */
export async function* attempts(name, folder, { trials, classes, seed, only, isDone, node, judged }) {
  const { sources, tests } = REPOSITORIES[name];
  const workspace = new Workspace();
  const index = new PatternIndex();
  const refresh = () => workspace.refresh({ roots: [folder], openTexts: {} });
  refresh();
  const scripts = [...workspace.files()].filter(({ kind }) => kind === 'script').map(({ path }) => path);
  const relatedTests = createRelatedTests(folder, scripts, (file) => tests.test(file));
  const reached = classesOf(workspace).filter(({ path }) => {
    const file = relative(folder, path);
    return (
      sources.test(file) && !tests.test(file) && !workspace.isTest(path) && relatedTests([path]).length > 0
    );
  });
  const sample = only
    ? reached.filter((found) => only.includes(found.name))
    : seededSample(reached, classes, seed);
  const judge = judged && createJudge(name, folder, node);

  for (const { path, name: className, position } of sample)
    for (const trial of trials) {
      const id = { repository: name, trial, className, file: relative(folder, path) };
      if (isDone(id)) continue;
      refresh();
      const planned = planOf(workspace, index, { path, className, position }, TRIALS[trial]);
      if (!planned) continue;
      const plan = await withFormatting(workspace, planned, () => {});
      const notes = (plan.warnings ?? plan.reasons).map(({ code, message, place }) => ({
        code,
        message,
        file: place && relative(folder, place.path),
        line: place && place.from.line + 1,
      }));
      const verdict =
        plan.status === 'ready' &&
        judge &&
        judge(plan.changes, relatedTests(plan.changes.map((change) => change.path)));
      yield { ...id, status: plan.status, notes, ...verdict };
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
