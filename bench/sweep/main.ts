import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { checkWholeProject } from '../speed/whole-project';
import { OPERATIONS } from './operations';
import { projectFolder, PROJECTS } from './projects';
import { sweep, withCpuTime } from './sweep';

const { values } = parseArgs({
  options: {
    project: { type: 'string', multiple: true },
    folder: { type: 'string', multiple: true, default: [] },
    tsconfig: { type: 'string' },
    operation: { type: 'string', multiple: true, default: Object.keys(OPERATIONS) },
    class: { type: 'string', multiple: true },
    classes: { type: 'string' },
    seed: { type: 'string', default: '1' },
    spread: { type: 'boolean', default: false },
    'plan-only': { type: 'boolean', default: false },
    verbose: { type: 'boolean', default: false },
  },
});

function requireKnown(noun, names, known) {
  const unknown = names.find((name) => !Object.hasOwn(known, name));
  if (unknown === undefined) return;
  console.error(`There is no ${noun} "${unknown}". Choose from ${Object.keys(known).join(', ')}.`);
  process.exit(2);
}

const named = values.project ?? (values.folder.length > 0 ? [] : Object.keys(PROJECTS));
requireKnown('project', named, PROJECTS);
requireKnown('operation', values.operation, OPERATIONS);

const isFault = ({ outcome, code }) =>
  outcome === 'broken' || outcome === 'crashed' || code === 'compile-check';

const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;

function baselineOf(folder, { file, name }) {
  const tsconfig = join(folder, values.tsconfig ?? 'tsconfig.json');
  const project = { tsconfig: existsSync(tsconfig) && tsconfig, sources: folder };
  return withCpuTime(() => checkWholeProject(project, join(folder, file), name)).cpuMs;
}

function sweepOne(project, folder) {
  const spreadOver = values.class ? undefined : PROJECTS[project]?.spreadOver;
  const results = sweep(folder, {
    classes: Number(values.classes ?? spreadOver ?? 40),
    seed: Number(values.seed),
    operations: values.operation,
    spread: values.spread || spreadOver !== undefined,
    only: values.class,
    judged: !values['plan-only'],
    tsconfig: values.tsconfig,
  });
  for (const result of results) {
    const { outcome, operation, name, file, detail } = result;
    if (isFault(result) || outcome === 'warned' || (values.verbose && outcome === 'refused'))
      console.log(`${outcome}: ${operation} of ${name} in ${project}/${file}\n  ${detail}`);
  }
  console.log(`${project}: ${results.length} plans. The slowest, in processor time:`);
  for (const result of results.toSorted((a, b) => b.cpuMs - a.cpuMs).slice(0, 2))
    console.log(
      `  ${result.operation} of ${result.name}: ${seconds(result.cpuMs)}, against ${seconds(baselineOf(folder, result))}`,
    );
  return results.map((result) => ({ ...result, project }));
}

const results = [
  ...named.flatMap((name) => sweepOne(name, projectFolder(name))),
  ...values.folder.flatMap((folder) => sweepOne(basename(resolve(folder)), resolve(folder))),
];

function tally(group) {
  const count = (outcome) => group.filter((result) => result.outcome === outcome).length;
  const applicable = group.length - count('not applicable');
  return {
    applicable,
    ...Object.fromEntries(
      ['converted', 'refused', 'warned', 'broken', 'crashed'].map((outcome) => [outcome, count(outcome)]),
    ),
    loaded: group.filter(({ wasLoaded }) => wasLoaded).length,
    percent: Math.round((1000 * count('converted')) / applicable) / 10,
  };
}

function talliesBy(field, names) {
  const groups = names.map((name) => [name, results.filter((result) => result[field] === name)]);
  return Object.fromEntries(
    groups.flatMap(([name, group]) => (group.length > 0 ? [[name, tally(group)]] : [])),
  );
}

const byOperation = talliesBy('operation', values.operation);
console.table(byOperation);
console.table({
  ...talliesBy('project', [...new Set(results.map(({ project }) => project))]),
  all: tally(results),
});

const reasons = {};
for (const { code } of results.filter((result) => result.code)) reasons[code] = (reasons[code] ?? 0) + 1;
console.table(reasons);

const missed = Object.keys(byOperation).filter(
  (name) => byOperation[name].percent < 100 * OPERATIONS[name].target,
);
for (const name of missed) console.log(`${name} misses its target of ${OPERATIONS[name].target * 100}%`);
if (values['plan-only']) console.log('Nothing was compiled, so nothing could be found broken.');
process.exitCode = missed.length > 0 || results.some(isFault) ? 1 : 0;
