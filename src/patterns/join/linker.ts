// Follows what each file mentions to its definition, through imports and re-exports.
import { posix } from 'node:path';
import { isRelative } from '../../project/resolver';
import { groupBy } from '../../syntax/group-by';
import { memoize } from '../../syntax/memoize';
import type { Definition, FileFacts, Target } from './facts';

/** A definition, and the members that are then taken from it. */
export interface Link {
  path: string;
  definition: Definition;
  members: string[];
}

export type ResolveModule = (specifier: string, importer: string) => string | undefined;

const BUNDLER_ALIAS = /^(?:[@~#$]\/|[@~#$]?(?:src|app|lib)\/)/;

/** Stands among the consulted paths for all scripts, since any of them may declare a global. */
export const GLOBALS = '';

const exportsOf = memoize((facts: FileFacts) => new Map(facts.exports), new WeakMap());
const classesOf = memoize(
  (facts: FileFacts) =>
    new Map(facts.definitions.filter(({ kind }) => kind !== 'other').map((found) => [found.name, found])),
  new WeakMap(),
);

/** The function that it returns adds to `consulted` each path on which its answer depends. */
export function createLinker(files: ReadonlyMap<string, FileFacts>, moduleOf: ResolveModule) {
  const globalClasses = groupBy(
    [...files].flatMap(([path, facts]) =>
      facts.isScript ? [...classesOf(facts).values()].map((definition) => ({ path, definition })) : [],
    ),
    ({ definition }) => definition.name,
  );

  return function link(start: Target, startPath: string, consulted = new Set<string>()): Link | undefined {
    let seen: Set<string> | undefined;

    function follow(target: Target, path: string, members: string[]): Link | undefined {
      const names = members.length > 0 ? [...target.names, ...members] : target.names;
      if ('definition' in target) {
        const facts = files.get(path)!;
        // A member that is named as a class of the file is that class, in a namespace or an object.
        const inner = names.length > 0 && classesOf(facts).get(names[0]!);
        return inner
          ? { path, definition: inner, members: names.slice(1) }
          : { path, definition: facts.definitions[target.definition]!, members: names };
      }
      if (target.specifier === undefined) return globalClass(names);
      const home = moduleOf(target.specifier, path);
      return home === undefined ? undefined : inModule(home, names);
    }

    function inModule(path: string, names: string[]): Link | undefined {
      const facts = files.get(path);
      consulted.add(path);
      if (!facts) return undefined;
      const named = names.length > 0 ? exported(path, names) : undefined;
      if (named) return named;
      if (facts.exportsWhole) return exported(path, ['default', ...names]);
      // The first name may be a namespace, or what an importer calls a CommonJS module: `default`.
      const isInner = names.length > 1 && exportsOf(facts).has(names[1]!);
      return isInner ? exported(path, names.slice(1)) : undefined;
    }

    function exported(path: string, names: string[]): Link | undefined {
      const facts = files.get(path);
      consulted.add(path);
      const own = facts && exportsOf(facts).get(names[0]!);
      if (own && 'definition' in own) return follow(own, path, names.slice(1));
      // Re-exports may form a cycle.
      const id = `${path} ${names[0]}`;
      if (!facts || (!own && facts.starExports.length === 0) || (seen ??= new Set()).has(id))
        return undefined;
      seen.add(id);
      if (own) return follow(own, path, names.slice(1));
      for (const specifier of facts.starExports) {
        const home = moduleOf(specifier, path);
        const found = home === undefined ? undefined : exported(home, names);
        if (found) return found;
      }
      return undefined;
    }

    /** Scripts that are no modules share their classes. */
    function globalClass(names: string[]): Link | undefined {
      consulted.add(GLOBALS);
      const index = names.findIndex((name) => globalClasses.has(name));
      const [only, ...others] = globalClasses.get(names[index]!) ?? [];
      // `Engine.Label` is not the `Label` of another namespace.
      const qualifier = names[index - 1] ?? 'globalThis';
      const isElsewhere =
        !/^(?:globalThis|global|window|self)$/.test(qualifier) &&
        (only?.definition.namespace ?? qualifier) !== qualifier;
      return only && others.length === 0 && !isElsewhere
        ? { ...only, members: names.slice(index + 1) }
        : undefined;
    }

    return follow(start, startPath, []);
  };
}

/** A bundler's alias, such as `@/store`, is in no tsconfig: the one file whose path ends that way is meant. */
export function createModuleGuesser(paths: Iterable<string>): (specifier: string) => string | undefined {
  const modulesByName = memoize(() => groupBy(paths, (path) => posix.basename(withoutEnding(path))));
  return memoize((specifier: string) => {
    if (isRelative(specifier) || !BUNDLER_ALIAS.test(specifier)) return undefined;
    const ending = `/${specifier.replace(BUNDLER_ALIAS, '').replace(/\.\w+$/, '')}`;
    const matches = (modulesByName(undefined).get(posix.basename(ending)) ?? []).filter((path) =>
      withoutEnding(path).endsWith(ending),
    );
    return matches.length === 1 ? matches[0] : undefined;
  });
}

function withoutEnding(path: string): string {
  return path.replace(/(?:\/index)?\.\w+$/, '');
}
