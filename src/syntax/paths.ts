import { posix } from 'node:path';

export type FileKind = 'script' | 'declaration' | 'component' | 'markup' | 'manifest';

/** Whether the system's usual disk takes names that differ in case for one. */
export const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';

/** The top of a Windows path: `c:` or `//server/share`. Node's `posix` functions know neither. */
const VOLUME = /^(?:[a-z]:|\/\/[^/]+\/[^/]+)(?=\/|$)/i;

/** The one spelling of a path that the core uses: forward slashes, a lower-case drive letter, and `c:/` for a drive. */
export function normalizePath(path: string): string {
  if (process.platform !== 'win32') return path;
  const slashed = path.replaceAll('\\', '/').replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
  return slashed.replace(/(?<=.)\/$/, '').replace(/^[a-z]:$/, '$&/');
}

/** `posix.join`, which keeps a volume whole and ends in no slash. */
export function joinPath(folder: string, ...parts: string[]): string {
  const volume = VOLUME.exec(folder)?.[0] ?? '';
  const rest = posix.join(folder.slice(volume.length) || '/', ...parts).replace(/(?<=.)\/$/, '');
  return volume.length > 2 && rest === '/' ? volume : volume + rest;
}

/** `joinPath` for a plain name, at a fraction of the cost. */
export function childPath(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** `posix.dirname`, which stops at a volume. */
export function folderOf(path: string): string {
  const volume = VOLUME.exec(path)?.[0];
  const folder = posix.dirname(path);
  return volume && folder.length <= volume.length ? joinPath(volume) : folder;
}

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(childPath(folder, ''));
}

/** What a path adds to a folder that it is inside. */
export function pathFrom(folder: string, path: string): string {
  return path.slice(childPath(folder, '').length);
}

/** The folders above a path, nearest first. */
export function* foldersAbove(path: string): Generator<string> {
  for (let below = path, folder = folderOf(path); folder !== below && folder !== '.';) {
    yield folder;
    [below, folder] = [folder, folderOf(folder)];
  }
}

export function kindOf(path: string): FileKind | undefined {
  if (/\.d\.[cm]?ts$/.test(path)) return 'declaration';
  if (/\.(?:[cm]?[jt]s|[jt]sx)$/.test(path)) return 'script';
  if (/\.(?:vue|svelte)$/.test(path)) return 'component';
  if (/\.(?:astro|mdx|html?|g[jt]s)$/.test(path)) return 'markup';
  return path.endsWith('/package.json') ? 'manifest' : undefined;
}
