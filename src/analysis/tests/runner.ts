// What a test file and the configuration above it say of how it runs.
import { configValueOf, isConfigObject, stringsOf } from '../../project/config-values';
import { requiredSpecifier, specifierAround } from '../../project/module-syntax';
import type { Project } from '../../project/project';
import { topLevelOf } from '../../project/top-level';
import { chainRootOf } from '../../syntax/expressions';
import { memoize, perNode } from '../../syntax/memoize';
import { pathOf } from '../../syntax/parse';
import { foldersAbove, joinPath } from '../../syntax/paths';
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
export function rootNameOf({ expression }: ts.CallExpression | ts.NewExpression): string {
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

const jestConfigsOf = memoize(
  ({ packages }: Project) =>
    memoize((folder: string) =>
      [
        ...JEST_CONFIGS.map((file) => configValueOf(joinPath(folder, file))),
        packages.above(joinPath(folder, 'package.json')).find((owner) => owner.folder === folder)?.manifest
          .jest,
      ].find(isConfigObject),
    ),
  new WeakMap(),
);

function jestFolderOf(project: Project, path: string): string | undefined {
  return [...foldersAbove(path)].find(jestConfigsOf(project));
}

/** A setting of the Jest config that is nearest to a file. */
export function jestSetting(project: Project, path: string, name: string): unknown {
  const folder = jestFolderOf(project, path);
  return folder && jestConfigsOf(project)(folder)![name];
}

/** The workspace file that Jest's `moduleNameMapper` gives for an import. */
export function mappedModule(project: Project, specifier: string, importer: string): string | undefined {
  const mapper = jestSetting(project, importer, 'moduleNameMapper');
  const [rootDir = '.'] = stringsOf(jestSetting(project, importer, 'rootDir'));
  for (const [pattern, targets] of isConfigObject(mapper) ? Object.entries(mapper) : []) {
    const match = matchOf(pattern, specifier);
    if (!match) continue;
    const [target = ''] = stringsOf(targets);
    const path = target.replace(/\$(\d)/g, (_, group) => match[Number(group)] ?? '');
    return path.startsWith('<rootDir>')
      ? project.sourceAt(joinPath(jestFolderOf(project, importer)!, rootDir, path.slice('<rootDir>'.length)))
      : undefined;
  }
  return undefined;
}

function matchOf(pattern: string, text: string): RegExpExecArray | null {
  try {
    return new RegExp(pattern).exec(text);
  } catch {
    return null;
  }
}

/** A test that tells a mock what to give. The runner's types check that, and the compile check does not load them. */
export function givesTypedFakes({ workspace }: Project, file: ts.SourceFile): boolean {
  return (
    workspace.isTest(pathOf(file)) &&
    !isJavaScript(file) &&
    /\.(?:mock(?:Return|Resolved|Implementation)\w*|returns|resolves|callsFake)\(/.test(file.text)
  );
}
