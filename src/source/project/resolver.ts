import { posix } from 'node:path';
import { memoize } from '../memoize';
import { ts } from '../typescript';
import { isInside } from '../workspace/paths';
import { realPathOf } from '../workspace/walk';
import type { Workspace } from '../workspace/workspace';
import type { Config, Configs } from './config';
import { directoryExists, fileExists, readText } from './disk';
import { entryFiles, type Package, type Packages } from './packages';
import { aliasedSource, customarySource, moduleAt, sourceOfOutput } from './sources';

export interface Resolver {
  /** The file that an import means. Within the workspace that is always the source, never what is built from it. */
  resolve(specifier: string, importer: string): string | undefined;
  /** The source behind `.` or `./sub/path` of a workspace package, installed and built or not. */
  entryOf(owner: Package, subpath: string): string | undefined;
  /** The workspace file that a path means as a module, or that it is built from. */
  sourceAt(path: string): string | undefined;
  isBuildOutput(path: string): boolean;
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

export function createResolver(workspace: Workspace, configs: Configs, packages: Packages): Resolver {
  const realRoots = workspace.roots.map((root) => ({ root, real: realPathOf(root) }));
  const isOnDisk = memoize(fileExists);
  const host: ts.ModuleResolutionHost = {
    fileExists: (path) => workspace.file(path) !== undefined || isOnDisk(path),
    directoryExists: memoize(directoryExists),
    readFile: readText,
    realpath: realPathOf,
  };
  const settingsOf = memoize((config: Config | undefined) => {
    // The most lenient rules: the aim is to find every caller, not to judge how it spells its imports.
    const options = { ...config?.options, ...LENIENT };
    return { options, cache: ts.createModuleResolutionCache('/', (name) => name, options) };
  });
  const sourceAt = memoize(
    (path: string) => sourceOfOutput(workspace, configs, path) ?? moduleAt(workspace, path),
  );

  function byCompiler(specifier: string, importer: string): string | undefined {
    const { options, cache } = settingsOf(configs.of(importer));
    const path = ts.resolveModuleName(specifier, importer, options, host, cache).resolvedModule
      ?.resolvedFileName;
    if (!path || workspace.file(path)) return path;
    // Through a link, or in other letters' case, the path is not the one that the workspace knows.
    const real = realPathOf(path);
    const opened = realRoots.find((candidate) => isInside(candidate.real, real));
    return opened ? opened.root + real.slice(opened.real.length) : real;
  }

  function entryOf(owner: Package, subpath: string): string | undefined {
    const fallbacks = [subpath, `${subpath}/index`, `src/${subpath}`].map((path) =>
      posix.join(owner.folder, path),
    );
    for (const path of [...entryFiles(owner, subpath), ...fallbacks]) {
      const source =
        sourceOfOutput(workspace, configs, path) ??
        customarySource(workspace, owner.folder, path) ??
        sourceAt(path);
      if (source) return source;
    }
    return undefined;
  }

  function homeOf(path: string): string {
    const root = workspace.rootOf(path) ?? posix.dirname(path);
    return packages.above(path).find(({ folder }) => isInside(root, folder))?.folder ?? root;
  }

  function resolve(written: string, importer: string): string | undefined {
    const specifier = written.replace(/\?.*$/, '');
    const beside = isRelative(specifier) && sourceAt(posix.join(posix.dirname(importer), specifier));
    if (beside) return beside;
    const found = byCompiler(specifier, importer);
    const [, name = '', rest = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
    const owner = isRelative(specifier) ? undefined : packages.named(name);
    if (!found && owner) return entryOf(owner, `.${rest}`);
    if (!found) return aliasedSource(workspace, homeOf(importer), specifier);
    if (found.includes('/node_modules/', workspace.rootOf(found)?.length)) return found;
    const isBuilt = owner && isInside(owner.folder, found) && !/(?<!\.d)\.[cm]?tsx?$/.test(found);
    return (isBuilt ? entryOf(owner, `.${rest}`) : undefined) ?? sourceAt(found) ?? found;
  }

  const resolverFor = memoize((importer: string) =>
    memoize((specifier: string) => resolve(specifier, importer)),
  );
  return {
    resolve: (specifier, importer) => resolverFor(importer)(specifier),
    entryOf,
    sourceAt,
    isBuildOutput: (path) => (sourceAt(path) ?? path) !== path,
  };
}

const LENIENT: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  allowJs: true,
  traceResolution: false,
};
