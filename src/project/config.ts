import { posix } from 'node:path';
import { memoize } from '../syntax/memoize';
import { ts } from '../syntax/typescript';
import { foldersAbove, isInside } from '../syntax/paths';
import type { Workspace } from './workspace/workspace';
import { directoryExists, fileExists, readText } from './disk';

/** A tsconfig or jsconfig. A broken one, or one whose base is not installed, gives what can be read of it. */
export interface Config {
  path: string;
  options: ts.CompilerOptions;
  /** The folders and files that `include` and `files` start from. */
  covers: string[];
  references: string[];
}

export interface Configs {
  /** The configuration that a file is compiled under. */
  of(path: string): Config | undefined;
  /** That one, then those beside it that may include the file too, as a tsconfig.spec.json does. */
  allOf(path: string): Config[];
  /** Those that stand in a folder, with the ones that they refer to. */
  in(folder: string): Config[];
}

export function createConfigs(workspace: Workspace): Configs {
  const read = memoize(readConfig);
  const inFolder = memoize((folder: string) => {
    const own = ['tsconfig.json', 'jsconfig.json'].flatMap((name) => read(posix.join(folder, name)) ?? []);
    return [...own, ...own.flatMap((config) => config.references.flatMap((path) => read(path) ?? []))];
  });
  const allOf = memoize((path: string) => {
    const above = [...foldersAbove(path)].map(inFolder);
    for (const configs of above) {
      const covering = configs.filter((config) => config.covers.some((start) => isInside(start, path)));
      if (covering.length > 0) return covering;
    }
    const root = workspace.rootOf(path);
    return above
      .flat()
      .filter((config) => root !== undefined && isInside(root, config.path))
      .slice(0, 1);
  });
  return { of: (path) => allOf(path)[0], allOf, in: inFolder };
}

/** Whether `baseUrl` or `paths` may give a specifier a meaning. */
export function mayAlias({ options: { baseUrl, paths = {} } }: Config, specifier: string): boolean {
  return (
    baseUrl !== undefined ||
    Object.keys(paths).some((pattern) => specifier.startsWith(pattern.split('*')[0]!))
  );
}

function readConfig(path: string): Config | undefined {
  const text = readText(path);
  if (text === undefined) return undefined;
  const folder = posix.dirname(path);
  const host = { useCaseSensitiveFileNames: true, readDirectory: () => [], fileExists, readFile: readText };
  const parsed = ts.parseJsonSourceFileConfigFileContent(
    ts.parseJsonText(path, text),
    host,
    folder,
    undefined,
    path,
  );
  const { include, files } = parsed.raw as { include?: unknown; files?: unknown };
  const listed =
    include || files ? [include, files].flat().filter((entry) => typeof entry === 'string') : ['.'];
  const startOf = (glob: string) => glob.replace('${configDir}', '.').replace(/[^/]*[*?].*$/, '');
  return {
    path,
    options: parsed.options,
    covers: listed.map((glob) => posix.join(folder, startOf(glob))),
    references: (parsed.projectReferences ?? []).map((reference) =>
      directoryExists(reference.path) ? `${reference.path}/tsconfig.json` : reference.path,
    ),
  };
}
