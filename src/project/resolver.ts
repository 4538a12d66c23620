import { isBuiltin } from 'node:module';
import { memoize } from '../syntax/memoize';
import { ts } from '../syntax/typescript';
import { folderOf, isInside, kindOf, joinPath } from '../syntax/paths';
import { realPathOf } from './workspace/file-system';
import type { Workspace } from './workspace/workspace';
import { mayAlias, type Configs } from './config';
import type { Config } from './config-file';
import { directoryExists, fileExists, readText } from './disk';
import { importsByRequire } from './module-format';
import { entryFiles, splitSpecifier, targetsOf, type Package, type Packages } from './packages';
import {
  aliasedSource,
  ANGULAR_ENTRIES,
  BUNDLED_ENTRIES,
  customarySource,
  isInOutputFolder,
  moduleAt,
  sourceOfOutput,
} from './sources';
import { importsOf } from './written-imports';

export interface Resolver {
  /** The file that an import means. Within the workspace that is always the source, never what is built from it. */
  resolve(specifier: string, importer: string): string | undefined;
  /** The source behind `.` or `./sub/path` of a workspace package, installed and built or not. */
  entryOf(owner: Package, subpath: string): string | undefined;
  /** The workspace file that a path means as a module, or that it is built from. */
  sourceAt(path: string): string | undefined;
  /** Whether a name means a file of the workspace to the compiler, but probably a package at run time. */
  isContested(specifier: string, importer: string): boolean;
  isBuildOutput(path: string): boolean;
  /** Whether a file lies in a workspace folder and was passed over, as ignored build output is. */
  isUnwalked(path: string): boolean;
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(?:\/|$)/.test(specifier);
}

/** With such a query a bundler gives a worker's constructor, an address or a text, and not the module. */
export function isAsset(specifier: string): boolean {
  return /[?&](?:worker|sharedworker|url|raw)(?:&|$)/.test(specifier);
}

