// How a file is loaded: as a script, a CommonJS module or an ES module.
import { posix } from 'node:path';
import { markupIn } from '../syntax/markup';
import { memoize } from '../syntax/memoize';
import { kindOf } from '../syntax/paths';
import { ts } from '../syntax/typescript';
import type { Configs } from './config';
import type { Packages } from './packages';
import type { WorkspaceFile } from './workspace/file';
import type { Workspace } from './workspace/workspace';

interface Setting {
  workspace: Workspace;
  configs: Configs;
  packages: Packages;
}

/** With these, Node's rules say whether a file is an ES module. */
export function followsNode(module: ts.ModuleKind): boolean {
  return module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

/** Whether a file's names are its own even if it neither imports nor exports, by its package or its config. */
export function isForcedModule(setting: Setting, path: string): boolean {
  const { configs, packages } = setting;
  if (kindOf(path) !== 'script') return false;
  if (/\.jsx?$/.test(path)) return isInModulePackage(packages, path) && !isLoadedByPage(setting, path);
  const { module = ts.ModuleKind.None, moduleDetection } = configs.of(path)?.options ?? {};
  const { Force, Legacy } = ts.ModuleDetectionKind;
  if (!/\.tsx?$/.test(path) || moduleDetection === Legacy) return false;
  if (moduleDetection === Force || (followsNode(module) && moduleDetection === undefined)) return true;
  return (followsNode(module) || !configs.of(path)) && isInModulePackage(packages, path);
}

/** Whether a file's `import` statements are compiled to calls of `require`. */
export function importsByRequire({ configs, packages }: Omit<Setting, 'workspace'>, path: string): boolean {
  if (!/\.(?:cts|tsx?)$/.test(path)) return false;
  const { module = ts.ModuleKind.Preserve } = configs.of(path)?.options ?? {};
  if (module === ts.ModuleKind.CommonJS || path.endsWith('.cts')) return true;
  return followsNode(module) && !isInModulePackage(packages, path);
}

function isInModulePackage(packages: Packages, path: string): boolean {
  return packages.above(path)[0]?.manifest.type === 'module';
}

/** As a classic script. By the file's name alone: a server can put any folder at any address. */
export function isLoadedByPage(setting: Setting, path: string): boolean {
  return classicScriptsOf(setting).has(posix.basename(path));
}

const classicScriptsOf = memoize(
  ({ workspace }: Setting) =>
    new Set([...workspace.files()].filter(({ kind }) => kind === 'markup').flatMap(scriptNamesOf)),
  new WeakMap(),
);

const scriptNamesOf = memoize((page: WorkspaceFile): string[] => {
  const text = page.content().text ?? '';
  return [...markupIn(/<script\b/i.test(text) ? text : '')].flatMap(({ name, attributes }) => {
    const isClassic = name.toLowerCase() === 'script' && attributes.get('type') !== 'module';
    return isClassic ? posix.basename(attributes.get('src')?.replace(/[?#].*/, '') ?? '') : [];
  });
}, new WeakMap());
