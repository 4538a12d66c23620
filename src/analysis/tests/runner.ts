// What a test file and the configuration above it say of how it runs.
import { configValueOf, isConfigObject } from '../../project/config-values';
import { requiredSpecifier, specifierAround } from '../../project/module-syntax';
import type { Project } from '../../project/project';
import { topLevelOf } from '../../project/top-level';
import { chainRootOf } from '../../syntax/expressions';
import { perNode } from '../../syntax/memoize';
import { pathOf } from '../../syntax/parse';
import { foldersAbove } from '../../syntax/paths';
import { findAll, isJavaScript } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';

/** Where a file gets `it` or `test` from. */
export interface TestFunction {
  name: string;
  /** Its first use. */
  first: ts.Node;
  /** Undefined for a global. */
  declaration: ts.Node | undefined;
  /** The module that it is imported from. */
  source: string | undefined;
}

const TEST_FUNCTION = /^(?:[fx]?it|test|specify)$/;

/** Undefined for a file that declares no test, such as a helper. */
export const testFunctionOf = perNode((file: ts.SourceFile): TestFunction | undefined => {
  const call = findAll(file, ts.isCallExpression).find(
    (candidate) => candidate.arguments.length > 1 && TEST_FUNCTION.test(rootNameOf(candidate)),
  );
  if (!call) return undefined;
  const name = rootNameOf(call);
  const [declaration] = topLevelOf(file).get(name) ?? [];
  const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  const source = value ? requiredSpecifier(chainRootOf(value)) : declaration && specifierAround(declaration);
  return { name, first: call.expression, declaration, source };
});

/** The `it` of `it.each(rows)('…', …)`. */
export function rootNameOf({ expression }: ts.CallExpression): string {
  const root = chainRootOf(expression);
  if (ts.isCallExpression(root)) return rootNameOf(root);
  const name = ts.isTaggedTemplateExpression(root) ? chainRootOf(root.tag) : root;
  return ts.isIdentifier(name) ? name.text : '';
}

/** Mocha and Jasmine run all files as one, so a hook outside any suite runs for the tests of the others too. */
export function sharesHooks({ packages }: Project, file: ts.SourceFile): boolean {
  const uses = (name: string) => packages.isDependency(name, pathOf(file));
  return ['mocha', 'jasmine', 'jasmine-core'].some(uses) && !['jest', 'vitest'].some(uses);
}

/** Such a test gets new copies of the modules that it loads. */
export function reloadsModules(file: ts.SourceFile): boolean {
  return /\.(?:resetModules|isolateModules(?:Async)?)\(/.test(file.text);
}

const JEST_CONFIGS = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts', 'json'].map((kind) => `jest.config.${kind}`);

/** Gives a setting of the Jest config that is nearest to a file. */
export function jestSetting({ packages }: Project, path: string, name: string): unknown {
  for (const folder of foldersAbove(path)) {
    const config = [
      ...JEST_CONFIGS.map((file) => configValueOf(`${folder}/${file}`)),
      packages.above(path).find((owner) => owner.folder === folder)?.manifest.jest,
    ].find(isConfigObject);
    if (config) return config[name];
  }
  return undefined;
}

/** A test that tells a mock what to give. The runner's types check that, and the compile check does not load them. */
export function givesTypedFakes({ workspace }: Project, file: ts.SourceFile): boolean {
  return (
    workspace.isTest(pathOf(file)) &&
    !isJavaScript(file) &&
    /\.(?:mock(?:Return|Resolved|Implementation)\w*|returns|resolves|callsFake)\(/.test(file.text)
  );
}
