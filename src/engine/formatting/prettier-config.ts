import { posix } from 'node:path';
import ignore from 'ignore';
import picomatch from 'picomatch';
import type { Options } from 'prettier';
import {
  configValueOf,
  importedConfigValue,
  isConfigObject,
  listOf,
  stringsOf,
  type ConfigObject,
} from '../../project/config-values';
import { fileExists, readText } from '../../project/disk';
import { createPackages, type Packages } from '../../project/packages';
import type { Workspace } from '../../project/workspace/workspace';
import { memoize } from '../../syntax/memoize';
import { foldersAbove, joinPath } from '../../syntax/paths';
import { editorConfigOptions } from './editor-config';

const SCRIPTS = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'];

/** In Prettier's order. */
const CONFIG_FILES = [
  'package.json',
  'package.yaml',
  ...['', '.json', '.yaml', '.yml', '.json5'].map((extension) => `.prettierrc${extension}`),
  ...SCRIPTS.flatMap((extension) => [`.prettierrc.${extension}`, `prettier.config.${extension}`]),
  '.prettierrc.toml',
];

/** The defaults that have changed, by the major version that last had them. */
const OLD_DEFAULTS: Record<string, Options> = {
  1: { trailingComma: 'none', arrowParens: 'avoid' },
  2: { trailingComma: 'es5' },
};

/** Gives the options that the project's Prettier formats a file with, or nothing if it does not format that file. */
export function createPrettierConfigs(workspace: Workspace): (path: string) => Promise<Options | undefined> {
  const packages = createPackages(workspace);
  const configOf = memoize(configIn);
  const ignoreRulesOf = memoize((folder: string) =>
    ignore({ ignorecase: false, allowRelativePaths: true }).add(readText(`${folder}/.prettierignore`) ?? ''),
  );

  async function configured(path: string): Promise<ConfigObject | undefined> {
    for (const folder of foldersAbove(path)) {
      const config = await configOf(folder);
      if (config) return withOverrides(config, posix.relative(folder, path));
    }
    return undefined;
  }

  return async (path) => {
    const config = await configured(path);
    if (!config && !packages.isDependency('prettier', path)) return undefined;
    const isIgnored = rootsOf(workspace, path).some((folder) =>
      ignoreRulesOf(folder).ignores(posix.relative(folder, path)),
    );
    if (isIgnored || workspace.file(path)?.gitIgnored) return undefined;
    return {
      ...OLD_DEFAULTS[majorVersionFor(packages, path) ?? ''],
      ...editorConfigOptions(path),
      ...config,
      // The file keeps its own line ends, which git may have chosen.
      endOfLine: 'auto',
      insertPragma: false,
      filepath: path,
    };
  };
}

/** Where Prettier may be run from: the folders above a file, as far as its repository reaches. */
function rootsOf(workspace: Workspace, path: string): string[] {
  const folders = [...foldersAbove(path)];
  const top = folders.findIndex(
    (folder) => fileExists(`${folder}/.git/HEAD`) || fileExists(`${folder}/.git`),
  );
  return folders.slice(0, Math.max(top, folders.indexOf(workspace.rootOf(path) ?? '')) + 1);
}

async function configIn(folder: string): Promise<ConfigObject | undefined> {
  for (const name of CONFIG_FILES) {
    const path = joinPath(folder, name);
    if (!fileExists(path)) continue;
    const content = await contentOf(path);
    const isManifest = name.startsWith('package.');
    const written = isManifest && isConfigObject(content) ? content.prettier : content;
    if (isManifest && !written) continue;
    const config = typeof written === 'string' ? importedConfigValue(written, path) : written;
    // What cannot be read is left to the defaults. If they are wrong, no file will seem to have passed.
    return isConfigObject(config) ? config : {};
  }
  return undefined;
}

async function contentOf(path: string): Promise<unknown> {
  if (!/(?:rc|\.ya?ml|\.toml)$/.test(path)) return configValueOf(path);
  const { parseToml, parseYaml } = await import('./prettier');
  const text = readText(path) ?? '';
  try {
    return path.endsWith('.toml') ? parseToml(text) : parseYaml(text, { logLevel: 'error' });
  } catch {
    return configValueOf(path);
  }
}

function withOverrides({ overrides, ...options }: ConfigObject, relativePath: string): ConfigObject {
  const matches = (globs: unknown) =>
    stringsOf(globs).some(
      (glob) => glob && picomatch.isMatch(relativePath, glob, { dot: true, basename: !glob.includes('/') }),
    );
  const applying = listOf(overrides)
    .filter(isConfigObject)
    .filter(({ files, excludeFiles }) => matches(files) && !matches(excludeFiles));
  const entries = [options, ...applying.map((override) => override.options)]
    .filter(isConfigObject)
    .flatMap((part) => Object.entries(part));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Of the installed Prettier, or else of the one that a manifest asks for. */
function majorVersionFor(packages: Packages, path: string): string | undefined {
  const owners = packages.above(path);
  const installed = owners.flatMap(({ folder }) =>
    packages.above(`${folder}/node_modules/prettier/index.js`).filter(({ name }) => name === 'prettier'),
  );
  const [version = ''] = stringsOf([
    installed[0]?.manifest.version,
    ...owners.map(({ dependencies }) => dependencies.get('prettier')),
  ]);
  return /^[~^=v]?(\d+)/.exec(version)?.[1];
}
