// Processor time of one cold injection, against loading the whole project, finding the references and checking their files.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { Project } from 'ts-morph';
import { planConversion } from '../../src/engine/plan';
import { Workspace } from '../../src/project/workspace/workspace';

const [folder, file, className, job] = process.argv.slice(2);
const path = resolve(folder, file);

const JOBS = {
  inject() {
    const workspace = new Workspace();
    workspace.refresh({ roots: [resolve(folder)], openTexts: {} });
    const plan = planConversion(workspace, { path, className, conversion: 'inject' }, () => {});
    if (plan.status !== 'ready') throw new Error(plan.reasons[0].message);
    return plan.rewritten.calls;
  },
  'whole project'() {
    const project = new Project({ tsConfigFilePath: resolve(folder, 'tsconfig.json') });
    const references = project.getSourceFileOrThrow(path).getClassOrThrow(className).findReferencesAsNodes();
    for (const referring of new Set(references.map((node) => node.getSourceFile())))
      referring.getPreEmitDiagnostics();
    return references.length;
  },
};

if (job) {
  const before = process.cpuUsage();
  const uses = JOBS[job]();
  console.log(`${job}: ${(process.cpuUsage(before).user / 1e6).toFixed(1)} s, ${uses} uses`);
} else {
  for (const name of Object.keys(JOBS))
    execFileSync(process.execPath, [...process.execArgv, ...process.argv.slice(1), name], {
      stdio: 'inherit',
    });
}
