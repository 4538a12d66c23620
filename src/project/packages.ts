import { memoize } from '../syntax/memoize';
import { folderOf, foldersAbove, isInside, joinPath } from '../syntax/paths';
import type { Workspace } from './workspace/workspace';
import { readText } from './disk';

export interface Package {
  folder: string;
  name: string | undefined;
  manifest: Record<string, unknown>;
  /** Of every kind, with their versions. */
  dependencies: Map<string, string>;
}

export interface Packages {
  /** The packages that a file lies in, nearest first. */
  above(path: string): Package[];
  /** The package of the workspace that a file knows by a name. Of namesakes, the nearest. */
  named(name: string, importer: string): Package | undefined;
  /** The same, only if a manifest above the file says so, as with `workspace:*` or `file:../core`. */
  linked(name: string, importer: string): Package | undefined;
  /** Whether a manifest above the file depends on a package. */
  isDependency(name: string, importer: string): boolean;
}

const LINK = /^(?:workspace|file|link|portal):/;

export function createPackages(workspace: Workspace): Packages {
  const read = memoize((folder: string): Package | undefined => {
    const path = joinPath(folder, 'package.json');
    const manifest = parseObject(workspace.file(path)?.content().text ?? readText(path));
    if (!manifest) return undefined;
    const name = typeof manifest.name === 'string' ? manifest.name : undefined;
    return { folder, manifest, name, dependencies: dependenciesIn(manifest) };
  });
  const above = (path: string) => [...foldersAbove(path)].flatMap((folder) => read(folder) ?? []);
  const dependent = (name: string, path: string) => above(path).find((own) => own.dependencies.has(name));
  let index: Map<string, Package[]> | undefined;
  const namesakes = (name: string) => (index ??= indexByName(workspace, read)).get(name);

  function nearest(name: string, importer: string): Package | undefined {
    const all = namesakes(name) ?? [];
    for (const folder of all.length > 1 ? foldersAbove(importer) : []) {
      const below = all.find((candidate) => isInside(folder, candidate.folder));
      if (below) return below;
    }
    return all[0];
  }

  function linked(name: string, importer: string): Package | undefined {
    const own = namesakes(name) && dependent(name, importer);
    const version = own?.dependencies.get(name) ?? '';
    if (!own || !LINK.test(version)) return undefined;
    const target = version.replace(LINK, '');
    const isPath = !version.startsWith('workspace:') || target.startsWith('.');
    return isPath
      ? read(joinPath(own.folder, target))
      : nearest(/^(.+)@/.exec(target)?.[1] ?? name, importer);
  }

  return {
    above,
    named: (name, importer) => namesakes(name) && (linked(name, importer) ?? nearest(name, importer)),
    linked,
    isDependency: (name, importer) => dependent(name, importer) !== undefined,
  };
}

/** The workspace's packages, the least nested first. A name that only a link gives has an empty list. */
function indexByName(
  workspace: Workspace,
  read: (folder: string) => Package | undefined,
): Map<string, Package[]> {
  const all = [...workspace.files()]
    .filter((file) => file.kind === 'manifest' && !file.gitIgnored)
    .flatMap((file) => read(folderOf(file.path)) ?? [])
    .sort((a, b) => a.folder.split('/').length - b.folder.split('/').length);
  const index = new Map<string, Package[]>();
  for (const own of all) {
    if (own.name !== undefined) index.set(own.name, [...(index.get(own.name) ?? []), own]);
    for (const [name, version] of own.dependencies)
      if (LINK.test(version) && !index.has(name)) index.set(name, []);
  }
  return index;
}

function dependenciesIn(manifest: Package['manifest']): Package['dependencies'] {
  const { peerDependencies, optionalDependencies, devDependencies, dependencies } = manifest;
  const entries = [peerDependencies, optionalDependencies, devDependencies, dependencies].flatMap(entriesOf);
  return new Map(entries.map(([name, version]) => [name, String(version)]));
}

/** `@acme/core/config` is `./config` of `@acme/core`. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const name = /^(?:@[^/]+\/)?[^/]*/.exec(specifier)![0];
  return { name, subpath: `.${specifier.slice(name.length)}` };
}

/**
 * The files that the manifest offers for `.`, `./sub/path` or `#name`: first under the conditions, then under any. They
 * need not exist.
 */
export function entryFiles(owner: Package, subpath: string, conditions: string[] = []): string[] {
  const { source, types, typings, module, main } = owner.manifest;
  const declared = subpath === '.' ? stringsIn([source, types, typings, module, main]) : [];
  return [...targetsOf(owner, subpath, conditions), ...declared].map((file) => joinPath(owner.folder, file));
}

/** As written in `imports` or `exports`. As in Node, an exact key wins over patterns, and a longer prefix over a shorter. */
export function targetsOf({ manifest }: Package, subpath: string, conditions: string[]): string[] {
  const map = subpath.startsWith('#') ? manifest.imports : exportMap(manifest);
  const inOrder = (target: unknown) => [...new Set([...chosenBy(conditions, target), ...stringsIn(target)])];
  const matches = entriesOf(map).flatMap(([pattern, target]) => {
    const [prefix = '', suffix] = pattern.split('*');
    if (suffix === undefined) return pattern === subpath ? { rank: Infinity, files: inOrder(target) } : [];
    if (!subpath.startsWith(prefix) || !subpath.endsWith(suffix)) return [];
    const matched = subpath.slice(prefix.length, subpath.length - suffix.length);
    const files = inOrder(target).map((file) => file.split('*').join(matched));
    return { rank: prefix.length + suffix.length / subpath.length, files };
  });
  return matches.sort((a, b) => b.rank - a.rank)[0]?.files ?? [];
}

function chosenBy(conditions: string[], target: unknown): string[] {
  if (typeof target === 'string') return [target];
  return entriesOf(target).flatMap(([key, inner]) =>
    Array.isArray(target) || conditions.includes(key) ? chosenBy(conditions, inner) : [],
  );
}

/** The subpaths that the manifest exports by name. */
export function namedSubpaths({ manifest }: Package): string[] {
  return ['.', ...Object.keys(exportMap(manifest)).filter((subpath) => !subpath.includes('*'))];
}

/** The sets of files of which the manifest has a platform choose one. They need not exist. */
export function alternativeEntries({ folder, manifest }: Package): string[][] {
  const { imports, main, browser, 'react-native': native } = manifest;
  const replacements = [browser, native].flatMap((field) =>
    typeof field === 'string' ? [[main, field]] : entriesOf(field),
  );
  const conditions = [exportMap(manifest), imports].flatMap(entriesOf).map(([, target]) => target);
  return [...replacements, ...conditions].map((files) =>
    stringsIn(files).map((file) => joinPath(folder, file)),
  );
}

function exportMap({ exports }: Package['manifest']): object {
  const hasSubpaths =
    typeof exports === 'object' && exports !== null && Object.keys(exports)[0]?.startsWith('.');
  return hasSubpaths ? exports : { '.': exports };
}

function entriesOf(map: unknown): [string, unknown][] {
  return typeof map === 'object' && map !== null ? Object.entries(map) : [];
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

function parseObject(text: string | undefined): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text ?? 'null');
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}
