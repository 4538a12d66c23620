// Finds what tests put in the place of a class.
import { stemOf } from '../../project/imports';
import { commonJsExportName } from '../../project/module-syntax';
import { moduleAt } from '../../project/sources';
import { topLevelOf, WHOLE_EXPORT } from '../../project/top-level';
import { importsOf } from '../../project/written-imports';
import { isPlainAssignment } from '../../syntax/expressions';
import { hasWord } from '../../syntax/names';
import { pathOf } from '../../syntax/parse';
import { folderOf, joinPath } from '../../syntax/paths';
import { findAll, tightTextOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../subject';
import { written, type Double } from './double';
import { exportNameIn, exportNameOf } from './export-name';
import {
  entriesOf,
  keepsReal,
  mocksOfModules,
  moduleNamedBy,
  scriptsWith,
  type ModuleMock,
} from './module-mocks';
import { calledName, valueBehind } from './nearby';
import { replacedExports, rewiredIn } from './replaced-exports';
import { jestSetting, mappedModule, testFunctionOf } from './runner';

/** The doubles that may meet one of the callers. */
export function doublesOf(subject: Subject, callers: ts.Node[]): Double[] {
  const { project, traced, name } = subject;
  const callerPaths = new Set(callers.map(pathOf));
  const mocks = mocksOfModules(project, [...traced.carriers.keys()]);
  const doubles = [
    ...mocks
      .filter((mock) => meetsCaller(subject, mock, callerPaths))
      .flatMap((mock) => doublesIn(subject, mock)),
    ...scriptsWith(project, (text) => /\.(?:unmock|dontMock|enableAutomock)\(/.test(text))
      .filter((file) => !mocks.some(({ call }) => call.getSourceFile() === file))
      .flatMap((file) => automockByConfig(subject, file, callerPaths)),
    ...mappedDoubles(subject, callerPaths),
    ...scriptsWith(project, (text) => text.includes('__set__') && hasWord(text, name)).flatMap((file) =>
      rewiredIn(subject, file),
    ),
    ...replacedExports(subject),
  ];
  return [
    ...new Map(
      doubles.map((double) => [double.kind === 'written' ? double.value : double.at, double]),
    ).values(),
  ];
}

/** A mock takes the place of its whole module, so the callers in there do not count. */
function meetsCaller({ project }: Subject, mock: ModuleMock, callers: Set<string>): boolean {
  const { call, module, loaded } = mock;
  // A set-up file mocks for tests that do not import it.
  if (!loaded && !testFunctionOf(call.getSourceFile())) return true;
  const reached = new Set([pathOf(call), ...(loaded ? [loaded] : [])]);
  for (const path of reached) {
    if (path === module && !keepsReal(mock)) continue;
    if (callers.has(path) && path !== module) return true;
    const file = project.workspace.file(path);
    for (const { specifier } of file ? importsOf(file) : [])
      reached.add(project.resolve(specifier, path) ?? path);
  }
  return false;
}

function doublesIn(subject: Subject, { module, call, specifier, exports }: ModuleMock): Double[] {
  const exportName = exportNameIn(subject, module);
  if (exportName === undefined) return [];
  if (exports) return exports.flatMap((value) => doublesAmong(subject, value, exportName, specifier));
  const manual = moduleAt(subject.project.workspace, joinPath(folderOf(module), '__mocks__', stemOf(module)));
  const file = manual && subject.project.syntaxOf(manual);
  return file
    ? doublesExportedBy(subject, file, exportName)
    : [{ kind: 'automock', at: call, call, module, exportName }];
}

const MAKES_AUTOMOCK = /\b(?:create|gen)MockFromModule\b|\bmockObject\b|\bimportMock\b/;
const MAKES_FUNCTION = /^(?:\w+\.)*(?:fn|stub|spy|fake|func|createSpy)\b/;

/** The class's entry in what stands for a module's exports, or all of that where the class is all of the module. */
function doublesAmong(subject: Subject, exports: ts.Expression, exportName: string, at: ts.Node): Double[] {
  const isMain = exportName === WHOLE_EXPORT || exportName === 'default';
  const entries = entriesOf(exports).filter(({ name }) => name === (isMain ? 'default' : exportName));
  if (entries.length > 0)
    return entries.flatMap(({ value, specifier }) => written(subject, value, specifier));
  const value = valueBehind(exports);
  if (MAKES_AUTOMOCK.test(value.getText())) return [{ kind: 'unreadable', at }];
  if (ts.isObjectLiteralExpression(value))
    return exportName === WHOLE_EXPORT ? written(subject, exports) : [];
  const isFunction =
    ts.isClassLike(value) || ts.isFunctionLike(value) || MAKES_FUNCTION.test(value.getText());
  if (isMain && (isFunction || exportName === WHOLE_EXPORT)) return written(subject, exports);
  return hasWord(at.parent.getText(), subject.name) ? [{ kind: 'unreadable', at }] : [];
}

/** Of a file that takes a module's place, as one in `__mocks__` does. */
function doublesExportedBy(subject: Subject, file: ts.SourceFile, exportName: string): Double[] {
  const table = topLevelOf(file);
  const declared = (
    table.get(`export ${exportName === WHOLE_EXPORT ? 'default' : exportName}`) ?? []
  ).flatMap((declaration): Double[] => {
    if (ts.isClassDeclaration(declaration))
      return [{ kind: 'written', at: declaration.name ?? declaration, value: declaration }];
    if (ts.isExportAssignment(declaration)) return written(subject, declaration.expression);
    if (ts.isVariableDeclaration(declaration) && declaration.initializer)
      return written(subject, declaration.initializer);
    const local =
      ts.isExportSpecifier(declaration) &&
      !declaration.parent.parent.moduleSpecifier &&
      (declaration.propertyName ?? declaration.name);
    return local && valueBehind(local) !== local
      ? written(subject, local)
      : [{ kind: 'unreadable', at: (declaration as ts.NamedDeclaration).name ?? declaration }];
  });
  const assigned = findAll(file, isPlainAssignment).flatMap(({ left, right }) => {
    if (tightTextOf(left) === 'module.exports') return doublesAmong(subject, right, exportName, left);
    return commonJsExportName(right) === exportName ? written(subject, right) : [];
  });
  return [...declared, ...assigned];
}

/** Under Jest's `automock`, a test that unmocks a caller, and not the class. */
function automockByConfig(subject: Subject, file: ts.SourceFile, callers: Set<string>): Double[] {
  const { project, node } = subject;
  const isOn =
    file.text.includes('.enableAutomock(') || jestSetting(project, pathOf(file), 'automock') === true;
  if (!isOn || /\.(?:disableAutomock|autoMockOff|deepUnmock)\(/.test(file.text)) return [];
  const unmocked = findAll(file, ts.isCallExpression)
    .filter(
      (call) => /^(?:unmock|dontMock|requireActual)$/.test(calledName(call)) && call.arguments.length > 0,
    )
    .map((call) => ({ call, module: moduleNamedBy(project, call.arguments[0]!) ?? '' }));
  const cause = unmocked.find(({ module }) => callers.has(module));
  if (!cause || unmocked.some(({ module }) => module === pathOf(node)) || !exportNameOf(subject)) return [];
  return doublesIn(subject, { module: pathOf(node), call: cause.call, specifier: cause.call }).map(
    (double) => (double.kind === 'automock' ? { ...double, call: undefined } : double),
  );
}

/** Jest's `moduleNameMapper` can lead the callers' imports to a double. */
function mappedDoubles(subject: Subject, callers: Set<string>): Double[] {
  const { project, traced } = subject;
  return [...callers].flatMap((caller) =>
    importsOf(project.workspace.file(caller)!).flatMap(({ specifier }) => {
      const module = project.resolve(specifier, caller) ?? '';
      const mapped = traced.carriers.has(module) ? mappedModule(project, specifier, caller) : undefined;
      const file = mapped && !traced.carriers.has(mapped) && project.syntaxOf(mapped);
      const exportName = file && exportNameIn(subject, module);
      return file && exportName ? doublesExportedBy(subject, file, exportName) : [];
    }),
  );
}
