import { posix } from 'node:path';
import { memoize } from '../memoize';
import { foldersAbove } from '../workspace/paths';
import type { Workspace } from '../workspace/workspace';
import { readText } from './disk';

export interface Package {
  folder: string;
  name: string | undefined;
  manifest: Record<string, unknown>;
}

export interface Packages {
  /** The packages that a file lies in, nearest first. */
  above(path: string): Package[];
  /** A package of the workspace. */
  named(name: string): Package | undefined;
}

export function createPackages(workspace: Workspace): Packages {
  const read = memoize((folder: string): Package | undefined => {
    const path = posix.join(folder, 'package.json');
    const manifest = parseObject(workspace.file(path)?.content().text ?? readText(path));
    return (
      manifest && { folder, manifest, name: typeof manifest.name === 'string' ? manifest.name : undefined }
    );
  });
  let all: Package[] | undefined;
  return {
    above: (path) => [...foldersAbove(path)].flatMap((folder) => read(folder) ?? []),
    named(name) {
      all ??= [...workspace.files()]
        .filter((file) => file.kind === 'manifest' && !file.gitIgnored)
        .flatMap((file) => read(posix.dirname(file.path)) ?? []);
      return all.find((candidate) => candidate.name === name);
    },
  };
}

/** The files that the manifest offers for `.` or `./sub/path`, under any condition. They need not exist. */
export function entryFiles({ folder, manifest }: Package, subpath: string): string[] {
  const exported = Object.entries(exportMap(manifest)).flatMap(([pattern, target]) => {
    const [prefix = '', suffix] = pattern.split('*');
    if (suffix === undefined) return pattern === subpath ? stringsIn(target) : [];
    if (!subpath.startsWith(prefix) || !subpath.endsWith(suffix)) return [];
    const matched = subpath.slice(prefix.length, subpath.length - suffix.length);
    return stringsIn(target).map((file) => file.split('*').join(matched));
  });
  const { source, types, typings, module, main } = manifest;
  const declared = subpath === '.' ? stringsIn([source, types, typings, module, main]) : [];
  return [...exported, ...declared].map((file) => posix.join(folder, file));
}

/** The subpaths that the manifest exports by name. */
export function namedSubpaths({ manifest }: Package): string[] {
  return ['.', ...Object.keys(exportMap(manifest)).filter((subpath) => !subpath.includes('*'))];
}

/** The sets of files of which the manifest has a platform choose one. They need not exist. */
export function alternativeEntries({ folder, manifest }: Package): string[][] {
  const { imports, main, browser, 'react-native': native } = manifest;
  const entriesOf = (map: unknown) => (typeof map === 'object' && map !== null ? Object.entries(map) : []);
  const replacements = [browser, native].flatMap((field) =>
    typeof field === 'string' ? [[main, field]] : entriesOf(field),
  );
  const conditions = [exportMap(manifest), imports].flatMap(entriesOf).map(([, target]) => target as unknown);
  return [...replacements, ...conditions].map((files) =>
    stringsIn(files).map((file) => posix.join(folder, file)),
  );
}

function exportMap({ exports }: Package['manifest']): object {
  const hasSubpaths =
    typeof exports === 'object' && exports !== null && Object.keys(exports)[0]?.startsWith('.');
  return hasSubpaths ? exports : { '.': exports };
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
