// Each job runs in a process of its own, so that it starts cold and its peak memory is its own.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { WorkerClient } from '../../src/worker/client';
import { median } from './median';

const [name, input, clock] = process.argv.slice(2);

/** The processor time is that of all threads. */
function now() {
  const { user, system } = process.cpuUsage();
  return clock === 'cpu' ? (user + system) / 1000 : performance.now();
}

async function timed(work) {
  const start = now();
  const result = await work();
  return { ms: now() - start, mb: process.resourceUsage().maxRSS / 1024, result };
}

const startWorker = () => new WorkerClient(join(process.cwd(), 'dist'));

function timedScan(worker, { root, indexFile }, openTexts = {}, changedPaths = undefined) {
  const job = { state: { roots: [root], openTexts }, exclusions: {}, indexFile, changedPaths };
  return timed(async () => (await worker.call('findPatterns', job)).length);
}

const jobs = {
  loadEverything: ({ root, sources, tsconfig, classes: [{ file, name }] }) =>
    timed(async () => {
      const { checkWholeProject } = await import('./whole-project');
      return checkWholeProject({ tsconfig, sources }, join(root, file), name);
    }),

  /** The least that a scan with a parser can cost: no JSDoc, no parents, and each tree is dropped. */
  bareParse({ listFile }) {
    const paths = JSON.parse(readFileSync(listFile, 'utf8'));
    return timed(async () => {
      const { ts } = await import('ts-morph');
      const options = {
        languageVersion: ts.ScriptTarget.Latest,
        jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
      };
      for (const path of paths) ts.createSourceFile(path, readFileSync(path, 'utf8'), options);
      return paths.length;
    });
  },

  async plan({ root, classes }) {
    const worker = startWorker();
    const plans = [];
    for (const { file, name } of classes) {
      const request = { path: join(root, file), className: name, conversion: 'singleton' } as const;
      plans.push(
        await timed(async () => {
          const { plan } = await worker.call('plan', { state: { roots: [root], openTexts: {} }, request });
          if (plan.status !== 'ready') throw new Error(`${name} was refused: ${plan.reasons[0].message}`);
          return plan.rewritten.calls;
        }),
      );
    }
    worker.dispose();
    return plans;
  },

  async firstScan(workspace) {
    rmSync(workspace.indexFile, { force: true });
    return jobs.reopenedScan(workspace);
  },

  /** A new worker, with whatever index the last one stored. */
  async reopenedScan(workspace) {
    const worker = startWorker();
    const found = await timedScan(worker, workspace);
    worker.dispose();
    return found;
  },

  async update(workspace) {
    const worker = startWorker();
    const {
      root,
      classes: [{ file }],
    } = workspace;
    const scan = (openTexts, changedPaths = undefined) =>
      timedScan(worker, workspace, openTexts, changedPaths);
    const first = await scan({});
    const path = join(root, file);
    const updates = [];
    for (let edit = 0; edit < 5; edit++) {
      const update = await scan(
        {
          [path]: `${readFileSync(path, 'utf8')}\nexport class Added${edit} { static instance = new Added${edit}(); }`,
        },
        [],
      );
      if (update.result !== first.result + 1) throw new Error('The update did not find the added singleton.');
      updates.push(update);
    }
    worker.dispose();
    return median(updates, ({ ms }) => ms);
  },
};

void jobs[name](JSON.parse(input)).then((result) => console.log(JSON.stringify([result].flat())));
