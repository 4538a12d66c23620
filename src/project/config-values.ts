// Configuration files are read as data. One that is a script is never run: its literals are evaluated.
import { declaredName, isConstDeclaration, returnsOf, variablesOf } from '../syntax/declarations';
import { accessedName, isAccess, isPlainAssignment, unwrap } from '../syntax/expressions';
import { parse, pathOf } from '../syntax/parse';
import { folderOf, foldersAbove, joinPath } from '../syntax/paths';
import { ts } from '../syntax/typescript';
import { fileExists, readText } from './disk';
import { isWholeExport, requiredSpecifier } from './module-syntax';

export type ConfigObject = Record<string, unknown>;

export function isConfigObject(value: unknown): value is ConfigObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A value that may be given alone or as a list. */
export function listOf(value: unknown): unknown[] {
  return value === undefined ? [] : [value].flat();
}

export function stringsOf(value: unknown): string[] {
  return listOf(value).filter((item) => typeof item === 'string');
}

/** How many names and imports a value may be away from the export. It also ends circles. */
const MOST_STEPS = 12;

/** What a script exports, or what a JSON or JSON5 file holds. Any part that only running could tell is undefined. */
export function configValueOf(path: string, steps = MOST_STEPS): unknown {
  const text = readText(path);
  if (text === undefined) return undefined;
  const isScript = /\.[cm]?[jt]s$/.test(path);
  const file = isScript ? parse(path, text) : parse(`${path}.js`, `export default ${text}`);
  const exported = file?.statements.flatMap((statement) => exportedBy(statement) ?? []).at(-1);
  return exported && evaluate(exported, steps);
}

/** The same for a module that a configuration file names, such as a shared config in a package. */
export function importedConfigValue(specifier: string, importer: string, steps = MOST_STEPS): unknown {
  const bases = specifier.startsWith('.')
    ? [joinPath(folderOf(importer), specifier)]
    : [...foldersAbove(importer)].map((folder) => joinPath(folder, 'node_modules', specifier));
  const path = bases.flatMap(filesMeantBy).find(fileExists);
  return path === undefined ? undefined : configValueOf(path, steps);
}

function filesMeantBy(base: string): string[] {
  const manifest = configValueOf(`${base}/package.json`);
  const entries = isConfigObject(manifest) ? stringsOf([manifest.exports, manifest.main]) : [];
  return [base, ...[...entries, 'index'].map((entry) => joinPath(base, entry))].flatMap((stem) =>
    ['', '.js', '.json', '.ts'].map((extension) => stem + extension),
  );
}

function exportedBy(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isExportAssignment(statement)) return statement.expression;
  const assignment = ts.isExpressionStatement(statement) && statement.expression;
  return assignment && isPlainAssignment(assignment) && isWholeExport(assignment.right)
    ? assignment.right
    : undefined;
}

function evaluate(expression: ts.Expression, steps: number): unknown {
  const node = unwrap(expression);
  if (steps < 0) return undefined;
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
  if (ts.isArrayLiteralExpression(node))
    return node.elements.flatMap((element) =>
      ts.isSpreadElement(element) ? listOf(evaluate(element.expression, steps)) : [evaluate(element, steps)],
    );
  if (ts.isObjectLiteralExpression(node))
    return Object.fromEntries(node.properties.flatMap((property) => entriesOf(property, steps)));
  if (ts.isIdentifier(node)) return valueOfName(node, steps - 1);
  if (isAccess(node)) {
    const object = evaluate(node.expression, steps);
    return isConfigObject(object) ? object[accessedName(node) ?? ''] : undefined;
  }
  // A config may be a function that gives the object.
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) {
    const [result, ...others] = returnsOf(node);
    return result && others.length === 0 ? evaluate(result, steps) : undefined;
  }
  return ts.isCallExpression(node) ? valueOfCall(node, steps) : undefined;
}

function entriesOf(property: ts.ObjectLiteralElementLike, steps: number): [string, unknown][] {
  if (ts.isSpreadAssignment(property)) {
    const spread = evaluate(property.expression, steps);
    return isConfigObject(spread) ? Object.entries(spread) : [];
  }
  const name = declaredName(property);
  if (name === undefined) return [];
  if (ts.isShorthandPropertyAssignment(property)) return [[name, evaluate(property.name, steps)]];
  return ts.isPropertyAssignment(property) ? [[name, evaluate(property.initializer, steps)]] : [];
}

function valueOfName(name: ts.Identifier, steps: number): unknown {
  if (name.text === 'Infinity') return Infinity;
  const { statements } = name.getSourceFile();
  const variable = variablesOf(statements).find((declaration) => declaredName(declaration) === name.text);
  if (variable?.initializer && isConstDeclaration(variable)) return evaluate(variable.initializer, steps);
  const imported = statements
    .filter(ts.isImportDeclaration)
    .find(({ importClause }) => importClause?.name?.text === name.text);
  return (
    imported && importedConfigValue((imported.moduleSpecifier as ts.StringLiteral).text, pathOf(name), steps)
  );
}

/** `require('./base')`, and `defineConfig({ … })` and its kin, which give back what they are given. */
function valueOfCall(call: ts.CallExpression, steps: number): unknown {
  const specifier = requiredSpecifier(call);
  if (specifier !== undefined) return importedConfigValue(specifier, pathOf(call), steps - 1);
  if (!/^(?:(?:define|merge|create)\w*|Object\.(?:assign|freeze))$/.test(call.expression.getText()))
    return undefined;
  const parts = call.arguments.map((argument) => evaluate(argument, steps)).filter(isConfigObject);
  return Object.fromEntries(parts.flatMap((part) => Object.entries(part)));
}