export function createResolver(workspace: Workspace, configs: Configs, packages: Packages): Resolver {
  const isOnDisk = memoize(fileExists);
  const host: ts.ModuleResolutionHost = {
    fileExists: (path) => workspace.file(path) !== undefined || isOnDisk(path),
    directoryExists: memoize(directoryExists),
    readFile: readText,
    realpath: realPathOf,
  };
  const settingsOf = memoize((config: Config | undefined) => {
    // The most lenient rules: the aim is to find every caller, not to judge how it spells its imports.
    const options = { ...config?.options, ...LENIENT, customConditions: platformConditionsOf(config) };
    return { options, cache: ts.createModuleResolutionCache('/', (name) => name, options) };
  });
  const requiredBy = memoize((importer: string) => {
    const file = workspace.file(importer);
    const isCompiled = importsByRequire({ configs, packages }, importer);
    const required = (file ? importsOf(file) : []).filter(
      ({ form }) => form === 'require' || (isCompiled && form === 'statement'),
    );
    return new Set(required.map(({ specifier }) => specifier));
  });
  const conditionsFor = (specifier: string, importer: string) => [
    requiredBy(importer).has(specifier) ? 'require' : 'import',
    'types',
    'default',
    ...platformConditionsOf(configs.of(importer)),
  ];
  const sourceAt = memoize(
    (path: string) => sourceOfOutput(workspace, configs, path) ?? moduleAt(workspace, path),
  );

  function askCompiler(specifier: string, importer: string, config?: Config, mode?: ts.ResolutionMode) {
    const { options, cache } = settingsOf(config);
    try {
      return ts.resolveModuleName(specifier, importer, options, host, cache, undefined, mode).resolvedModule
        ?.resolvedFileName;
    } catch {
      // It throws on some malformed manifests. An import that stays unresolved is warned of.
      return undefined;
    }
  }

  function byCompiler(specifier: string, importer: string): string | undefined {
    const [own, ...others] = configs.allOf(importer);
    const mode = requiredBy(importer).has(specifier) ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;
    for (const config of [own, ...others.filter((other) => mayAlias(other, specifier))]) {
      const path = askCompiler(specifier, importer, config, mode);
      if (path) return workspace.ownPathOf(path);
    }
    return undefined;
  }

  function sourceAmong(owner: Package, paths: string[]): string | undefined {
    let built: string | undefined;
    for (const path of paths) {
      const source =
        sourceOfOutput(workspace, configs, path) ??
        customarySource(workspace, owner.folder, path) ??
        sourceAt(path);
      if (source && kindOf(source) !== 'declaration' && !isInOutputFolder(owner.folder, source))
        return source;
      if (!built || kindOf(built) === 'declaration') built = source ?? built;
    }
    return built;
  }

  function entryOf(owner: Package, subpath: string, conditions?: string[]): string | undefined {
    const inPackage = (path: string) => joinPath(owner.folder, path);
    const named = entryFiles(owner, subpath, conditions);
    const fallbacks = [subpath, `${subpath}/index`, `src/${subpath}`].map(inPackage);
    const customary = subpath === '.' ? (named.length > 0 ? BUNDLED_ENTRIES : ANGULAR_ENTRIES) : [];
    return sourceAmong(owner, [...named, ...fallbacks]) ?? sourceAmong(owner, customary.map(inPackage));
  }

  /** The source behind a path that names a package's folder or its bundler's output, built yet or not. */
  function sourceInPackage(path: string): string | undefined {
    const owner = packages
      .above(`${path}/package.json`)
      .find(({ folder }) => workspace.file(`${folder}/package.json`));
    if (!owner || workspace.isInstalled(path)) return undefined;
    if (path === owner.folder || entryFiles(owner, '.').includes(path)) return entryOf(owner, '.');
    return (
      customarySource(workspace, owner.folder, path) ??
      customarySource(workspace, owner.folder, `${path}/index`)
    );
  }

  function homeOf(path: string): string {
    const root = workspace.rootOf(path) ?? folderOf(path);
    return packages.above(path).find(({ folder }) => isInside(root, folder))?.folder ?? root;
  }

  function resolve(written: string, importer: string): string | undefined {
    if (isAsset(written)) return undefined;
    const specifier = written.replace(/\?.*$/, '');
    return isRelative(specifier) ? byPath(specifier, importer) : byName(specifier, importer);
  }

  function byPath(specifier: string, importer: string): string | undefined {
    const path = joinPath(folderOf(importer), specifier);
    const beside = configs.of(importer)?.options.moduleSuffixes
      ? undefined
      : sourceAt(path + (specifier.endsWith('/') ? '/' : ''));
    if (beside) return beside;
    const found = byCompiler(specifier, importer);
    const file = workspace.file(found ?? '');
    const isSource = file?.kind === 'script' && !file.gitIgnored;
    const source = isSource ? undefined : sourceInPackage(path);
    return source ?? (found ? (sourceAt(found) ?? found) : sourceAt(path));
  }

  function byName(specifier: string, importer: string): string | undefined {
    const found = byCompiler(specifier, importer);
    if (found && shadowsPackage(found, specifier))
      return found === importer ? installedAs(specifier, importer) : undefined;
    if (specifier.startsWith('#') && !(found && /(?<!\.d)\.[cm]?tsx?$/.test(found) && workspace.file(found)))
      return byImportsField(specifier, importer, found) ?? (found && (sourceAt(found) ?? found));
    const { name, subpath } = splitSpecifier(specifier);
    const entryIn = (owner: Package) => entryOf(owner, subpath, conditionsFor(specifier, importer));
    if (found && workspace.isInstalled(found)) {
      // Some package managers install a copy of a folder, not a link to it.
      const original = packages.linked(name, importer);
      return (original && entryIn(original)) ?? found;
    }
    const owner = packages.named(name, importer);
    if (!found) return owner ? entryIn(owner) : aliasedSource(workspace, homeOf(importer), specifier);
    const isOutput = isUnwalked(found);
    const isBuilt =
      owner && (isOutput || isInside(owner.folder, found)) && !/(?<!\.d)\.[cm]?tsx?$/.test(found);
    const source = (isBuilt ? entryIn(owner) : undefined) ?? sourceAt(found);
    return source ?? (isOutput ? sourceInPackage(found) : undefined) ?? found;
  }

  function installedAs(specifier: string, importer: string): string | undefined {
    const path = askCompiler(specifier, importer);
    return path && workspace.isInstalled(path) ? path : undefined;
  }

  /** Under `baseUrl`, the compiler takes the 'events' that src/events.ts imports for that very file. */
  function shadowsPackage(path: string, specifier: string): boolean {
    const { name } = splitSpecifier(specifier);
    return (
      isWrittenIn(path)(specifier) &&
      !packages.named(name, path) &&
      (isBuiltin(specifier) ||
        packages.isDependency(name, path) ||
        installedAs(specifier, path) !== undefined)
    );
  }

  const isWrittenIn = memoize((path: string) =>
    memoize((specifier: string) => hasImport(workspace.file(path)?.content().text ?? '', specifier)),
  );

  function isContested(specifier: string, importer: string): boolean {
    const found = isRelative(specifier) ? undefined : byCompiler(specifier, importer);
    return found !== undefined && found !== importer && shadowsPackage(found, specifier);
  }

  /** An entry of a package's `imports` leads to a file of its own, or to another package. */
  function byImportsField(specifier: string, importer: string, found?: string): string | undefined {
    const [own] = packages.above(importer);
    const config = configs.of(importer);
    if (
      !own ||
      (found && config && mayAlias({ ...config, options: { paths: config.options.paths } }, specifier))
    )
      return undefined;
    const conditions = conditionsFor(specifier, importer);
    const [target = '.'] = targetsOf(own, specifier, conditions);
    if (/^[./#]/.test(target)) return sourceAmong(own, entryFiles(own, specifier, conditions));
    const { name, subpath } = splitSpecifier(target);
    const sibling =
      found && workspace.isInstalled(found)
        ? packages.linked(name, importer)
        : packages.named(name, importer);
    return sibling && entryOf(sibling, subpath, conditions);
  }

  function isUnwalked(path: string): boolean {
    return !workspace.file(path) && workspace.rootOf(path) !== undefined && !workspace.isInstalled(path);
  }

  const resolverFor = memoize((importer: string) =>
    memoize((specifier: string) => resolve(specifier, importer)),
  );
  return {
    resolve: (specifier, importer) => resolverFor(importer)(specifier),
    entryOf,
    isContested,
    sourceAt,
    isUnwalked,
    isBuildOutput: (path) => (sourceAt(path) ?? path) !== path,
  };
}

/** Not in a comment or a string. The text search spares nearly every file the scanner. */
function hasImport(text: string, specifier: string): boolean {
  return (
    ["'", '"'].some((quote) => text.includes(quote + specifier + quote)) &&
    ts.preProcessFile(text, true, true).importedFiles.some(({ fileName }) => fileName === specifier)
  );
}

/** The conditions of `exports` and `imports` that a project has, besides how a file imports. With no config, Node runs it. */
function platformConditionsOf(config: Config | undefined): string[] {
  const { moduleResolution, module = ts.ModuleKind.None, customConditions = [] } = config?.options ?? {};
  const isBundled = moduleResolution === ts.ModuleResolutionKind.Bundler || module === ts.ModuleKind.Preserve;
  return isBundled ? customConditions : ['node', ...customConditions];
}

const LENIENT: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  allowJs: true,
  traceResolution: false,
};
