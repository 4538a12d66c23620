import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { planConversion } from '../../src/engine/plan';
import { applyEdits } from '../../src/syntax/text-edits';
import { Workspace } from '../../src/project/workspace/workspace';
import { classesOf } from './classes';
import { copyProject } from './projects';

/** The files whose classes are converted: those that work without a browser or a GPU. */
export const SCOPES = {
  three:
    /\/src\/(?:math|core|geometries|extras|animation|cameras|objects|scenes|lights|materials(?!\/nodes))\//,
  rxjs: /\/src\/internal\//,
};

/**
 * Converts a package's classes one after the other, or `only` some, in a copy that holds the computation too, so that
 * its `new`s are rewritten like any others. Gives the results before and after, and how often each class was reused.
 */
export function compareBehaviour(project, conversion, only = undefined) {
  const folder = mkdtempSync(join(realpathSync(tmpdir()), 'behaviour-'));
  try {
    copyProject(project, folder);
    cpSync(join('bench', 'sweep', 'computations'), join(folder, 'computations'), { recursive: true });
    const before = compute(folder, project);
    const isChosen = ({ name, path }) => SCOPES[project].test(path) && (!only || only.includes(name));
    const { texts, ...outcomes } = convertInTurn(folder, conversion, isChosen);
    for (const [path, text] of Object.entries(texts)) writeFileSync(path, countingReuse(text));
    const after = compute(folder, project);
    return { ...outcomes, before: before.results, after: after.results, reused: after.reused };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function convertInTurn(folder, conversion, isChosen) {
  const workspace = new Workspace();
  const [texts, converted, refused] = [{}, [], []];
  workspace.refresh({ roots: [folder], openTexts: {} });
  for (const { path, name } of classesOf(workspace).filter(isChosen)) {
    const plan = planConversion(workspace, { path, className: name, conversion }, () => {});
    if (plan.status === 'refused') {
      refused.push({ name, message: plan.reasons[0].message });
      continue;
    }
    converted.push(name);
    for (const change of plan.changes) texts[change.path] = applyEdits(change.original, change.edits);
    workspace.refresh({ roots: [folder], openTexts: { ...texts } });
  }
  return { texts, converted, refused };
}

/** A run that reused nothing would prove nothing. */
function countingReuse(text) {
  return text.replace(/(\w+)\.#?(?:idle|sharedIdle)\d*\.pop\(\)/g, "globalThis.countReuse('$1', $&)");
}

const PRELUDE = `
  globalThis.reused = {};
  globalThis.countReuse = (name, idle) => (idle && (reused[name] = (reused[name] ?? 0) + 1), idle);
  { let state = 1; Math.random = () => (state = (state * 48271) % 2147483647) / 2147483647; }`;

function compute(folder, project) {
  const { outputFiles } = buildSync({
    entryPoints: [join(folder, 'computations', `${project}.mjs`)],
    bundle: true,
    write: false,
    platform: 'node',
    keepNames: true,
    banner: { js: PRELUDE },
    logLevel: 'error',
  });
  const options = { input: outputFiles[0].text, encoding: 'utf8', timeout: 120_000 } as const;
  return JSON.parse(execFileSync(process.execPath, ['-'], options));
}
