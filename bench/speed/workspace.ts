import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { createRoles, scannableTextOf } from '../../src/engine/scan/scanned-files';
import { openProject } from '../../src/project/project';
import { Workspace } from '../../src/project/workspace/workspace';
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

function monaco() {
  const esm = join(publishedPackage('monaco-editor@0.58.0'), 'esm');
  return { root: esm, sources: esm, classes: MONACO_CLASSES, indexFile: join(cache, 'monaco.index') };
}

export function measureMonacoPlans(settings) {
  return planRows('monaco-editor', monaco(), { first: 4, next: 10 }, settings);
}

export function measureMatrixPlans(settings) {
  const root = projectFolder('matrix');
  const matrix = { root, tsconfig: join(root, 'tsconfig.json'), classes: MATRIX_CLASSES };
  return planRows('matrix-js-sdk', matrix, { first: 1.5, next: 4 }, settings);
}

function planRows(name, workspace, targets, settings) {
  const [[baseline], [first, ...next]] = measure(
    settings,
    ['loadEverything', workspace],
    ['plan', workspace],
  );
  return [
    row(`First plan, ${name}`, first, baseline, { faster: targets.first }),
    row(`Next plan, ${name}`, medianRun(next), baseline, { faster: targets.next }),
  ];
}

export function measureScans(settings) {
  const single = monaco();
  const copies = tenCopiesOf(single.root);
  const [[parsing], [first], [reopened], [update], [tenfold]] = measure(
    settings,
    ['bareParse', { listFile: listScannedFiles(single.root) }],
    ['firstScan', single],
    ['reopenedScan', single],
    ['update', single],
    ['firstScan', { root: copies, indexFile: join(cache, 'monaco-tenfold.index') }],
  );
  assert.equal(reopened.result, first.result, 'The stored index gives other patterns.');
  assert.equal(tenfold.result, first.result * 10, 'Ten copies do not give ten times the patterns.');
  return [
    row('First scan, monaco-editor', first, parsing, { slower: 2 }),
    row('Reopened window', reopened, first, { faster: 5 }),
    row('Update after one edit', update, first, { faster: 50 }),
    row('Scan of ten times the files', tenfold, first, { slower: 11 }),
  ];
}

/** The baseline parses the files that the scan reads, and none that it leaves out as a bundle. */
function listScannedFiles(root) {
  const workspace = new Workspace();
  workspace.refresh({ roots: [root], openTexts: {} });
  const roleOf = createRoles(
    openProject(workspace, () => {}),
    {},
    [],
  );
  const files = [...workspace.files()].filter(({ path }) => ['source', 'test'].includes(roleOf(path)));
  const listFile = join(cache, 'scanned.json');
  writeFileSync(
    listFile,
    JSON.stringify(files.filter((file) => scannableTextOf(file) !== undefined).map(({ path }) => path)),
  );
  return listFile;
}

/** For each step of each job, its median run. The jobs take turns, so that a busy minute slows both sides of a ratio. */
function measure({ runs, clock }, ...jobs) {
  const script = join(cache, 'jobs.cjs');
  buildSync({
    entryPoints: ['bench/speed/jobs.ts'],
    outfile: script,
    bundle: true,
    platform: 'node',
    external: ['ts-morph'],
  });
  const run = ([job, input]) => {
    const args = ['--max-old-space-size=8192', script, job, JSON.stringify(input), clock];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  };
  const rounds = Array.from({ length: runs }, () => jobs.map(run));
  return rounds[0].map((steps, job) =>
    steps.map((_, step) => medianRun(rounds.map((round) => round[job][step]))),
  );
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
