// What git ignores, by the rules of gitignore(5).
import ignore, { type Ignore } from 'ignore';
import { foldersAbove, IGNORES_CASE, joinPath, pathFrom } from '../../syntax/paths';
import { decode } from './decode';
import { bytesOf, statOf } from './file-system';
import { gitFolderOf, trackedPathsOf } from './git-index';

interface IgnoreFile {
  folder: string;
  rules: Ignore;
}

/** The rules that hold for what is in a folder. */
export interface IgnoreScope {
  /** Nearest first. */
  ignoreFiles: IgnoreFile[];
  /** The rules exclude the folder, and nothing can include what is in it again. */
  isExcluded: boolean;
  isTracked(path: string): boolean;
}

const NO_RULES: IgnoreScope = { ignoreFiles: [], isExcluded: false, isTracked: () => false };

export function isGitIgnored(scope: IgnoreScope, path: string): boolean {
  return (scope.isExcluded || verdictOn(scope, path) === 'excluded') && !scope.isTracked(path);
}

/** What a subfolder inherits. */
export function scopeBelow(scope: IgnoreScope, folder: string): IgnoreScope {
  const verdict = scope.isExcluded ? 'excluded' : verdictOn(scope, `${folder}/`);
  if (verdict !== 'included') return { ...scope, isExcluded: verdict === 'excluded' };
  // A file further up would go on excluding what is in the folder, for the folder's sake.
  const ignoreFiles = scope.ignoreFiles.map(({ folder: home, rules }) => ({
    folder: home,
    rules: newRules()
      .add(rules)
      .add(`!/${pathFrom(home, folder).replace(/[\\*?[\]]/g, '\\$&')}/`),
  }));
  return { ...scope, ignoreFiles };
}

/** Adds what a folder itself says. A repository inside another takes no rules from it. */
export function scopeWithin(
  inherited: IgnoreScope,
  folder: string,
  has: (name: string) => boolean,
): IgnoreScope {
  const scope = has('.git') ? repositoryScope(folder) : inherited;
  const own = has('.gitignore') ? readIgnoreFile(folder, joinPath(folder, '.gitignore')) : [];
  return { ...scope, ignoreFiles: [...own, ...scope.ignoreFiles] };
}

/** A folder opened inside a repository obeys the repository's rules, unless they would hide all of it. */
export function scopeAbove(root: string): IgnoreScope {
  const folders = [root, ...foldersAbove(root)];
  const has = (folder: string) => (name: string) => statOf(joinPath(folder, name)) !== undefined;
  let scope = NO_RULES;
  for (let depth = folders.findIndex((folder) => has(folder)('.git')); depth > 0; depth--)
    scope = scopeBelow(scopeWithin(scope, folders[depth]!, has(folders[depth]!)), folders[depth - 1]!);
  return scope.isExcluded ? { ...scope, ignoreFiles: [], isExcluded: false } : scope;
}

function repositoryScope(top: string): IgnoreScope {
  let tracked: Set<string> | undefined;
  return {
    ignoreFiles: readIgnoreFile(top, joinPath(gitFolderOf(top), 'info/exclude')),
    isExcluded: false,
    isTracked: (path) => (tracked ??= trackedPathsOf(top)).has(pathFrom(top, path)),
  };
}

/** A folder's path ends in a slash. The nearest file that has an opinion decides. */
function verdictOn({ ignoreFiles }: IgnoreScope, path: string): 'excluded' | 'included' | undefined {
  for (const { folder, rules } of ignoreFiles) {
    const { ignored, unignored } = rules.test(pathFrom(folder, path));
    if (ignored || unignored) return ignored ? 'excluded' : 'included';
  }
  return undefined;
}

function readIgnoreFile(folder: string, path: string): IgnoreFile[] {
  const bytes = bytesOf(path);
  return bytes ? [{ folder, rules: newRules().add(decode(bytes).text) }] : [];
}

function newRules(): Ignore {
  return ignore({ ignorecase: IGNORES_CASE, allowRelativePaths: true });
}
