// Which modules of the production code load which, and in what order they then run.
import { memoize } from '../../syntax/memoize';
import type { Survey } from './survey';

export const moduleGraphOf = memoize(({ codebase, isTest }: Survey) => {
  const paths = [...codebase.files.keys()].filter((path) => !isTest(path));
  const loadsOf = memoize((path: string) =>
    codebase.files
      .get(path)!
      .loads.map((specifier) => codebase.moduleOf(specifier, path))
      .filter((other): other is string => codebase.files.has(other!)),
  );

  /** The modules in the order in which they run when one is loaded first. */
  function runOrderFrom(start: string, next = loadsOf, seen = new Set<string>()): string[] {
    const order: string[] = [];
    const stack: { path: string; pending: string[] }[] = [];
    const enter = (path: string) => {
      if (!seen.has(path)) stack.push({ path, pending: next(path).toReversed() });
      seen.add(path);
    };
    for (enter(start); stack.length > 0;) {
      const other = stack.at(-1)!.pending.pop();
      if (other === undefined) order.push(stack.pop()!.path);
      else enter(other);
    }
    return order;
  }

  const importers = new Map<string, string[]>();
  for (const path of paths)
    for (const other of loadsOf(path))
      (importers.get(other) ?? importers.set(other, []).get(other)!).push(path);
  const importersOf = (path: string) => importers.get(path) ?? [];

  // Kosaraju's two passes.
  const [finished, grouped] = [new Set<string>(), new Set<string>()];
  const cycles = paths
    .flatMap((path) => runOrderFrom(path, loadsOf, finished))
    .reverse()
    .map((path) => runOrderFrom(path, importersOf, grouped))
    .filter((group) => group.length > 1);

  const entryOrders = memoize(() =>
    paths
      .filter((path) => !importers.has(path))
      .map((path) => new Map(runOrderFrom(path).map((other, index) => [other, index])))
      .sort((a, b) => b.size - a.size),
  );

  return {
    /** The groups of modules that all load each other. */
    cycles: cycles.map((group) => new Set(group)),

    /** The shortest chain of imports from one module to another, both included. */
    chain(from: string, to: string): string[] {
      const ways = new Map([[from, [from]]]);
      for (const [path, way] of ways) {
        if (path === to) return way;
        for (const other of loadsOf(path)) if (!ways.has(other)) ways.set(other, [...way, other]);
      }
      return [];
    },

    /**
     * The entry point, if `early` runs before `late` from there. Of the modules that nothing imports, it is the one that
     * loads most: the others may be pages or plugins that it loads later.
     */
    entryThatRuns(early: string, late: string): string | undefined {
      const order = entryOrders(undefined).find((indexes) => indexes.has(early));
      return order && order.get(early)! < order.get(late)! ? [...order.keys()].at(-1) : undefined;
    },
  };
}, new WeakMap());
