import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';

const TYPE_IMPORT = /^(?:import|export) type [^;'"]*['"][^'"]*['"]/gm;
/** A mock with a factory, at the top of a file. */
const REPLACEMENT = /^(?:jest|vi)\.mock\(['"]([^'"]+)['"], \(\) =>/gm;

/**
 * Gives the test files that load any of some files, however indirectly, as Jest's --findRelatedTests does. A module
 * that gives only types, or that the test replaces, counts, but what it imports does not.
 */
export function createRelatedTests(folder, paths, isTest) {
  const { config = {} } = ts.readConfigFile(join(folder, 'tsconfig.json'), ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, folder).options,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowJs: true,
  };
  const cache = ts.createModuleResolutionCache(folder, (name) => name, options);
  const modules = new Map(
    paths.map((path) => {
      const text = readFileSync(path, 'utf8');
      const resolve = (specifier) =>
        ts.resolveModuleName(specifier, path, options, ts.sys, cache).resolvedModule?.resolvedFileName;
      const importsOf = (code) =>
        ts.preProcessFile(code, true, true).importedFiles.map(({ fileName }) => resolve(fileName));
      const mocks = /Actual|Original|[uU]nmock/.test(text) ? [] : [...text.matchAll(REPLACEMENT)];
      return [
        path,
        {
          named: importsOf(text),
          loaded: importsOf(text.replace(TYPE_IMPORT, '')),
          replaced: mocks.map(([, specifier]) => resolve(specifier)),
        },
      ];
    }),
  );
  const tests = paths
    .filter((path) => isTest(relative(folder, path)))
    .sort()
    .map((test) => {
      const loaded = new Set([test]);
      for (const path of loaded)
        for (const next of modules.get(path)?.loaded ?? [])
          if (!modules.get(test).replaced.includes(next)) loaded.add(next);
      const named = [...loaded].flatMap((path) => modules.get(path)?.named ?? []);
      return { file: relative(folder, test), reached: new Set([test, ...named]) };
    });
  return (changed) =>
    tests.filter(({ reached }) => changed.some((path) => reached.has(path))).map(({ file }) => file);
}
