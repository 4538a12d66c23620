// The other names that symbolic links give to the workspace's source.
import { posix } from 'node:path';
import { memoize } from '../syntax/memoize';
import { foldersAbove, isInside, joinPath } from '../syntax/paths';
import type { Project } from './project';
import { entriesOf, linkTargetOf } from './workspace/file-system';

const targetsOf = memoize(
  ({ workspace }: Project) =>
    [...workspace.links].map((link) => ({ link, target: workspace.ownPathOf(link) })),
  new WeakMap(),
);

/** A file's own path, and those by which a link in the workspace leads to it. */
export function pathsTo(project: Project, path: string): string[] {
  const leading = targetsOf(project).filter(({ target }) => isInside(target, path));
  return [path, ...leading.map(({ link, target }) => link + path.slice(target.length))];
}

/** Of these package names, those that some `node_modules` has as a link to source, whatever the manifests say. */
export function linkedNamesAmong({ workspace, checkpoint }: Project, names: Set<string>): Set<string> {
  const scopes = new Set([...names].map((name) => posix.dirname(name)));
  const leadsToSource = (link: string) =>
    !isIntoStore(link) && !workspace.isInstalled(workspace.ownPathOf(link));

  function linkedIn(folder: string, prefix = ''): string[] {
    checkpoint();
    return (entriesOf(folder) ?? []).flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      const name = prefix + entry.name;
      if (scopes.has(name))
        return entry.isSymbolicLink() && leadsToSource(path)
          ? [...names].filter((scoped) => isInside(name, scoped))
          : linkedIn(path, `${name}/`);
      if (!entry.isSymbolicLink()) return [];
      const imported = [name, name.replace(/\.[cm]?[jt]sx?$/, '')].filter((spelling) => names.has(spelling));
      return imported.length > 0 && leadsToSource(path) ? imported : [];
    });
  }

  const above = workspace.roots
    .flatMap((root) => [...foldersAbove(root)])
    .map((folder) => joinPath(folder, 'node_modules'));
  return new Set([...new Set([...workspace.installFolders, ...above])].flatMap((folder) => linkedIn(folder)));
}

/** pnpm and its like link every package to a hidden store. Reading a link costs much less than resolving it. */
function isIntoStore(link: string): boolean {
  return /(?:^|[\\/])\.(?:pnpm|bun|deno|store)[\\/]/.test(linkTargetOf(link) ?? '');
}
