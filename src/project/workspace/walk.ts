import type { Stats } from 'node:fs';
import { posix } from 'node:path';
import type { Checkpoint } from '../../syntax/model';
import { childPath, folderOf, isInside, kindOf } from '../../syntax/paths';
import { entriesOf, realPathOf, statOf } from './file-system';
import { scopeAbove, scopeBelow, scopeWithin, type IgnoreScope } from './git-ignore';

export interface Walk {
  paths: string[];
  folders: Map<string, IgnoreScope>;
  unreadableFolders: string[];
  /** The ignored folders that were passed over as build output. */
  outputFolders: string[];
  /** The roots and the links that were followed, with where each really is. */
  mounts: { path: string; real: string }[];
  /** The links that were not followed, since what they lead to has a path of its own. */
  links: Set<string>;
  /** The `node_modules` folders that were passed over. */
  installFolders: string[];
}

export const NEVER_SOURCE = new Set(['node_modules', 'bower_components', '.git', '.hg', '.svn']);

/** Other ignored folders are walked: generated source is ignored too, and it still has to compile. */
const BUILD_OUTPUT =
  /^(?:\..*|dist(?:-.*)?|out(?:-.*)?|build|coverage|target|te?mp|vendor|venv|__pycache__)$/;

/** Lists the files of interest. Links are followed only out of the workspace, and each target once. */
export function walk(roots: string[], checkpoint: Checkpoint): Walk {
  const mounts = roots.map((path) => ({ path, real: realPathOf(path) }));
  const result: Walk = {
    paths: [],
    folders: new Map(),
    unreadableFolders: [],
    outputFolders: [],
    mounts,
    links: new Set(),
    installFolders: [],
  };

  /** `isBelowSrc`: within its package's `src` or `lib`, where a folder called `build` is source like any other. */
  function visit(folder: string, inherited: IgnoreScope, isBelowSrc: boolean): void {
    checkpoint();
    if (result.folders.has(folder)) return;
    const entries = entriesOf(folder);
    if (!entries) {
      // An ignored one is more likely a database's than a programmer's.
      if (!inherited.isExcluded) result.unreadableFolders.push(folder);
      return;
    }
    const has = (name: string) => entries.some((entry) => entry.name === name);
    const scope = scopeWithin(inherited, folder, has);
    const isSource =
      (isBelowSrc || /^(?:src|source|lib)$/.test(posix.basename(folder))) && !has('package.json');
    result.folders.set(folder, scope);
    for (const entry of entries) {
      const path = childPath(folder, entry.name);
      if (entry.name === 'node_modules') result.installFolders.push(path);
      if (NEVER_SOURCE.has(entry.name)) continue;
      const target = entry.isSymbolicLink() ? follow(path) : entry;
      if (target?.isFile() && kindOf(path)) result.paths.push(path);
      if (!target?.isDirectory()) continue;
      const below = scopeBelow(scope, path);
      const mayBeOutput = BUILD_OUTPUT.test(entry.name) && (!isSource || entry.name.startsWith('.'));
      const isOutput =
        mayBeOutput && below.isExcluded && !scope.isTracked(path) && !statOf(childPath(path, '.git'));
      if (isOutput) result.outputFolders.push(path);
      else visit(path, below, isSource);
    }
  }

  function follow(link: string): Stats | undefined {
    const real = realPathOf(link);
    // Windows lists every reparse point as a link, such as a file that OneDrive holds.
    if (real === childPath(realPathOf(folderOf(link)), posix.basename(link))) return statOf(link);
    if (mounts.some((known) => isInside(known.real, real) || isInside(real, known.real))) {
      result.links.add(link);
      return undefined;
    }
    mounts.push({ path: link, real });
    return statOf(link);
  }

  for (const root of roots) visit(root, scopeAbove(root), false);
  return result;
}
