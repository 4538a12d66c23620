import { relative } from 'node:path';
import { planConversion } from '../../src/engine/plan';
import { Workspace } from '../../src/project/workspace/workspace';
import { judgeInBatches } from './batches';
import { classesOf, seededSample } from './classes';
import { createJudge } from './judge';
import { projectFolder } from './projects';

export const CONVERSIONS = ['singleton', 'multiton', 'pool', 'factory'];

/** Refusals that are left out of the rates: there is nothing to convert. */
const NOT_APPLICABLE = ['abstract-class', 'already-converted'];

/** Converts each of a sample of a project's classes, every time from the untouched source. */
export function sweep(
  project,
  { classes, seed, conversions = CONVERSIONS, only = undefined, judged = true },
) {
  const folder = projectFolder(project);
  const workspace = new Workspace();
  workspace.refresh({ roots: [folder], openTexts: {} });
  const all = classesOf(workspace);
  const sample = only ? all.filter(({ name }) => only.includes(name)) : seededSample(all, classes, seed);
  const attempts = conversions.flatMap((conversion) =>
    sample.map((found) => ({ ...found, conversion, plan: attempt(workspace, found, conversion) })),
  );
  const ready = attempts.filter(({ plan }) => plan.status === 'ready');
  const broken = judged ? judgeInBatches(createJudge(folder), ready) : new Map();

  return attempts.map((tried) => {
    const { plan, name, path, conversion } = tried;
    const result = { project, conversion, name, file: relative(folder, path) };
    if (plan.status === 'crashed') return { ...result, outcome: 'crashed', detail: plan.stack };
    if (broken.has(tried)) return { ...result, outcome: 'broken', detail: broken.get(tried).join('\n') };
    if (plan.status === 'ready') return { ...result, outcome: 'converted' };
    const [{ code, message, place }] = plan.reasons;
    const detail = `${message} (${relative(folder, place.path)}:${place.from.line + 1})`;
    return { ...result, outcome: NOT_APPLICABLE.includes(code) ? 'not applicable' : 'refused', code, detail };
  });
}

function attempt(workspace, { path, name, position }, conversion) {
  try {
    return planConversion(workspace, { path, className: name, position, conversion }, () => {});
  } catch (error) {
    return { status: 'crashed', stack: error.stack };
  }
}
