import { posix } from 'node:path';
import { groupBy } from '../../syntax/group-by';
import { memoize } from '../../syntax/memoize';
import type { Project } from '../../project/project';
import { isRelative } from '../../project/resolver';
import type { Declared, ModuleFacts, Target } from './module-facts';

/** The classes of the workspace, as the facts of its files show them together. */
export interface Classes {
  /** The class that a file means. Undefined when the workspace does not declare it. */
  resolve(target: Target, path: string): Declared | undefined;
  /** The files that construct a class, once for each `new`. */
  constructionsOf(subject: Declared): string[];
}

const BUNDLER_ALIAS = /^(?:[@~#$]\/|[@~#$]?(?:src|app|lib)\/)/;

export function joinClasses(project: Project, files: ReadonlyMap<string, ModuleFacts>): Classes {
  const globalClasses = groupBy(
    [...files.values()].flatMap(({ isScript, classes }) => (isScript ? classes : [])),
    ({ name }) => name,
  );
  const exportsOf = memoize((facts: ModuleFacts) => groupBy(facts.exports, ({ name }) => name));

  /** What a file exports under a name; failing that, the same name in each module that it exports all of. */
  function exported(facts: ModuleFacts, name: string): Target[] {
    return (
      exportsOf(facts)
        .get(name)
        ?.map(({ target }) => target) ??
      facts.starExports.map((specifier) => ({ reference: { specifier, names: [name] } }))
    );
  }

  function resolve(target: Target, path: string, seen = new Set<string>()): Declared | undefined {
    if ('declared' in target) return target.declared;
    const { specifier, names } = target.reference;
    if (specifier === undefined) return globalClass(names.at(-1)!);
    const home = moduleOf(specifier, path);
    const [name = 'default', ...members] = names;
    const id = `${home} ${names.join('.')}`;
    const facts = home && files.get(home);
    if (!facts || seen.has(id)) return undefined;
    seen.add(id);
    // A member of an export is a class in a namespace, or else the export is a module that is passed on.
    const inNamespace =
      members.length > 0 && facts.classes.find((declared) => declared.name === members.at(-1));
    if (inNamespace) return inNamespace;
    const found = exported(facts, name).map((next) =>
      'reference' in next
        ? { reference: { ...next.reference, names: [...next.reference.names, ...members] } }
        : next,
    );
    return first(found, home, seen);
  }

  function first(targets: Target[], path: string, seen: Set<string>): Declared | undefined {
    for (const target of targets) {
      const found = resolve(target, path, seen);
      if (found) return found;
    }
    return undefined;
  }

  /** Scripts that are no modules share their classes. */
  function globalClass(name: string): Declared | undefined {
    const found = globalClasses.get(name);
    return found?.every(({ place }) => place.path === found[0]!.place.path) ? found[0] : undefined;
  }

  function moduleOf(specifier: string, importer: string): string | undefined {
    return project.resolve(specifier, importer) ?? guessModule(specifier);
  }

  /** A bundler's alias, such as `@/store`, is in no tsconfig: the one file whose path ends that way is meant. */
  function guessModule(specifier: string): string | undefined {
    if (isRelative(specifier) || !BUNDLER_ALIAS.test(specifier)) return undefined;
    return guesses(specifier);
  }
  const modulesByName = memoize(() =>
    groupBy([...files.keys()], (path) => posix.basename(withoutEnding(path))),
  );
  const guesses = memoize((specifier: string) => {
    const ending = `/${specifier.replace(BUNDLER_ALIAS, '').replace(/\.\w+$/, '')}`;
    const matches = (modulesByName(undefined).get(posix.basename(ending)) ?? []).filter((path) =>
      withoutEnding(path).endsWith(ending),
    );
    return matches.length === 1 ? matches[0] : undefined;
  });

  const constructions = memoize(() =>
    groupBy(
      [...files].flatMap(([path, facts]) =>
        facts.constructions.map((target) => ({ path, made: resolve(target, path) })),
      ),
      ({ made }) => made && idOf(made),
    ),
  );
  const constructionsOf = memoize((id: string) =>
    (constructions(undefined).get(id) ?? []).map(({ path }) => path),
  );

  return { resolve, constructionsOf: (subject) => constructionsOf(idOf(subject)) };
}

export function idOf({ place }: Declared): string {
  return `${place.start} ${place.path}`;
}

function withoutEnding(path: string): string {
  return path.replace(/(?:\/index)?\.\w+$/, '');
}
