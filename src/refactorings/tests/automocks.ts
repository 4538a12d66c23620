// A runner's automock has the new statics, but they give undefined. These edits put working ones in their place.
import { loads } from '../../analysis/import-cycles';
import type { Subject } from '../../analysis/subject';
import type { Automock } from '../../analysis/tests/double';
import { isRunOnLoad } from '../../analysis/tests/reaching-tests';
import { jestSetting, reloadsModules, rootNameOf } from '../../analysis/tests/runner';
import { importsOf } from '../../project/written-imports';
import { importedSpecifier } from '../../project/module-syntax';
import { WHOLE_EXPORT } from '../../project/top-level';
import { insertAt, type Edit } from '../../syntax/edits';
import { pathOf } from '../../syntax/parse';
import { fileStyleOf, stringLiteral } from '../../syntax/style';
import { isJavaScript } from '../../syntax/tree';
import type { Block } from '../writing/class-body';
import { specifierFor } from '../writing/imports';
import { indented } from '../writing/members';
import { equipping, type StandIn } from './stand-ins';
import { classNameIn, importedName, insertBelowImports, renderInline } from './test-file';

/** `isNeededOnLoad` says that a caller may run before the test's first statement. Undefined if there is no way. */
export function equipAutomock(
  subject: Subject,
  automock: Automock,
  standIns: StandIn[],
  isNeededOnLoad: boolean,
): Edit[] | undefined {
  const { at, call } = automock;
  const file = at.getSourceFile();
  const { opening, rest } = equipping(standIns, file, 'automock');
  const equip = (target: string): Block => [
    opening + target + rest[0],
    ...rest.slice(1, -1),
    `${rest.at(-1)};`,
  ];
  const isAtTop = !call || (isRunOnLoad(call) && !call.expression.getText().endsWith('doMock'));

  if (call && rootNameOf(call) !== 'jest') {
    if (!isAtTop) return undefined;
    if (isNeededOnLoad) return [insertBelowImports(file, hoisted(subject, automock, equip))];
  } else {
    // Jest makes a new automock for each copy of the modules.
    const isRemade =
      reloadsModules(file) || jestSetting(subject.project, pathOf(file), 'resetModules') === true;
    if (isNeededOnLoad || isRemade || !isAtTop || !importedName(subject, file))
      return asFactory(subject, automock, equip);
  }
  const named = classNameIn(subject, file, automock);
  return named && [...named.edits, insertBelowImports(file, equip(named.name))];
}

function specifierOf({ project }: Subject, { at, call, module }: Automock): string {
  const file = at.getSourceFile();
  const written = call?.arguments[0];
  if (written && importedSpecifier(written) === undefined) return written.getText();
  const specifier = written ? importedSpecifier(written)! : specifierFor(project, module, pathOf(file));
  return stringLiteral(specifier, fileStyleOf(file));
}

function asFactory(
  subject: Subject,
  automock: Automock,
  equip: (target: string) => Block,
): Edit[] | undefined {
  const { at, call, module, exportName } = automock;
  if (call && call.arguments.length > 1) return undefined;
  const specifier = specifierOf(subject, automock);
  const type = isJavaScript(at)
    ? ''
    : exportName === WHOLE_EXPORT
      ? ' as object'
      : ` as { ${exportName}: object }`;
  const target = exportName === WHOLE_EXPORT ? 'mock' : `mock.${exportName}`;
  // In a circle of imports, Jest calls the factory once more while it studies the module, and the mock is then empty.
  const guard = isInCircle(subject, module) ? ' || {}' : '';
  const body = [
    `const mock = jest.createMockFromModule(${specifier})${type};`,
    ...equip(target + guard),
    'return mock;',
  ];
  if (call)
    return [
      insertAt(call, call.arguments[0]!.end, renderInline(call, [', () => {', ...indented(body), '}'])),
    ];
  return [
    insertBelowImports(at.getSourceFile(), [`jest.mock(${specifier}, () => {`, ...indented(body), '});']),
  ];
}

function isInCircle({ project }: Subject, module: string): boolean {
  return importsOf(project.workspace.file(module)!)
    .flatMap(({ specifier }) => project.resolve(specifier, module) ?? [])
    .some((imported) => loads(project, imported, module));
}

/** Vitest runs this after its mocks are in place, and before the imports. */
function hoisted(subject: Subject, automock: Automock, equip: (target: string) => Block): Block {
  const name = automock.exportName === WHOLE_EXPORT ? 'default' : automock.exportName;
  const body = [`const mock = await import(${specifierOf(subject, automock)});`, ...equip(`mock.${name}`)];
  return ['await vi.hoisted(async () => {', ...indented(body), '});'];
}
