import { readdirSync, readFileSync, realpathSync, statSync, type Dirent, type Stats } from 'node:fs';
import { posix } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import type { Checkpoint } from '../../syntax/model';
import { decode } from './decode';
import { foldersAbove, isInside, kindOf, normalizePath } from '../../syntax/paths';

interface IgnoreFile {
  folder: string;
  rules: Ignore;
}

/** What a folder inherits from those above it. */
export interface FolderScope {
  ignoreFiles: IgnoreFile[];
  gitIgnored: boolean;
}

export interface Walk {
  paths: string[];
  folders: Map<string, FolderScope>;
  unreadableFolders: string[];
  /** The roots and the links that were followed, with where each really is. */
  mounts: { path: string; real: string }[];
  /** The links that were not followed, since what they lead to has a path of its own. */
  links: Set<string>;
  /** The `node_modules` folders that were passed over. */
  installFolders: string[];
}

const NEVER_SOURCE = new Set(['node_modules', 'bower_components', '.git', '.hg', '.svn']);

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
    mounts,
    links: new Set(),
    installFolders: [],
  };

  function visit(folder: string, inherited: FolderScope): void {
    checkpoint();
    if (result.folders.has(folder)) return;
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch {
      // An ignored one is more likely a database's than a programmer's.
      if (!inherited.gitIgnored) result.unreadableFolders.push(folder);
      return;
    }
    const hasRules = entries.some((entry) => entry.name === '.gitignore');
    const scope = hasRules
      ? { ...inherited, ignoreFiles: [...readIgnoreFile(folder), ...inherited.ignoreFiles] }
      : inherited;
    result.folders.set(folder, scope);
    for (const entry of entries) {
      const path = `${folder.replace(/\/$/, '')}/${entry.name}`;
      if (entry.name === 'node_modules') result.installFolders.push(path);
      if (NEVER_SOURCE.has(entry.name)) continue;
      const target = entry.isSymbolicLink() ? follow(path) : entry;
      if (target?.isFile() && kindOf(path)) result.paths.push(path);
      if (!target?.isDirectory()) continue;
      const gitIgnored = isGitIgnored(scope, `${path}/`);
      if (!(gitIgnored && BUILD_OUTPUT.test(entry.name))) visit(path, { ...scope, gitIgnored });
    }
  }

  function follow(link: string): Stats | undefined {
    const real = realPathOf(link);
    if (mounts.some((known) => isInside(known.real, real) || isInside(real, known.real))) {
      result.links.add(link);
      return undefined;
    }
    mounts.push({ path: link, real });
    return statOf(link);
  }

  for (const root of roots) visit(root, scopeAbove(root));
  return result;
}

/** A folder's path ends in a slash. The nearest .gitignore that has an opinion decides. */
export function isGitIgnored(scope: FolderScope, path: string): boolean {
  if (scope.gitIgnored) return true;
  for (const { folder, rules } of scope.ignoreFiles) {
    const { ignored, unignored } = rules.test(path.slice(folder.length + 1));
    if (ignored || unignored) return ignored;
  }
  return false;
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A file that is not on disk, as one that was never saved, lies where its folder really is. */
export function realPathOf(path: string): string {
  try {
    return normalizePath(realpathSync.native(path));
  } catch {
    const [folder] = foldersAbove(path);
    return folder ? posix.join(realPathOf(folder), posix.basename(path)) : path;
  }
}

/** A folder opened inside a repository obeys the repository's rules, unless they would hide all of it. */
function scopeAbove(root: string): FolderScope {
  const folders = [root, ...foldersAbove(root)];
  const top = folders.findIndex((folder) => statOf(`${folder}/.git`));
  const scope = { ignoreFiles: folders.slice(1, top + 1).flatMap(readIgnoreFile), gitIgnored: false };
  return isGitIgnored(scope, `${root}/`) ? { ignoreFiles: [], gitIgnored: false } : scope;
}

function readIgnoreFile(folder: string): IgnoreFile[] {
  // Reading a named pipe would wait for ever.
  if (!statOf(`${folder}/.gitignore`)?.isFile()) return [];
  try {
    const { text } = decode(readFileSync(`${folder}/.gitignore`));
    return [{ folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }];
  } catch {
    return [];
  }
}
