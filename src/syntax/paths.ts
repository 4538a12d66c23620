import { posix } from 'node:path';

export type FileKind = 'script' | 'declaration' | 'component' | 'markup' | 'manifest';

/** The one spelling of a path that the core uses: forward slashes and a lower-case drive letter. */
export function normalizePath(path: string): string {
  if (process.platform !== 'win32') return path;
  return path.replaceAll('\\', '/').replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}

/** The folders above a path, nearest first. */
export function* foldersAbove(path: string): Generator<string> {
  for (let below = path, folder = posix.dirname(path); folder !== below && folder !== '.';) {
    yield folder;
    [below, folder] = [folder, posix.dirname(folder)];
  }
}

export function kindOf(path: string): FileKind | undefined {
  if (/\.d\.[cm]?ts$/.test(path)) return 'declaration';
  if (/\.(?:[cm]?[jt]s|[jt]sx)$/.test(path)) return 'script';
  if (/\.(?:vue|svelte)$/.test(path)) return 'component';
  if (/\.(?:astro|mdx|html?|g[jt]s)$/.test(path)) return 'markup';
  return path.endsWith('/package.json') ? 'manifest' : undefined;
}
