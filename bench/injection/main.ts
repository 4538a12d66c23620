import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureEditorNode } from '../../scripts/lib/install-node.mjs';
import { APPLICATIONS, copyOf } from './applications';
import { injectAll, singletonsIn, usersFirst } from './inject-all';
import { newCompileErrors, newTestFailures } from './judge';

const LEAST_INJECTED = 0.85;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    wiring: { type: 'string', default: 'default' },
    step: { type: 'string', multiple: true, default: ['plan', 'compile', 'test'] },
    /** No injection is started after this many seconds. A later run goes on from there. */
    seconds: { type: 'string', default: 'Infinity' },
    verbose: { type: 'boolean', default: false },
  },
});
const deadline = Date.now() + Number(values.seconds) * 1000;

const countGone = (results) => results.filter(({ isGone }) => isGone).length;
const waitsForAnother = ({ notes }) => notes.some(({ message }) => message.includes('and then this again'));

/** What is known of a copy is kept in it. Delete .cache/applications to start again. */
function measure(name, clone) {
  const folder = copyOf(name, clone, values.wiring);
  const path = join(folder, '.git', 'results.json');
  const listed = () =>
    values.wiring === 'root' ? usersFirst(folder, singletonsIn(folder)) : singletonsIn(folder);
  const record = existsSync(path)
    ? JSON.parse(readFileSync(path, 'utf8'))
    : { singletons: listed(), results: [] };
  const save = () => writeFileSync(path, JSON.stringify(record));
  const isDue = (step) => values.step.includes(step) && Date.now() < deadline;
  const plan = (singletons, note) => {
    for (const result of isDue('plan') ? injectAll(folder, singletons, values.wiring) : []) {
      note(result);
      Object.assign(record, { errors: undefined, tests: undefined });
      save();
      if (!isDue('plan')) break;
    }
  };
  plan(record.singletons.slice(record.results.length), (result) => record.results.push(result));
  // A warning says to inject again once the singleton that needs this one is gone.
  while (values.wiring === 'root' && isDue('plan') && record.goneBeforeRound !== countGone(record.results)) {
    record.goneBeforeRound = countGone(record.results);
    plan(record.goneBeforeRound > 0 ? record.results.filter(waitsForAnother) : [], (result) => {
      const earlier = record.results.find(({ name, file }) => name === result.name && file === result.file);
      Object.assign(earlier, result, result.status === 'refused' ? { status: earlier.status } : {});
    });
  }
  if (isDue('compile')) record.errors ??= newCompileErrors(copyOf(name, clone, 'untouched'), folder);
  save();
  if (isDue('test'))
    record.tests ??= newTestFailures(name, copyOf(name, clone, 'untouched'), folder, ensureEditorNode());
  save();
  return record;
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function rowOf({ singletons, results, errors, tests }) {
  return {
    listed: singletons.length,
    tried: results.length,
    changed: results.filter(({ status }) => status === 'ready').length,
    crashed: results.filter(({ status }) => status === 'crashed').length,
    ...(values.wiring === 'root'
      ? { gone: countGone(results) }
      : {
          injected: sum(results.map(({ injected }) => injected)),
          left: sum(results.flatMap(({ left }) => left.map(({ uses }) => uses))),
        }),
    'new errors': errors?.length,
    'tests passed': tests?.passed,
    'newly fail': tests?.failed.length,
  };
}

const rows = {};
const reasons = {};
for (const [name, clone] of positionals.map((given) => given.split('='))) {
  if (!APPLICATIONS[name] || !clone)
    throw new Error(`Give NAME=CLONE, with a name among ${Object.keys(APPLICATIONS).join(', ')}.`);
  const record = measure(name, clone);
  rows[name] = rowOf(record);
  for (const { name: singleton, notes, left } of record.results) {
    for (const { code, message, at } of notes)
      if (values.verbose || code === 'crash') console.log(`${singleton}: ${code} ${at} ${message}`);
    for (const { why, uses } of left) reasons[why] = (reasons[why] ?? 0) + uses;
  }
  for (const error of record.errors ?? []) console.log(`${name}: ${error}`);
  for (const { file, name: test, error } of record.tests?.failed ?? [])
    console.log(`${name}: ${file}: ${test}: ${error.slice(0, 300)}`);
}
const total = (column) => sum(Object.values(rows).map((row) => row[column] ?? 0));
console.table(rows);
if (values.wiring === 'default') console.table(reasons);
const isTooFew =
  values.wiring === 'default' && total('injected') < LEAST_INJECTED * (total('injected') + total('left'));
if (isTooFew) console.log(`Fewer than ${LEAST_INJECTED * 100}% of the uses were injected.`);
process.exitCode = isTooFew || total('crashed') + total('new errors') + total('newly fail') > 0 ? 1 : 0;
