import { accessedName, isAccess, isAssignment, passedThrough } from '../syntax/expressions';
import { perNode } from '../syntax/memoize';
import { isJavaScript, tightTextOf } from '../syntax/tree';
import { ts } from '../syntax/typescript';

/** The specifier of `require('a')`, or of a test runner's `requireActual('a')`. */
export function requiredSpecifier(node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const { expression } = node;
  const isRequire = ts.isIdentifier(expression)
    ? expression.text === 'require'
    : isAccess(expression) && /^(?:require|import)Actual$/.test(accessedName(expression) ?? '');
  return isRequire ? literalArgument(node) : undefined;
}

/** The specifier of `import('a')`. */
export function importedSpecifier(node: ts.Node): string | undefined {
  const isImport = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  return isImport ? literalArgument(node) : undefined;
}

function literalArgument({ arguments: [first] }: ts.CallExpression): string | undefined {
  return first && ts.isStringLiteralLike(first) ? first.text : undefined;
}

/** `module.exports` or `exports`. */
export function isExportsObject(node: ts.Node): boolean {
  if (ts.isIdentifier(node)) return node.text === 'exports';
  return isAccess(node) && accessedName(node) === 'exports' && node.expression.getText() === 'module';
}

/** The name under which CommonJS exports this expression; 'default' when it is the whole of `module.exports`. */
export function commonJsExportName(value: ts.Node): string | undefined {
  const { parent } = value;
  if (isAssignment(parent) && parent.right === value) {
    if (isExportsObject(parent.left)) return 'default';
    return isAccess(parent.left) && isExportsObject(parent.left.expression)
      ? accessedName(parent.left)
      : undefined;
  }
  const defined = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isCallExpression) : undefined;
  if (defined) return definedExportName(defined);
  const isEntry =
    ts.isShorthandPropertyAssignment(parent) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === value);
  if (!isEntry || ts.isComputedPropertyName(parent.name)) return undefined;
  return isWholeExport(parent.parent) || isMergedIntoExports(parent.parent) ? parent.name.text : undefined;
}

/** The `a` of `Object.defineProperty(exports, 'a', { get() { … } })`, which is how compilers write a re-export. */
function definedExportName({ expression, arguments: [target, key] }: ts.CallExpression): string | undefined {
  const isOnExports =
    tightTextOf(expression) === 'Object.defineProperty' && target && isExportsObject(target);
  return isOnExports && key && ts.isStringLiteralLike(key) ? key.text : undefined;
}

/**
 * CommonJS's `export *`: a spread into `module.exports`, `Object.assign(exports, value)`, a compiler's helper, or an
 * argument of `module.exports = Object.assign(…)` or of its `Object.freeze(…)`.
 */
export function isMergedIntoExports(value: ts.Node): boolean {
  const { parent } = value;
  if (ts.isSpreadAssignment(parent))
    return isWholeExport(parent.parent) || isMergedIntoExports(parent.parent);
  if (passedThrough(parent) && (isWholeExport(parent) || isMergedIntoExports(parent))) return true;
  const merges =
    ts.isCallExpression(parent) && /(?:^Object\.assign|\b__exportStar)$/.test(tightTextOf(parent.expression));
  return merges && parent.arguments.some((argument) => argument !== value && isExportsObject(argument));
}

/** What a compiler's `__importStar(…)` or `__importDefault(…)` is given. */
export function interopArgument(node: ts.Node): ts.Expression | undefined {
  const isInterop =
    ts.isCallExpression(node) && /\b__import(?:Star|Default)$/.test(tightTextOf(node.expression));
  return isInterop ? node.arguments[0] : undefined;
}

/** `module.exports = value` or `export = value`. */
export function isWholeExport(value: ts.Node): boolean {
  const { parent } = value;
  if (ts.isExportAssignment(parent)) return parent.isExportEquals === true;
  return isAssignment(parent) && parent.right === value && isExportsObject(parent.left);
}

/** The specifier of the import or re-export that a node is part of. */
export function specifierAround(node: ts.Node): string | undefined {
  for (let current = node; current.parent; current = current.parent) {
    let literal: ts.Node | undefined;
    if (ts.isImportDeclaration(current) || ts.isExportDeclaration(current) || ts.isJSDocImportTag(current)) {
      literal = current.moduleSpecifier;
    } else if (
      ts.isImportEqualsDeclaration(current) &&
      ts.isExternalModuleReference(current.moduleReference)
    ) {
      literal = current.moduleReference.expression;
    }
    if (literal) return ts.isStringLiteralLike(literal) ? literal.text : undefined;
  }
  return undefined;
}

const REQUIRES = /\brequire\s*\(/;
const EXPORTS = /\bmodule\.exports\b|\bexports\.\w+\s*=/;

/** Whether a file's top-level names are its own, as opposed to globals that every script sees. */
export function isModule(file: ts.SourceFile): boolean {
  return isModuleByForm(file) || isCommonJs(file);
}

const isCommonJs = perNode((file: ts.SourceFile) => {
  // In TypeScript, `require` is a function like any other.
  const requires = isJavaScript(file) && REQUIRES.test(file.text);
  return (requires || EXPORTS.test(file.text)) && !isAlsoScript(file);
});

/** A script with a guarded `module.exports`. The compiler takes it for a module, and hides its names from other scripts. */
export function isAlsoScript(file: ts.SourceFile): boolean {
  const { text, statements } = file;
  if (isModuleByForm(file)) return false;
  if (/\btypeof (?:module|exports)\b/.test(text)) return true;
  if (!EXPORTS.test(text) || REQUIRES.test(text)) return false;
  const exporting = statements.filter((statement) => EXPORTS.test(statement.getText()));
  return (
    exporting.length > 0 && exporting.every((guard) => ts.isIfStatement(guard) || ts.isTryStatement(guard))
  );
}

/** A module however it is loaded. */
export function isModuleByForm(file: ts.SourceFile): boolean {
  return ts.isExternalModule(file) || file.fileName.endsWith('.cjs');
}
