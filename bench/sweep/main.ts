import { parseArgs } from 'node:util';
import { PROJECTS } from './projects';
import { CONVERSIONS, sweep } from './sweep';

const TARGETS = { singleton: 0.95, multiton: 0.95, pool: 0.6, factory: 0.95 };

const { values } = parseArgs({
  options: {
    project: { type: 'string', multiple: true, default: Object.keys(PROJECTS) },
    conversion: { type: 'string', multiple: true, default: CONVERSIONS },
    class: { type: 'string', multiple: true },
    classes: { type: 'string', default: '85' },
    seed: { type: 'string', default: '1' },
    'plan-only': { type: 'boolean', default: false },
    verbose: { type: 'boolean', default: false },
  },
});

const isFault = ({ outcome, code }) =>
  outcome === 'broken' || outcome === 'crashed' || code === 'compile-check';
const results = values.project.flatMap((project) => {
  const options = {
    classes: Number(values.classes),
    seed: Number(values.seed),
    conversions: values.conversion,
    only: values.class,
    judged: !values['plan-only'],
  };
  const ofProject = sweep(project, options);
  for (const result of ofProject.filter(
    (candidate) => isFault(candidate) || (values.verbose && candidate.outcome === 'refused'),
  )) {
    console.log(
      `${result.outcome}: ${result.conversion} of ${result.name} in ${project}/${result.file}\n  ${result.detail}`,
    );
  }
  console.log(`${project}: ${ofProject.length} conversions tried`);
  return ofProject;
});

function tally(group) {
  const count = (outcome) => group.filter((result) => result.outcome === outcome).length;
  const applicable = group.length - count('not applicable');
  const rate = count('converted') / applicable;
  return {
    applicable,
    converted: count('converted'),
    refused: count('refused'),
    broken: count('broken'),
    crashed: count('crashed'),
    rate,
  };
}

const groups = values.conversion.flatMap((conversion) =>
  [...values.project, 'all'].map((project) => ({
    conversion,
    project,
    ...tally(
      results.filter(
        (result) => result.conversion === conversion && (project === 'all' || result.project === project),
      ),
    ),
  })),
);
console.table(groups.map((group) => ({ ...group, rate: `${(group.rate * 100).toFixed(1)}%` })));

const reasons = {};
for (const { code, conversion } of results.filter((result) => result.code)) {
  reasons[code] ??= Object.fromEntries(values.conversion.map((name) => [name, 0]));
  reasons[code][conversion]++;
}
console.table(reasons);

const missed = groups.filter(
  ({ project, conversion, rate }) => project === 'all' && rate < TARGETS[conversion],
);
for (const { conversion } of missed)
  console.log(`${conversion} misses its target of ${TARGETS[conversion] * 100}%`);
if (values['plan-only']) console.log('Nothing was compiled, so nothing could be found broken.');
process.exitCode = missed.length > 0 || results.some(isFault) ? 1 : 0;
