import { posix } from 'node:path';
import { memoize } from '../syntax/memoize';
import { foldersAbove } from '../syntax/paths';
import { mayAlias } from './config';
import { linkedNamesAmong, pathsTo } from './links';
import { splitSpecifier } from './packages';
import type { Project } from './project';
import { isRelative } from './resolver';
import { CUSTOMARY_ALIAS } from './sources';
import { importsOf, type WrittenImport } from './written-imports';

/** The last part of a path or specifier, without its extension. */
export function stemOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).replace(/(?:(?:\.d)?\.[cm]?[jt]sx?)?(?:\?.*)?$/, '');
}

/** Imports grouped so that few have to be resolved: relative ones by their stem, the others by their text. */
const importIndexOf = memoize((project: Project) => {
  const relative = new Map<string, WrittenImport[]>();
  const bare = new Map<string, WrittenImport[]>();
  for (const file of project.workspace.files()) {
    project.checkpoint();
    for (const written of importsOf(file)) {
      const { specifier } = written;
      const [groups, key] = isRelative(specifier)
        ? [relative, stemOf(specifier).toLowerCase()]
        : [bare, specifier];
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push(written);
    }
  }
  const linked = linkedNamesAmong(project, new Set([...bare.keys()].map((key) => splitSpecifier(key).name)));
  const local = [...bare].flatMap(([specifier, all]) =>
    linked.has(splitSpecifier(specifier).name)
      ? all
      : all.filter((importer) => mayBeLocal(project, importer)),
  );
  return { relative, bare, local };
}, new WeakMap());

/** Whether a specifier that is not relative could lead into the workspace. Spares resolving installed packages. */
function mayBeLocal(project: Project, { specifier, file }: WrittenImport): boolean {
  if (specifier.startsWith('#') || CUSTOMARY_ALIAS.test(specifier)) return true;
  if (project.configs.allOf(file.path).some((config) => mayAlias(config, specifier))) return true;
  return project.packages.named(splitSpecifier(specifier).name, file.path) !== undefined;
}

/** The imports, anywhere in the workspace, whose last part is one of these, in lower case. */
export function importsEndingIn(project: Project, stems: Set<string>): WrittenImport[] {
  const { relative, bare } = importIndexOf(project);
  const aliased = [...bare].filter(([specifier]) => stems.has(moduleNameOf(specifier)));
  return [...[...stems].flatMap((stem) => relative.get(stem) ?? []), ...aliased.flatMap(([, all]) => all)];
}

/** What a module is called, whichever alias leads to it: `core` for `src/Core/index.ts` and for `@core`. */
export function moduleNameOf(path: string): string {
  return stemOf(path.replace(/\/index(?:\.\w+)?$/, ''))
    .replace(/^[@~$#]/, '')
    .toLowerCase();
}

/** The imports, anywhere in the workspace, that lead to a module. */
export function importersOf(project: Project, path: string): WrittenImport[] {
  const { relative, local } = importIndexOf(project);
  const stems = new Set(
    pathsTo(project, path)
      .flatMap((own) => [own, ...withoutSuffixes(project, own)])
      .flatMap(stemsLeadingTo),
  );
  return [...[...stems].flatMap((stem) => relative.get(stem) ?? []), ...local].filter(
    ({ specifier, file }) => {
      project.checkpoint();
      return project.resolve(specifier, file.path) === path && !project.isBuildOutput(file.path);
    },
  );
}

/** `config_ios.ts` is imported as `./config` under `moduleSuffixes`. */
function withoutSuffixes({ configs }: Project, path: string): string[] {
  const suffixes = configs.allOf(path).flatMap(({ options }) => options.moduleSuffixes ?? []);
  const stem = stemOf(path);
  return suffixes.flatMap((suffix) => (suffix && stem.endsWith(suffix) ? stem.slice(0, -suffix.length) : []));
}

/** What a relative import of a path can end in, in lower case. */
function stemsLeadingTo(path: string): string[] {
  // A folder stands for its index or for its package's entry.
  const folders = [...foldersAbove(path)].map((folder) => stemOf(posix.basename(folder)));
  const outputs = stemOf(path) === 'index' ? ['dist', 'lib', 'build', 'out'] : [];
  return [stemOf(path), stemOf(path).replace(/\.\w+$/, ''), ...folders, ...outputs, '', '.', '..'].map(
    (stem) => stem.toLowerCase(),
  );
}
