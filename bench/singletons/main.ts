// Asks for a plain class and for the test seam of every class that the explorer lists as a singleton.
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { planConversion } from '../../src/engine/plan';
import { PatternIndex } from '../../src/engine/scan/pattern-index';
import { Workspace } from '../../src/project/workspace/workspace';
import { publishedPackage } from '../../test/support/packages';
import { PACKAGES } from '../detection/packages';
import { createJudge } from './judge';

const TARGET = 0.9;

const { values, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: { 'plan-only': { type: 'boolean', default: false } },
});

/** Refusals that name no construct of the class. */
const VAGUE = ['not-a-singleton', 'compile-check'];

function attempt({ workspace, root, newErrors }, { name, place }, conversion, options) {
  try {
    const request = { path: place.path, className: name, position: place.from, conversion, options };
    const plan = planConversion(workspace, request, () => {});
    if (plan.status === 'refused') {
      const [{ code, message, place: at }] = plan.reasons;
      const detail = `${code}: ${message} (${relative(root, at.path)}:${at.from.line + 1})`;
      return { outcome: VAGUE.includes(code) ? 'vague' : 'refused', detail };
    }
    // A caller that was missed would be in a file that the plan leaves alone.
    const errors = newErrors(plan.changes, conversion === 'plain' ? [`${name}.`] : []);
    return errors.length > 0
      ? { outcome: 'broken', detail: errors.join('\n    ') }
      : { outcome: 'converted' };
  } catch (error) {
    return { outcome: 'crashed', detail: error.stack };
  }
}

function measure({ spec, folder }) {
  const root = join(publishedPackage(spec), folder);
  const workspace = new Workspace();
  workspace.refresh({ roots: [root], openTexts: {} });
  const listed = new PatternIndex()
    .find(workspace, {}, () => {})
    .filter(({ pattern, isClass }) => pattern === 'singleton' && isClass);
  const project = { workspace, root, newErrors: values['plan-only'] ? () => [] : createJudge(workspace) };
  const results = listed.map((found) => {
    // The scan gives this list, which may be empty, to every class that keeps its own instance.
    const keepsInstance = found.conversions !== undefined;
    const plain = attempt(project, found, 'plain', {});
    const seam = keepsInstance ? attempt(project, found, 'singleton', { testSeam: true }) : undefined;
    for (const [label, result] of Object.entries({ plain, seam }))
      if (result?.detail && (keepsInstance || result.outcome !== 'refused'))
        console.log(`  ${found.name}, ${label}, ${result.outcome}\n    ${result.detail}`);
    return { keepsInstance, plain: plain.outcome, seam: seam?.outcome };
  });
  console.log(spec, JSON.stringify(tally(results)));
  return results;
}

function tally(results) {
  const keepers = results.filter(({ keepsInstance }) => keepsInstance);
  const count = (outcome) => results.filter(({ plain, seam }) => [plain, seam].includes(outcome)).length;
  return {
    listed: results.length,
    keepInstance: keepers.length,
    plain: keepers.filter(({ plain }) => plain === 'converted').length,
    seam: keepers.filter(({ seam }) => seam === 'converted').length,
    both: keepers.filter(({ plain, seam }) => plain === 'converted' && seam === 'converted').length,
    vague: count('vague'),
    broken: count('broken'),
    crashed: count('crashed'),
  };
}

const packages = PACKAGES.filter(
  ({ spec }) => wanted.length === 0 || wanted.some((part) => spec.includes(part)),
);
if (packages.length === 0) {
  console.error("Usage: npx tsx bench/singletons/main.ts [--plan-only] [parts of packages' names]");
  process.exit(2);
}

const total = tally(packages.flatMap(measure));
const met = total.both >= TARGET * total.keepInstance && total.vague + total.broken + total.crashed === 0;
console.log('Total', total);
console.log(`Target of ${TARGET * 100}% and no fault: ${met ? 'met' : 'missed'}`);
if (values['plan-only']) console.log("Only the product's own check compiled the plans.");
process.exitCode = met ? 0 : 1;
