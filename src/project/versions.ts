import { minVersion, validRange, type SemVer } from 'semver';
import { foldersAbove, joinPath } from '../syntax/paths';
import { ts } from '../syntax/typescript';
import { readText } from './disk';
import { followsNode } from './module-format';

/** The version of a package that a file would load. */
export function installedVersionOf(name: string, path: string): SemVer | undefined {
  for (const folder of foldersAbove(path)) {
    const manifest = readText(joinPath(folder, 'node_modules', name, 'package.json'));
    if (manifest) return lowestOf(/"version":\s*"([\d.]+)/.exec(manifest)?.[1]);
  }
  return undefined;
}

/** Undefined for what sets no lower bound, such as `*` or `latest`. */
export function lowestOf(range: unknown): SemVer | undefined {
  const lowest = typeof range === 'string' && validRange(range) ? minVersion(range) : null;
  return lowest && lowest.compare('0.0.1') > 0 ? lowest : undefined;
}

/** What a config with no `target` means to a compiler before version 6. Later ones take the latest. */
export function defaultTargetOf({ module = ts.ModuleKind.None }: ts.CompilerOptions): ts.ScriptTarget {
  return followsNode(module) ? ts.ScriptTarget.ES2022 : ts.ScriptTarget.ES5;
}
