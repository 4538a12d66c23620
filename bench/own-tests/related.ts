import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import ts from 'typescript';

const RESOLUTION = { moduleResolution: ts.ModuleResolutionKind.Bundler, allowJs: true };

/** Gives the test files that load any of some files, however indirectly, as Jest's --findRelatedTests does. */
export function createRelatedTests(folder, paths, isTest) {
  const importers = new Map();
  for (const path of paths)
    for (const { fileName } of ts.preProcessFile(readFileSync(path, 'utf8'), true, true).importedFiles) {
      const target = ts.resolveModuleName(fileName, path, RESOLUTION, ts.sys).resolvedModule
        ?.resolvedFileName;
      importers.set(target, [...(importers.get(target) ?? []), path]);
    }
  return (changed) => {
    const reached = new Set(changed);
    for (const path of reached) for (const importer of importers.get(path) ?? []) reached.add(importer);
    return [...reached]
      .map((path) => relative(folder, path))
      .filter(isTest)
      .sort();
  };
}
