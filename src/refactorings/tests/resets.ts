import type { Subject } from '../../analysis/subject';
import { rootNameOf, sharesHooks, testFunctionOf, type TestFunction } from '../../analysis/tests/runner';
import { topLevelOf } from '../../project/top-level';
import { indentationOf, insertAt, startsLine, type Edit } from '../../syntax/edits';
import { isJavaScript } from '../../syntax/tree';
import { fileStyleOf } from '../../syntax/style';
import { ts } from '../../syntax/typescript';
import { endOfLineAt, type Block } from '../writing/class-body';
import { addToList } from '../plain/exports';
import { classNameIn, insertBelowImports, renderIn } from './test-file';

/** Has a test file call a static of the class before each of its tests. Undefined where that cannot be written. */
export function resetBeforeEach(subject: Subject, file: ts.SourceFile, reset: string): Edit[] | undefined {
  const test = testFunctionOf(file)!;
  const hook = hookFor(file, test);
  const named = classNameIn(subject, file);
  if (!hook || !named) return undefined;
  const lines = [`${hook.name}(() => {`, `\t${named.name}.${reset}();`, '});'];
  const suites = test.source !== 'node:test' && sharesHooks(subject.project, file) ? suitesOf(file) : [];
  const hooks =
    suites.length > 0 ? suites.map((suite) => insertAtTop(suite, lines)) : [insertBelowImports(file, lines)];
  return [...hook.edits, ...named.edits, ...hooks];
}

const EXPORTS_HOOK = /^(?:vitest|node:test|@jest\/globals|mocha|bun:test)$/;
const HAS_HOOK = /^(?:node:test|ava)$/;

/** The runner's `beforeEach`, brought into the file the way its `it` is. */
function hookFor(
  file: ts.SourceFile,
  { name, declaration, source }: TestFunction,
): { name: string; edits: Edit[] } | undefined {
  const hook =
    topLevelCalls(file).some((call) => rootNameOf(call) === 'suite') &&
    source !== 'vitest' &&
    source !== 'node:test'
      ? 'setup'
      : 'beforeEach';
  if (!declaration || topLevelOf(file).has(hook)) return { name: hook, edits: [] };
  if (!source) {
    const isAmbient =
      !isJavaScript(file) &&
      ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.Ambient;
    return isAmbient && ts.isVariableDeclaration(declaration) && declaration.type
      ? { name: hook, edits: [addToList(declaration, `${hook}: ${declaration.type.getText()}`)] }
      : undefined;
  }
  const entries = ts.isImportSpecifier(declaration)
    ? declaration.parent.elements
    : ts.isVariableDeclaration(declaration) &&
      ts.isObjectBindingPattern(declaration.name) &&
      declaration.name.elements;
  if (!entries) return HAS_HOOK.test(source) ? { name: `${name}.${hook}`, edits: [] } : undefined;
  return EXPORTS_HOOK.test(source) ? { name: hook, edits: [addInOrder(entries, hook)] } : undefined;
}

/** A list that is sorted stays so. */
function addInOrder(entries: readonly ts.Node[], name: string): Edit {
  const next = entries.find((entry) => entry.getText().localeCompare(name) > 0);
  if (!next) return addToList(entries.at(-1)!, name);
  const gap = startsLine(next) ? fileStyleOf(next.getSourceFile()).newline + indentationOf(next) : ' ';
  return insertAt(next, next.getStart(), `${name},${gap}`);
}

function topLevelCalls({ statements }: ts.SourceFile): ts.CallExpression[] {
  return statements
    .filter(ts.isExpressionStatement)
    .map(({ expression }) => expression)
    .filter(ts.isCallExpression);
}

/** The bodies of the outermost suites, if no test or hook stands outside them. */
function suitesOf(file: ts.SourceFile): ts.Block[] {
  const calls = topLevelCalls(file);
  if (calls.some((call) => /^(?:it|test|beforeEach|setup)$/.test(rootNameOf(call)))) return [];
  return calls
    .filter((call) => /^(?:describe|context|suite)$/.test(rootNameOf(call)))
    .flatMap((call) =>
      call.arguments.filter((argument) => ts.isArrowFunction(argument) || ts.isFunctionExpression(argument)),
    )
    .map(({ body }) => body)
    .filter(ts.isBlock)
    .filter(({ statements }) => statements.length > 0);
}

function insertAtTop(body: ts.Block, lines: Block): Edit {
  const file = body.getSourceFile();
  const { newline } = fileStyleOf(file);
  return insertAt(
    body,
    endOfLineAt(file.text, body.statements.pos),
    newline + renderIn(body.statements[0]!, lines) + newline,
  );
}
