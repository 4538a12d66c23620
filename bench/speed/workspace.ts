import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { publishedPackage } from '../../test/support/packages';
import { projectFolder } from '../sweep/projects';
import { median } from './median';
import { row } from './report';

const cache = join(process.cwd(), '.cache', 'bench');

const MONACO_CLASSES = [
  { file: 'vs/base/common/stopwatch.js', name: 'StopWatch' },
  { file: 'vs/base/common/map.js', name: 'LRUCache' },
  { file: 'vs/base/common/async.js', name: 'Delayer' },
  { file: 'vs/base/common/linkedList.js', name: 'LinkedList' },
];

const MATRIX_CLASSES = [
  { file: 'src/models/room-member.ts', name: 'RoomMember' },
  { file: 'src/filter.ts', name: 'Filter' },
  { file: 'src/models/user.ts', name: 'User' },
  { file: 'src/models/room-state.ts', name: 'RoomState' },
];

/** The rows about planning and scanning, each the median of some runs. */
export function measureWorkspace(runs) {
  const script = join(cache, 'jobs.cjs');
  buildSync({
    entryPoints: ['bench/speed/jobs.ts'],
    outfile: script,
    bundle: true,
    platform: 'node',
    external: ['ts-morph'],
  });
  const run = ([job, input]) =>
    JSON.parse(
      execFileSync(process.execPath, ['--max-old-space-size=8192', script, job, JSON.stringify(input)], {
        encoding: 'utf8',
      }),
    );
  // The jobs take turns, so that a busy minute on the machine slows both sides of a ratio.
  const measure = (...jobs) => measureOver(runs, ...jobs);
  const measureOver = (count, ...jobs) => {
    const rounds = Array.from({ length: count }, () => jobs.map(run));
    return rounds[0].map((steps, job) =>
      steps.map((_, step) => medianRun(rounds.map((round) => round[job][step]))),
    );
  };

  const esm = join(publishedPackage('monaco-editor@0.58.0'), 'esm');
  const monaco = { root: esm, sources: esm, classes: MONACO_CLASSES };
  const folder = projectFolder('matrix');
  const matrix = { root: folder, tsconfig: join(folder, 'tsconfig.json'), classes: MATRIX_CLASSES };
  const copies = tenCopiesOf(esm);
  const tenfold = {
    root: copies,
    sources: copies,
    classes: [{ ...MONACO_CLASSES[0], file: `0/${MONACO_CLASSES[0].file}` }],
  };

  const [[monacoBaseline], [monacoFirst, ...monacoNext]] = measure(
    ['loadEverything', monaco],
    ['plan', monaco],
  );
  // A difference of two times is noisier than either.
  const [[singlePlan], [tenfoldPlan], [search], [tenfoldSearch]] = measureOver(
    runs * 5,
    ['plan', { ...monaco, classes: MONACO_CLASSES.slice(0, 1) }],
    ['plan', tenfold],
    ['searchText', monaco],
    ['searchText', tenfold],
  );
  const [[matrixBaseline], [matrixFirst, ...matrixNext]] = measure(
    ['loadEverything', matrix],
    ['plan', matrix],
  );
  // This ratio is close to its target, and single runs differ by a third.
  const [[parsing], [scan, update]] = measureOver(runs * 5, ['parseEverything', monaco], ['scan', monaco]);
  const [[tenfoldScan]] = measure(['scan', tenfold]);
  return [
    row('First plan, monaco-editor', monacoFirst, monacoBaseline, { faster: 4, leaner: 3 }),
    row('Next plan, monaco-editor', medianRun(monacoNext), monacoBaseline, { faster: 10 }),
    row('First plan, matrix-js-sdk', matrixFirst, matrixBaseline, { faster: 2 }),
    row('Next plan, matrix-js-sdk', medianRun(matrixNext), matrixBaseline, { faster: 4 }),
    row('First scan, monaco-editor', scan, parsing, { faster: 3 }),
    row('Update after one edit', update, scan, { faster: 50 }),
    row('Scan of ten times the files', tenfoldScan, scan, { slower: 11 }),
    // A plan searches for imports as well as for the name, and looks at each file's date: two searches' worth.
    row(
      'Growth of a plan, ten times the files',
      { ...tenfoldPlan, ms: tenfoldPlan.ms - singlePlan.ms },
      { ms: tenfoldSearch.ms - search.ms },
      { slower: 2 },
    ),
  ];
}

function medianRun(results) {
  return median(results, ({ ms }) => ms);
}

function tenCopiesOf(folder) {
  const copies = join(cache, 'monaco-tenfold');
  if (!existsSync(copies)) {
    for (let copy = 0; copy < 10; copy++)
      cpSync(folder, join(`${copies}-partial`, String(copy)), { recursive: true });
    renameSync(`${copies}-partial`, copies);
  }
  return copies;
}
