// What tests put in the place of a class.
import { posix } from 'node:path';
import { moduleNameOf, stemOf } from '../../project/imports';
import { importsOf } from '../../project/written-imports';
import { commonJsExportName } from '../../project/module-syntax';
import { moduleAt } from '../../project/sources';
import { exportsNamed, topLevelOf, WHOLE_EXPORT } from '../../project/top-level';
import { valueAround } from '../../project/uses/flow';
import { usesOfKind } from '../../project/uses/use';
import { isAccess, isPlainAssignment, wrapped, writeTo } from '../../syntax/expressions';
import { hasWord } from '../../syntax/names';
import { pathOf } from '../../syntax/parse';
import { findAll, tightTextOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../subject';
import { entriesOf, MAY_MOCK, moduleMocksIn, moduleNamedBy, type ModuleMock } from './module-mocks';
import { calledName, chainedCall, resultsOf, valueBehind } from './nearby';
import { jestSetting, testFunctionOf } from './runner';

/** `at` is the line that a person would change. */
export type Double = { at: ts.Node } &
  /** `entry` is its name among the exports of a mock. */
  (
    | { kind: 'written'; value: ts.Expression | ts.ClassDeclaration; entry?: ts.Node }
    /** The runner derives it from the real module. Without a `call`, the runner's config says so. */
    | { kind: 'automock'; module: string; exportName: string; call?: ts.CallExpression }
    | { kind: 'unreadable' }
  );

/** The doubles that may meet one of the callers. */
export function doublesOf(subject: Subject, callers: ts.Node[]): Double[] {
  const { project, traced } = subject;
  const callerPaths = new Set(callers.map(pathOf));
  const stems = [...traced.carriers.keys()].flatMap((path) => [
    moduleNameOf(path),
    stemOf(path).toLowerCase(),
  ]);
  const isPackaged = [...traced.carriers.keys()].some((path) => stemOf(path) === 'index');
  const files = [...project.workspace.files()]
    .filter(({ kind, path }) => kind === 'script' && !project.isBuildOutput(path))
    .filter((file) => {
      const text = file.content().text ?? '';
      const mayMock =
        MAY_MOCK.test(text) && (isPackaged || stems.some((stem) => text.toLowerCase().includes(stem)));
      return (
        mayMock ||
        /\.(?:unmock|dontMock|enableAutomock)\(/.test(text) ||
        (text.includes('__set__') && hasWord(text, subject.name))
      );
    })
    .flatMap(({ path }) => project.syntaxOf(path) ?? []);

  const doubles = files.flatMap((file) => {
    const all = moduleMocksIn(project, file);
    const mocks = all.filter(({ module }) => traced.carriers.has(module));
    return [
      ...mocks
        .filter((mock) => meetsCaller(subject, mock, callerPaths))
        .flatMap((mock) => doublesIn(subject, mock)),
      ...(mocks.length === 0 ? automockByConfig(subject, file, callerPaths) : []),
      ...rewiredIn(subject, file),
    ];
  });
  const distinct = new Map(
    [...doubles, ...replacedExports(subject)].map((double) => [
      double.kind === 'written' ? double.value : double.at,
      double,
    ]),
  );
  return [...distinct.values()];
}

/** A mock takes the place of its whole module, so the callers in there do not count. */
function meetsCaller(
  { project }: Subject,
  { call, module, loaded }: ModuleMock,
  callers: Set<string>,
): boolean {
  // A set-up file mocks for tests that do not import it.
  if (!loaded && !testFunctionOf(call.getSourceFile())) return true;
  const keepsReal = /Actual|importOriginal|spy:/.test(call.getText());
  const reached = new Set([pathOf(call), ...(loaded ? [loaded] : [])]);
  for (const path of reached) {
    if (path === module && !keepsReal) continue;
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
  const manual = moduleAt(subject.project.workspace, posix.join(module, '../__mocks__', stemOf(module)));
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

/** Of a file in `__mocks__`. */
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

function written(subject: Subject, expression: ts.Expression, entry?: ts.Node): Double[] {
  const value = valueBehind(expression);
  const isReal = isAccess(value) && /Actual|importOriginal/.test(valueBehind(value.expression).getText());
  if (
    isReal ||
    (subject.traced.mentions.has(value.getSourceFile()) && subject.meanings.of(value) === subject.node)
  )
    return [];
  return [
    { kind: 'written', at: ts.isClassDeclaration(value) ? (value.name ?? value) : value, value, entry },
  ];
}

/** The name under which a module exports the class. */
function exportNameIn(
  { project, meanings, traced, uses, node }: Subject,
  module: string,
): string | undefined {
  const file = project.syntaxOf(module);
  if (!file) return undefined;
  if (meanings.wholeExportOf(file) === node) return WHOLE_EXPORT;
  const isClass = (declaration: ts.Node) => {
    const name = ts.isExportAssignment(declaration)
      ? declaration.expression
      : (declaration as ts.NamedDeclaration).name;
    return declaration === node || (name !== undefined && meanings.of(name) === node);
  };
  const names = [...traced.carriers.get(module)!];
  const assigned = uses
    .filter((use) => pathOf(use.node) === module)
    .map((use) => commonJsExportName(valueAround(use.node)));
  return (
    names.find((name) => exportsNamed(project, file, name).some(isClass)) ??
    assigned.find((name) => name) ??
    names.find((name) => name !== 'default')
  );
}

export function exportNameOf(subject: Subject): string | undefined {
  const home = pathOf(subject.node);
  const isTopLevel = !ts.findAncestor(
    subject.node,
    (outer) => ts.isModuleBlock(outer) || ts.isFunctionLike(outer),
  );
  return isTopLevel && subject.traced.carriers.has(home) ? exportNameIn(subject, home) : undefined;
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

/** rewire's `caller.__set__('Courier', Fake)`. */
function rewiredIn(subject: Subject, file: ts.SourceFile): Double[] {
  return findAll(file, ts.isCallExpression)
    .filter((call) => calledName(call) === '__set__' && call.arguments.length > 0)
    .flatMap(({ arguments: [first, second] }) => {
      if (!ts.isStringLiteralLike(first!))
        return entriesOf(first!)
          .filter(({ name }) => name === subject.name)
          .map(({ value }) => value);
      return first.text === subject.name && second ? [second] : [];
    })
    .flatMap((value) => written(subject, value));
}

/** `sinon.stub(module, 'Courier')`, its kin, and `module.Courier = Fake`. */
function replacedExports(subject: Subject): Double[] {
  const { project, uses, traced } = subject;
  const names = [...traced.carriers.values()].flatMap((carried) => [...carried]);
  const inTests = uses.filter(({ node }) => project.workspace.isTest(pathOf(node)));
  const spies = usesOfKind(inTests, 'module-value').flatMap(({ node }): Double[] => {
    const { parent: call } = wrapped(node);
    if (!ts.isCallExpression(call)) return [];
    const [, key, third] = call.arguments;
    if (!key || !ts.isStringLiteralLike(key) || !names.includes(key.text)) return [];
    const values = replacementsBy(call, third);
    return values ? values.flatMap((value) => written(subject, value)) : [{ kind: 'unreadable', at: call }];
  });
  const assigned = inTests.flatMap(({ node }) => {
    const write = isAccess(node) && writeTo(node);
    return write && isPlainAssignment(write) ? written(subject, write.right) : [];
  });
  return [...spies, ...assigned];
}

function replacementsBy(
  call: ts.CallExpression,
  third: ts.Expression | undefined,
): ts.Expression[] | undefined {
  const name = calledName(call);
  const next = chainedCall(call);
  const [given] = next?.arguments ?? [];
  const nextName = next ? calledName(next) : '';
  if (/^replace(?:Property)?$/.test(name)) return third && [third];
  if (name === 'defineProperty')
    return (
      third &&
      entriesOf(third)
        .filter((entry) => entry.name === 'value')
        .map(({ value }) => value)
    );
  if (!/^(?:stub|spy|spyOn|method)$/.test(name)) return undefined;
  const isGetter = name === 'spyOn' && third !== undefined;
  if (nextName === 'value' || (isGetter && nextName === 'mockReturnValue')) return given && [given];
  if (nextName === 'get' || isGetter) return given && resultsOf(given);
  return [call];
}
