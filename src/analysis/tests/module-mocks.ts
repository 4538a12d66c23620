import { moduleNameOf } from '../../project/imports';
import type { Project } from '../../project/project';
import { importedSpecifier } from '../../project/module-syntax';
import type { WorkspaceFile } from '../../project/workspace/file';
import { declaredName, returnsOf } from '../../syntax/declarations';
import { chainRootOf } from '../../syntax/expressions';
import { memoize } from '../../syntax/memoize';
import { pathOf } from '../../syntax/parse';
import { findAll, tightTextOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { resultsOf, valueBehind } from './nearby';

/** A test's order to load something else in place of a module. */
export interface ModuleMock {
  module: string;
  call: ts.CallExpression;
  specifier: ts.Node;
  /** What stands for the module's exports. Undefined where the runner makes that up, or takes it from `__mocks__`. */
  exports?: ts.Expression[];
  /** The module that is loaded with the mock, where the same call names it. */
  loaded?: string;
}

const BY_FACTORY = /^(?:jest|vi|vitest)\.(?:mock|doMock|unstable_mockModule)$/;
const BY_VALUE = /^(?:jest\.setMock|mockery\.registerMock|mockRequire|td\.replace(?:Esm)?)$/;
const BY_OPTIONS = /(?:^|\.)mock\.module$/;
const LOADER = /^(?:proxyquire|esmock)/i;

/** A file whose text fails this has no mock of a module. */
const MAY_MOCK =
  /\.(?:mock|doMock|unstable_mockModule|setMock|registerMock)[(<]|mock\.module|mockRequire|td\.replace|proxyquire|esmock/;

const MOCKED_SPECIFIER =
  /(?:[mM]ock\w*|\.module|\.replace\w*)(?:<[^\n]*?>)?\(\s*(?:import\()?(['"`])(.+?)\1/g;

/** The mocks, anywhere in the workspace, of some modules. A text search spares parsing the other tests. */
export function mocksOfModules(project: Project, modules: string[]): ModuleMock[] {
  const mayMock = (text: string, path: string) =>
    MAY_MOCK.test(text) &&
    (/proxyquire|esmock/.test(text)
      ? modules.some((module) => text.toLowerCase().includes(moduleNameOf(module)))
      : [...text.matchAll(MOCKED_SPECIFIER)].some((match) =>
          modules.includes(project.resolve(match[2]!, path) ?? ''),
        ));
  return scriptsWith(project, mayMock)
    .flatMap((file) => moduleMocksIn(project, file))
    .filter(({ module }) => modules.includes(module));
}

/** Of the scripts that may replace anything, those whose text passes a test. */
export function scriptsWith(
  project: Project,
  test: (text: string, path: string) => boolean,
): ts.SourceFile[] {
  return [...project.workspace.files()]
    .filter(
      (file) =>
        mayReplace(file) && test(file.content().text!, file.path) && !project.isBuildOutput(file.path),
    )
    .flatMap(({ path }) => project.syntaxOf(path) ?? []);
}

const mayReplace = memoize((file: WorkspaceFile) => {
  const text = file.kind === 'script' ? (file.content().text ?? '') : '';
  return ['mock', 'Mock', 'xyquire', '__set__', 'td.replace'].some((word) => text.includes(word));
}, new WeakMap());

/** Such a mock takes part of its exports from the real module, or only spies on it. */
export function keepsReal({ call }: ModuleMock): boolean {
  return /Actual|importOriginal|spy:/.test(call.getText());
}

export function moduleMocksIn(project: Project, file: ts.SourceFile): ModuleMock[] {
  if (!MAY_MOCK.test(file.text)) return [];
  return findAll(file, ts.isCallExpression).flatMap((call): ModuleMock[] => {
    const [specifier, second] = call.arguments;
    const module = specifier && moduleNamedBy(project, specifier);
    if (!module) return [];
    const callee = tightTextOf(call.expression);
    const mock = { module, call, specifier };
    if (BY_FACTORY.test(callee)) {
      const isAutomatic = !second || ts.isObjectLiteralExpression(second) || second.getText() === 'undefined';
      return [isAutomatic ? mock : { ...mock, exports: resultsOf(second) ?? [second] }];
    }
    if (BY_VALUE.test(callee)) return second ? [{ ...mock, exports: [second] }] : [];
    if (BY_OPTIONS.test(callee)) return [{ ...mock, exports: second ? exportsInOptions(second) : [] }];
    return isLoader(call.expression) ? stubsGivenTo(project, call, module) : [];
  });
}

/** The module that `'./a'` or `import('./a')` names. */
export function moduleNamedBy(project: Project, argument: ts.Expression): string | undefined {
  const literal = valueBehind(argument);
  const specifier = ts.isStringLiteralLike(literal) ? literal.text : importedSpecifier(literal);
  return specifier === undefined ? undefined : project.resolve(specifier, pathOf(argument));
}

/** `proxyquire`, `proxyquire.noCallThru().load`, `esmock.strict`, or a constant that holds one. */
function isLoader(callee: ts.Expression): boolean {
  const root = chainRootOf(callee);
  if (ts.isCallExpression(root))
    return isLoader(root.expression) || /['"]proxyquire['"]/.test(root.getText());
  const held = valueBehind(root);
  return LOADER.test(root.getText()) || (held !== root && ts.isCallExpression(held) && isLoader(held));
}

/** proxyquire names each stub as the loaded module does, and esmock as the test does or as that module does. */
function stubsGivenTo(project: Project, call: ts.CallExpression, loaded: string): ModuleMock[] {
  const importers = /esmock/i.test(call.expression.getText()) ? [pathOf(call), loaded] : [loaded];
  return call.arguments
    .slice(1)
    .flatMap(entriesOf)
    .flatMap(({ name, specifier, value }) => {
      const module = importers.map((importer) => project.resolve(name, importer)).find((found) => found);
      return module ? [{ module, call, specifier, loaded, exports: [value] }] : [];
    });
}

/** Of node:test's `mock.module`. */
function exportsInOptions(options: ts.Expression): ts.Expression[] {
  return entriesOf(options)
    .filter(({ name }) => ['exports', 'namedExports', 'defaultExport'].includes(name))
    .map(({ value }) => value);
}

export interface Entry {
  name: string;
  /** The name as it is written. */
  specifier: ts.Node;
  value: ts.Expression;
}

/** The properties of an object that is written in this file, with those of its spreads and of `Object.assign`. */
export function entriesOf(expression: ts.Expression): Entry[] {
  const object = valueBehind(expression);
  if (
    ts.isCallExpression(object) &&
    /^(?:Object\.assign|Promise\.resolve)$/.test(tightTextOf(object.expression))
  )
    return object.arguments.filter((part) => ts.isObjectLiteralExpression(part)).flatMap(entriesOf);
  if (!ts.isObjectLiteralExpression(object)) return [];
  return object.properties.flatMap((property) => {
    if (ts.isSpreadAssignment(property))
      return valueBehind(property.expression).end <= object.pos ? entriesOf(property.expression) : [];
    const name = declaredName(property);
    return name === undefined
      ? []
      : valuesOf(property).map((value) => ({ name, specifier: property.name, value }));
  });
}

function valuesOf(property: ts.ObjectLiteralElementLike): ts.Expression[] {
  if (ts.isPropertyAssignment(property)) return [property.initializer];
  if (ts.isShorthandPropertyAssignment(property)) return [property.name];
  return ts.isGetAccessor(property) ? returnsOf(property) : [];
}
