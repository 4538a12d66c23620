import { memoize } from '../syntax/memoize';
import { folderOf, foldersAbove, isInside, joinPath } from '../syntax/paths';
import { readConfig, type Config } from './config-file';
import type { Workspace } from './workspace/workspace';

export interface Configs {
  /** The configuration that a file is compiled under. */
  of(path: string): Config | undefined;
  /** That one, then others that may compile the file too, as a tsconfig.spec.json does. */
  allOf(path: string): Config[];
  /** Those that stand in a folder, with the ones that they refer to at any depth. */
  in(folder: string): Config[];
}

export function createConfigs(workspace: Workspace): Configs {
  const read = memoize(readConfig);
  const inFolder = memoize((folder: string) => {
    const paths = new Set(['tsconfig.json', 'jsconfig.json'].map((name) => joinPath(folder, name)));
    for (const path of paths) for (const reference of read(path)?.references ?? []) paths.add(reference);
    return [...paths].flatMap((path) => read(path) ?? []);
  });
  const allOf = memoize((path: string) => {
    const passed: Config[] = [];
    for (const folder of foldersAbove(path)) {
      const owners = ownersAmong(inFolder(folder), path);
      if (owners.length > 0) return [...new Set([...owners, ...importersAmong(passed, path)])];
      passed.push(...inFolder(folder));
    }
    const root = workspace.rootOf(path);
    const importers = importersAmong(passed, path);
    if (importers.length > 0) return importers;
    return passed.filter((config) => root !== undefined && isInside(root, config.path)).slice(0, 1);
  });
  return { of: (path) => allOf(path)[0], allOf, in: inFolder };
}

/** A project leaves the files of those that it refers to to them. Bundlers apply a config to JavaScript that it does not allow. */
function ownersAmong(configs: Config[], path: string): Config[] {
  const including = configs.filter((config) => config.includes(path));
  const rank = ({ options, references }: Config) =>
    (/\.[cm]?jsx?$/.test(path) && !(options.allowJs ?? options.checkJs) ? 2 : 0) +
    (including.some((other) => references.includes(other.path)) ? 1 : 0);
  return [...including].sort((a, b) => rank(a) - rank(b));
}

/** A file that no config lists is compiled by one whose files import it. The likeliest has its files nearest. */
function importersAmong(configs: Config[], path: string): Config[] {
  const nearness = ({ files, folders }: Config) => {
    const depthOf = (starts: string[]) =>
      Math.max(0, ...starts.map((start) => (isInside(start, path) ? start.length : 0)));
    // Of two in one folder, it is the one with an entry point that counts on imports.
    return Math.max(depthOf(files.map(folderOf)) * 2 + 1, depthOf(folders) * 2);
  };
  return [...new Set(configs)]
    .filter((config) => nearness(config) > 1)
    .sort((a, b) => nearness(b) - nearness(a));
}

/** Whether `baseUrl` or `paths` may give a specifier a meaning. */
export function mayAlias({ options: { baseUrl, paths = {} } }: Config, specifier: string): boolean {
  return (
    baseUrl !== undefined ||
    Object.keys(paths).some((pattern) => specifier.startsWith(pattern.split('*')[0]!))
  );
}
