import { relative } from 'node:path';
import { PatternIndex } from '../../src/engine/scan/pattern-index';
import { Workspace } from '../../src/project/workspace/workspace';
import { isInjectable } from '../../src/refactorings/inject/descriptor';
import { judgeInBatches } from './batches';
import { classesOf, seededSample } from './classes';
import { openWithOwnCompiler } from './compiler';
import { createJudge } from './judge';
import { createLoadJudge } from './load-judge';
import { OPERATIONS } from './operations';

/** Refusals that are left out of the rates: there is nothing to convert. */
const NOT_APPLICABLE = ['abstract-class', 'already-converted', 'no-users'];

/** The warnings that say that a module may fail as it loads. */
const LOAD_WARNINGS = ['not-yet-initialized', 'import-cycle', 'earlier-construction'];

/** Applies operations to samples of a project's classes, every time from the untouched source. */
export function sweep(
  folder,
  {
    classes,
    seed,
    operations = Object.keys(OPERATIONS),
    only = undefined,
    spread = false,
    judged = true,
    tsconfig = undefined,
  },
) {
  const project = openWithOwnCompiler(folder, tsconfig);
  const workspace = new Workspace();
  workspace.refresh({ roots: [folder], openTexts: {} });
  const subjects = subjectsIn(workspace, new Set(project.names.map(project.pathOf)));
  const samples = Object.entries(subjects).flatMap(([kind, all]) =>
    (only ? all.filter(({ name }) => only.includes(name)) : seededSample(all, classes, seed)).map(
      (found) => ({ kind, found }),
    ),
  );
  const attempts = samples.flatMap(({ kind, found }, index) => {
    const fitting = operations.filter((operation) => OPERATIONS[operation].on === kind);
    // Plans of one class overlap, and so each costs a compile of its own.
    const chosen = spread ? fitting.filter((_, turn) => turn === index % fitting.length) : fitting;
    return chosen.flatMap((operation) => attempt(workspace, found, operation));
  });

  const ready = judged ? attempts.filter(({ plan }) => plan.status === 'ready') : [];
  const uncompiled = ready.length > 0 ? judgeInBatches(createJudge(project), ready) : new Map();
  const loadJudge = createLoadJudge(project);
  const compiled = ready.filter((tried) => !uncompiled.has(tried));
  const loadable = new Set(
    loadJudge.loadable(compiled.flatMap(({ plan }) => plan.changes)).map(project.pathOf),
  );
  const loaded = compiled.filter(({ plan }) => plan.changes.some(({ path }) => loadable.has(path)));
  const unloaded = judgeInBatches(loadJudge, loaded);

  return attempts.map((tried) => {
    const { plan, name, path, operation, cpuMs } = tried;
    const result = {
      operation,
      name,
      file: relative(folder, path),
      cpuMs,
      wasLoaded: loaded.includes(tried),
    };
    if (plan.status === 'crashed') return { ...result, outcome: 'crashed', detail: plan.stack };
    if (plan.status === 'refused') {
      const [{ code, message, place }] = plan.reasons;
      const detail = message + (place ? ` (${relative(folder, place.path)}:${place.from.line + 1})` : '');
      return {
        ...result,
        outcome: NOT_APPLICABLE.includes(code) ? 'not applicable' : 'refused',
        code,
        detail,
      };
    }
    const errors = uncompiled.get(tried) ?? unloaded.get(tried);
    if (!errors) return { ...result, outcome: 'converted' };
    const codes = [...new Set(plan.warnings.map(({ code }) => code))];
    const isForetold = unloaded.has(tried) && codes.some((code: string) => LOAD_WARNINGS.includes(code));
    const detail = [...errors.slice(0, 5), `Warnings: ${codes.join(', ') || 'none'}`].join('\n  ');
    return { ...result, outcome: isForetold ? 'warned' : 'broken', detail };
  });
}

/** Only in the files that the judge compiles. */
function subjectsIn(workspace, compiled) {
  const classes = classesOf(workspace).filter(({ path }) => compiled.has(path));
  const listed = new PatternIndex()
    .find(workspace, {}, () => {})
    .filter(({ place }) => compiled.has(place.path))
    .map((pattern) => {
      const { name, place } = pattern;
      const lineage = classes.find((found) => found.name === name)?.lineage ?? [name];
      return { pattern, name, lineage, path: place.path, position: place.from };
    });
  return {
    classes,
    singletons: listed.filter(({ pattern }) => pattern.pattern === 'singleton' && pattern.conversions),
    injectables: listed.filter(({ pattern }) => isInjectable(pattern)),
    findings: listed.flatMap((found) =>
      found.pattern.findings.filter(({ fix }) => fix).map(({ code }) => ({ ...found, code })),
    ),
  };
}

function attempt(workspace, found, operation) {
  const { result: plan, cpuMs } = withCpuTime(() => {
    try {
      return OPERATIONS[operation].plan(workspace, found);
    } catch (error) {
      return { status: 'crashed', stack: error.stack };
    }
  });
  return plan ? { ...found, operation, plan, cpuMs } : [];
}

export function withCpuTime(work) {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return { result, cpuMs: (user + system) / 1000 };
}
