import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { ensureEditorNode } from '../../scripts/lib/install-node.mjs';
import { attempts, TRIALS } from './attempts';
import { describe, summarize } from './report';
import { checkOut, REPOSITORIES } from './repositories';

const { values } = parseArgs({
  options: {
    /** NAME, or NAME=PATH to take it from a clone. */
    repository: { type: 'string', multiple: true, default: Object.keys(REPOSITORIES) },
    trial: { type: 'string', multiple: true, default: Object.keys(TRIALS) },
    class: { type: 'string', multiple: true },
    classes: { type: 'string' },
    seed: { type: 'string', default: '1' },
    /** A file that gets a line for each result. A later run with the same file goes on from there. */
    results: { type: 'string' },
    /** No conversion is started after this many seconds. */
    seconds: { type: 'string', default: 'Infinity' },
    'plan-only': { type: 'boolean', default: false },
    verbose: { type: 'boolean', default: false },
  },
});

async function main() {
  const deadline = Date.now() + Number(values.seconds) * 1000;
  const lines =
    values.results && existsSync(values.results) ? readFileSync(values.results, 'utf8').split('\n') : [];
  const results = lines.filter(Boolean).map((line) => JSON.parse(line));
  const options = {
    trials: values.trial,
    classes: values.classes && Number(values.classes),
    seed: Number(values.seed),
    only: values.class,
    judged: !values['plan-only'],
    // The repositories ask for a newer Node than this project does.
    node: ensureEditorNode(),
    isDone: (id) =>
      Date.now() > deadline || results.some((done) => Object.keys(id).every((key) => done[key] === id[key])),
  };
  for (const [name, source] of values.repository.map((given) => given.split('='))) {
    if (!REPOSITORIES[name])
      throw new Error(`There is no repository ${name}. Use ${Object.keys(REPOSITORIES).join(', ')}.`);
    for await (const result of attempts(name, checkOut(name, source), options)) {
      results.push(result);
      if (values.results) appendFileSync(values.results, `${JSON.stringify(result)}\n`);
      for (const line of describe(result, values.verbose)) console.log(line);
    }
  }
  if (Date.now() > deadline) console.log('The time ran out. Run it again with the same --results to go on.');
  if (options.judged) process.exitCode = summarize(results) ? 0 : 1;
}

void main();
