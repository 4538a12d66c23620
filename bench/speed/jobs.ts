// Each job runs in a process of its own, so that it starts cold and its peak memory is its own.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { WorkerClient } from '../../src/worker/client';

async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { ms: performance.now() - start, mb: process.resourceUsage().maxRSS / 1024, result };
}

function scriptsIn(folder) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => /(?<!\.d)\.[jt]sx?$/.test(path))
    .map((path) => join(folder, path));
}

const startWorker = () => new WorkerClient(join(process.cwd(), 'dist'));

const jobs = {
  /** What a plan would cost the plain way: load everything, find the references, check the files that have them. */
  loadEverything: ({ root, sources, tsconfig, classes: [{ file, name }] }) =>
    timed(async () => {
      const { Project } = await import('ts-morph');
      const project = new Project(
        tsconfig ? { tsConfigFilePath: tsconfig } : { compilerOptions: { allowJs: true, checkJs: true } },
      );
      if (!tsconfig) for (const path of scriptsIn(sources)) project.addSourceFileAtPath(path);
      const references = project
        .getSourceFileOrThrow(join(root, file))
        .getClassOrThrow(name)
        .findReferencesAsNodes();
      for (const referring of new Set(references.map((node) => node.getSourceFile())))
        referring.getPreEmitDiagnostics();
      return references.length;
    }),

  parseEverything: ({ sources }) =>
    timed(async () => {
      const { Project } = await import('ts-morph');
      const project = new Project({ compilerOptions: { allowJs: true } });
      return scriptsIn(sources).map((path) => project.addSourceFileAtPath(path)).length;
    }),

  searchText: ({ sources, classes: [{ name }] }) =>
    timed(() => scriptsIn(sources).filter((path) => readFileSync(path, 'utf8').includes(name)).length),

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

  async scan({ root, classes: [{ file }] }) {
    const worker = startWorker();
    const scan = (openTexts, changedPaths = undefined) =>
      timed(
        async () =>
          (
            await worker.call('findPatterns', {
              state: { roots: [root], openTexts },
              exclusions: {},
              changedPaths,
            })
          ).length,
      );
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
    return [first, updates.sort((a, b) => a.ms - b.ms)[2]];
  },
};

const [name, input] = process.argv.slice(2);
void jobs[name](JSON.parse(input)).then((result) => console.log(JSON.stringify([result].flat())));
