// a.ts imports b.ts, whose top level runs A.getInstance()
import { posix } from 'node:path';
import { stepsFrom, wayTo, type Step } from '../analysis/dependencies/calls';
import { requestsIn } from '../analysis/dependencies/instance-uses';
import { moduleGraphOf } from '../analysis/dependencies/module-graph';
import type { Survey } from '../analysis/dependencies/survey';
import { groupBy } from '../syntax/group-by';
import { memoize } from '../syntax/memoize';
import type { Rule } from './rule';

/** In a longer cycle, it takes an entry point with the wrong order to make a warning. */
const SHORT_CHAIN = 3;

export const loadCycle: Rule = {
  code: 'load-cycle',
  severity: 'warning',
  title: 'Used before it has loaded',
  meaning:
    'The instance is asked for while modules load, inside an import cycle that can leave it undefined. A hint if a condition lies on the way, or if the cycle is long and the entry point loads it in a safe order',
  message: (name, cycle) =>
    `This needs ${name} while modules load, inside an import cycle, and fails when ${cycle}. Ask for it later, or break the cycle.`,
  review: (entry, survey) =>
    (earlyRequestsIn(survey).get(entry) ?? []).map(({ step, path, home }) => {
      const graph = moduleGraphOf(survey);
      const chain = graph.chain(home, path);
      const start = graph.entryThatRuns(path, home);
      const [first, ...rest] = wayTo(step);
      const names = [...chain, home].map((module) => posix.basename(module));
      return {
        place: survey.placeOf(first!),
        severity: step.isCertain && (start !== undefined || chain.length <= SHORT_CHAIN) ? undefined : 'hint',
        detail: `${posix.basename(start ?? home)} is loaded first (${names.join(' → ')})`,
        related: [
          ...rest.slice(-1).map((mention) => ({
            message: `It asks for ${entry.name} here.`,
            place: survey.placeOf(mention),
          })),
          { message: `${entry.name} may not have been defined yet.`, place: entry.place },
        ],
      };
    }),
};

/** For each module of a cycle, the first request at its load for each instance that another module of that cycle has. */
const earlyRequestsIn = memoize((survey: Survey) => {
  const requests = requestsIn(survey);
  const homes = new Set([...requests.keys()].map(({ target }) => target.path));
  const found = moduleGraphOf(survey)
    .cycles.filter((cycle) => [...cycle].some((path) => homes.has(path)))
    .flatMap((cycle) =>
      [...cycle].flatMap((path) => {
        const early = stepsFrom(survey, stepsAtLoad(survey, path)).flatMap((step) => {
          const home = step.mention.target.path;
          const uses = home !== path && cycle.has(home) ? (requests.get(step.mention) ?? []) : [];
          return uses.filter(({ isOwn }) => !isOwn).map(({ entry }) => ({ entry, step, path, home }));
        });
        return [...groupBy(early, ({ entry }) => entry).values()].map((ofEntry) => ofEntry[0]!);
      }),
    );
  return groupBy(found, ({ entry }) => entry);
}, new WeakMap());

function stepsAtLoad({ codebase }: Survey, path: string): Step[] {
  return codebase
    .mentionsIn(path)
    .filter(({ unit, kind, timing }) => unit.when === 'load' && kind !== 'type' && timing !== 'later')
    .map((mention) => ({ mention, isCertain: mention.timing === 'always' }));
}
