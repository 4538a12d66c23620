import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';

import { parseArgs } from 'node:util';
import { bundle } from '../../scripts/lib/bundle.mjs';
import { scratchFolder } from '../../scripts/lib/scratch.mjs';
import { suites } from '../../scripts/lib/suites.mjs';
import { median } from './median';
import { measurePool } from './pool';
import { measurePoolAsync } from './pool-async';
import { limitRow, row } from './report';
import { measureMatrixPlans, measureMonacoPlans, measureScans } from './workspace';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' }, cpu: { type: 'boolean', default: false } },
});

const bundled = (measure) => async () => {
  await bundle({ minify: true });
  return measure({ runs: Number(values.runs), clock: values.cpu ? 'cpu' : 'wall' });
};

const parts = {
  monaco: bundled(measureMonacoPlans),
  matrix: bundled(measureMatrixPlans),
  scan: bundled(measureScans),

  async pool() {
    const { rows, sizes } = measurePool();
    console.table(sizes);
    const against = ({ workload, snippetNs, genericPoolNs, tarnNs }) => [
      row(
        `pool-async, ${workload}, against generic-pool`,
        { ns: snippetNs },
        { ns: genericPoolNs },
        { faster: 1 },
      ),
      row(`pool-async, ${workload}, against tarn`, { ns: snippetNs }, { ns: tarnNs }, { faster: 1 }),
    ];
    return [...rows, ...(await measurePoolAsync()).flatMap(against)];
  },

  // Last, because driving the browser leaves promise hooks on, which slow every later `await`.
  async editor() {
    // What happens once gives one sample for each start of the editor, and a busy processor stretches some.
    const starts = [];
    for (let start = 0; start < 3 * Number(values.runs); start++) {
      const { failed } = await suites.editor(scratchFolder('bench'), [], 'bench/speed/editor');
      if (failed > 0) throw new Error('The measurement in the editor failed.');
      starts.push(JSON.parse(readFileSync('.cache/host-time.json', 'utf8')));
    }
    console.table(starts);
    const medianOf = (name) => median(starts.map((times) => times[name]));
    console.log(`The first Refactor menu, which starts the worker: ${medianOf('firstMenu').toFixed(1)} ms`);
    return [
      limitRow('Activation', medianOf('activation'), 20),
      limitRow('Light bulb, 50,000 lines', medianOf('lightBulb'), 5),
      limitRow('The first, as the file opens', medianOf('firstLightBulb'), 5),
      limitRow('Refactor menu, 50,000 lines', medianOf('menu'), 5),
      limitRow('A keystroke with diagnostics, 2,000 lines', medianOf('keystrokeAlone'), 5),
      limitRow('The same with the Patterns view open', medianOf('keystrokeWithView'), 5),
    ];
  },
};

async function main() {
  const unknown = positionals.find((name) => !(name in parts));
  if (unknown)
    throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(parts).join(', ')}.`);
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
  const rows = [];
  for (const [name, measure] of Object.entries(parts))
    if (positionals.length === 0 || positionals.includes(name)) rows.push(...(await measure()));
  console.table(rows);
  process.exitCode = rows.every(({ met }) => met) ? 0 : 1;
}

void main();
