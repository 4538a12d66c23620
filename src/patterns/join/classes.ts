import { posix } from 'node:path';
import { groupBy } from '../../syntax/group-by';
import { memoize } from '../../syntax/memoize';
import type { Project } from '../../project/project';
import { isRelative } from '../../project/resolver';
import type { Declared, FileFacts, Target } from '../facts';
import { sketchOf, type Sketch } from '../filter/sketch';
import { unlessBroken, type OnBroken } from '../unless-broken';
import * as questions from './questions';

/** The classes of the workspace, as the facts of its files show them together. */
export interface Classes {
  /** The class that a file means. Undefined when the workspace does not declare it. */
  resolve(target: Target, path: string): Declared | undefined;
  /** Whether more than `limit` places construct a class, in the files that pass the test. */
  isConstructedMoreThan(limit: number, subject: Declared, counts: (path: string) => boolean): boolean;
}

const BUNDLER_ALIAS = /^(?:[@~#$]\/|[@~#$]?(?:src|app|lib)\/)/;

export function joinClasses(project: Project, files: Map<string, FileFacts>, onBroken: OnBroken): Classes {
  const constructions = memoize(() => pathsByName(files, (facts) => facts.constructed));
  const globalClasses = memoize(() => pathsByName(files, (facts) => (facts.isScript ? facts.classes : [])));
  const aliases = memoize(() =>
    groupBy(
      [...files.values()].flatMap((facts) => facts.aliases.renamed),
      ([theirs]) => theirs,
    ),
  );

  // A bundle is asked many questions in a row.
  let latest: { path: string; sketch: Sketch } | undefined;
  function sketchAt(path: string): Sketch {
    if (latest?.path !== path)
      latest = { path, sketch: sketchOf(path, project.workspace.file(path)?.content().text ?? '') };
    return latest.sketch;
  }

  function ask(question: keyof typeof questions, path: string, name: string): Target[] {
    const facts = files.get(path);
    if (!facts) return [];
    const key = `${question} ${name}`;
    if (!facts.answers[key]) {
      project.checkpoint();
      facts.answers[key] =
        unlessBroken(path, onBroken, () => questions[question](path, sketchAt(path), name)) ?? [];
    }
    return facts.answers[key];
  }

  function resolve(target: Target, path: string, seen = new Set<string>()): Declared | undefined {
    if ('declared' in target) return target.declared;
    const { specifier, names } = target.reference;
    if (specifier === undefined) return globalClass(names.at(-1)!);
    const home = moduleOf(specifier, path);
    const [name = 'default', ...members] = names;
    const id = `${home} ${names.join('.')}`;
    if (!home || seen.has(id)) return undefined;
    seen.add(id);
    // A member of an export is a class in a namespace, or else the export is a module that is passed on.
    const inNamespace = members.length > 0 ? ask('declared', home, members.at(-1)!) : [];
    if (inNamespace.length > 0) return first(inNamespace, home, seen);
    const found = ask('exported', home, name).map((next) =>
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
    const [home, ...others] = new Set(globalClasses(undefined).get(name));
    return home && others.length === 0 ? first(ask('declared', home, name), home, new Set()) : undefined;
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

  /** The names that default imports give to classes, by the file that declares the class. */
  const defaultNames = memoize(() => {
    const imports = [...files].flatMap(([path, facts]) =>
      facts.aliases.defaults
        .filter(([, name]) => constructions(undefined).has(name) || aliases(undefined).has(name))
        .map(([specifier, name]) => ({ path, specifier, name })),
    );
    return groupBy(imports, ({ path, specifier, name }) => {
      const home = moduleOf(specifier, path);
      // Most imports keep the name of the class, which spares a parse.
      if (home === undefined || files.get(home)?.classes.includes(name)) return home;
      return resolve({ reference: { specifier, names: ['default'] } }, path)?.place.path;
    });
  });

  function isConstructedMoreThan(
    limit: number,
    { name, place }: Declared,
    counts: (path: string) => boolean,
  ): boolean {
    const imported = defaultNames(undefined).get(place.path) ?? [];
    const names = new Set([name, `_${name}`, 'default', ...imported.map((entry) => entry.name)]);
    for (const known of names) for (const [, ours] of aliases(undefined).get(known) ?? []) names.add(ours);
    const mentions = [...names].flatMap((local) =>
      [...new Set(constructions(undefined).get(local))].map((path) => ({ local, path })),
    );
    const sites = [{ local: 'this', path: place.path }, ...mentions]
      .filter(({ path }) => counts(path))
      .map((site) => ({
        ...site,
        times: files.get(site.path)?.constructed.filter((other) => other === site.local).length ?? 0,
      }));
    let unseen = sites.reduce((sum, { times }) => sum + times, 0);
    let count = 0;
    for (const { local, path, times } of sites) {
      if (count > limit || count + unseen <= limit) break;
      unseen -= times;
      if (times === 0) continue;
      const made = ask('constructed', path, local).map((target) => resolve(target, path)?.place);
      count += made.filter((other) => other?.path === place.path && other.start === place.start).length;
    }
    return count > limit;
  }

  return { resolve, isConstructedMoreThan };
}

/** A path stands once for each time that its file has the name. */
function pathsByName(files: Map<string, FileFacts>, namesOf: (facts: FileFacts) => string[]) {
  const byName = new Map<string, string[]>();
  files.forEach((facts, path) =>
    namesOf(facts).forEach((name) => {
      const paths = byName.get(name);
      if (paths) paths.push(path);
      else byName.set(name, [path]);
    }),
  );
  return byName;
}

function withoutEnding(path: string): string {
  return path.replace(/(?:\/index)?\.\w+$/, '');
}
