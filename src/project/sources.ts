import { folderOf, foldersAbove, isInside, joinPath, pathFrom } from '../syntax/paths';
import type { Workspace } from './workspace/workspace';
import type { Configs } from './config';

const OUTPUT_EXTENSION = /\.(?:d\.([cm]?)ts|([cm]?)jsx?)$/;
const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.cts', '.mjs', '.cjs', '.d.ts'];
const OUTPUT_FOLDERS = /^(?:(?:dist|lib|build|out|esm?\d*|cjs|commonjs|types|typings|src)\/)+/;

/** The workspace file that an import of this path means. Source wins over its output and its declarations. */
export function moduleAt(workspace: Workspace, path: string): string | undefined {
  const match = OUTPUT_EXTENSION.exec(path);
  const stem = path.slice(0, match?.index);
  const format = match?.[1] ?? match?.[2] ?? '';
  const named = match ? [`${stem}.${format}ts`, `${stem}.tsx`, `${stem}.${format}js`, `${stem}.jsx`] : [];
  const exists = (candidate: string) => workspace.file(candidate) !== undefined;
  const folder = path.replace(/\/$/, '');
  return (
    [...named, path].find(exists) ??
    EXTENSIONS.map((extension) => path + extension).find(exists) ??
    (match ? [`${stem}.d.${format}ts`] : []).find(exists) ??
    (exists(`${folder}/package.json`)
      ? undefined
      : EXTENSIONS.map((extension) => `${folder}/index${extension}`).find(exists))
  );
}

/** The source of a file in a tsconfig's output folder, built yet or not. */
export function sourceOfOutput(workspace: Workspace, configs: Configs, path: string): string | undefined {
  for (const config of [...foldersAbove(path)].flatMap((folder) => configs.in(folder))) {
    const { outDir, declarationDir, rootDir } = config.options;
    const home = folderOf(config.path);
    const output = [outDir, declarationDir].find(
      (folder) => folder && isInside(folder, path) && !isInside(folder, home),
    );
    if (!output) continue;
    for (const root of rootDir
      ? [rootDir]
      : [joinPath(home, 'src'), home, ...config.folders, ...config.files.map(folderOf)]) {
      const source = moduleAt(workspace, joinPath(root, path.slice(output.length)));
      if (source && source !== path) return source;
    }
  }
  return undefined;
}

/** The source of a package's file by custom: what a bundler writes to `dist/esm/a.js` comes from `src/a.ts`. */
export function customarySource(
  workspace: Workspace,
  packageFolder: string,
  path: string,
): string | undefined {
  const inPackage = pathFrom(packageFolder, path);
  if (!OUTPUT_FOLDERS.test(inPackage)) return undefined;
  if (inPackage.startsWith('src/') && workspace.file(path)?.kind === 'script')
    return moduleAt(workspace, path);
  const stem = inPackage.replace(OUTPUT_FOLDERS, '').replace(OUTPUT_EXTENSION, '');
  return moduleAt(workspace, joinPath(packageFolder, 'src', stem));
}

/** Whether a package's file lies where builds write, though it may be checked in. */
export function isInOutputFolder(packageFolder: string, path: string): boolean {
  return /^(?:dist|build|out)\//.test(pathFrom(packageFolder, path));
}

/** Where the source of a package's main entry is by custom, if its manifest names only a bundle. */
export const BUNDLED_ENTRIES = ['lib/index', 'source/index', 'lib/main', 'src/main'];

/** The manifest of an Angular library names no entry until it is built. */
export const ANGULAR_ENTRIES = ['src/public-api', 'src/public_api'];

/** Aliases that bundlers and frameworks set up, often with no tsconfig to say so. To them and to browsers, `/` is the site's root. */
export const CUSTOMARY_ALIAS = /^[@~]?\/|^\$(lib)(?:\/|$)/;

export function aliasedSource(
  workspace: Workspace,
  packageFolder: string,
  specifier: string,
): string | undefined {
  if (!CUSTOMARY_ALIAS.test(specifier)) return undefined;
  const path = specifier.replace(CUSTOMARY_ALIAS, './$1/');
  return (specifier.startsWith('/') ? ['.', 'public', 'src'] : ['src', '.'])
    .map((base) => moduleAt(workspace, joinPath(packageFolder, base, path)))
    .find((found) => found);
}
