import {
  commonJsExportName,
  importedSpecifier,
  interopArgument,
  isMergedIntoExports,
  isWholeExport,
} from '../module-syntax';
import { declaredName, modifierOf } from '../../syntax/declarations';
import { isAccess, isAssignment, isWrapper, passedThrough } from '../../syntax/expressions';
import { ts } from '../../syntax/typescript';

/** The other names that a mention gives to what it mentions. */
export interface Flow {
  locals: string[];
  exports: string[];
}

/** The whole expression or type name that ends in this name: `a.b` for its `b`. */
export function referenceAt(name: ts.Node): ts.Node {
  const { parent } = name;
  if (ts.isQualifiedName(parent) && parent.right === name) return parent;
  return isAccess(parent) && parent.expression !== name ? parent : name;
}

/** Syntax alone, so it errs towards too many names. The checker has the last word. */
export function flowOf(mention: ts.Node): Flow {
  const flow: Flow = { locals: [], exports: [] };
  const value = valueAround(referenceAt(mention));
  const { parent } = value;

  const receiver = receiverOf(value);
  if (receiver && ts.isIdentifier(receiver)) flow.locals.push(receiver.text);
  if (ts.isImportSpecifier(parent) || ts.isImportEqualsDeclaration(parent) || ts.isBindingElement(parent)) {
    if (ts.isIdentifier(parent.name)) flow.locals.push(parent.name.text);
  }

  if (ts.isExportSpecifier(parent)) flow.exports.push(parent.name.text);
  if (ts.isExportAssignment(parent)) flow.exports.push('default');
  if (isMergedIntoExports(value)) flow.exports.push('default');
  for (let link = value; ; link = link.parent) {
    const name = commonJsExportName(link);
    // To an ES module, all of `module.exports` is the default export.
    if (name !== undefined) flow.exports.push(name, 'default');
    // Its own file can read it back, as `exports.A` or `module.exports`.
    if (name !== undefined && (ts.isClassLike(value) || ts.isIdentifier(value)))
      flow.locals.push(isWholeExport(link) ? 'exports' : name);
    if (!isAssignment(link.parent) || link.parent.right !== link) break;
    if (ts.isIdentifier(link.parent.left)) flow.locals.push(link.parent.left.text);
  }

  const entry =
    ts.isShorthandPropertyAssignment(parent) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === value)
      ? parent
      : undefined;
  const key = entry && declaredName(entry);
  if (entry && key !== undefined) {
    const holder = flowOf(entry.parent);
    flow.locals.push(key, ...holder.locals);
    flow.exports.push(...holder.exports, ...(holder.exports.length + holder.locals.length > 0 ? [key] : []));
  }

  const declaration = (ts.isClassLike(mention) ? mention : parent) as ts.NamedDeclaration;
  if (declaration === mention || declaration.name === mention)
    flow.exports.push(...exportNamesOf(declaration));
  return flow;
}

/** Climbs to the outermost expression that still has the same value. */
export function valueAround(node: ts.Node): ts.Node {
  const { parent } = node;
  const passesOn = isWrapper(parent)
    ? parent.expression === node
    : ts.isAwaitExpression(parent) || (interopArgument(parent) ?? passedThrough(parent)) === node;
  return passesOn ? valueAround(parent) : node;
}

/** The name or pattern that a value is bound to. For `import()`, that may be a callback's parameter. */
export function receiverOf(value: ts.Node): ts.BindingName | undefined {
  const { parent } = value;
  if (ts.isVariableDeclaration(parent) && parent.initializer === value) return parent.name;
  if (importedSpecifier(value) === undefined) return undefined;
  if (
    ts.isPropertyAccessExpression(parent) &&
    parent.name.text === 'then' &&
    ts.isCallExpression(parent.parent)
  ) {
    const [callback] = parent.parent.arguments;
    return callback && ts.isFunctionLike(callback) ? callback.parameters[0]?.name : undefined;
  }
  const all = parent.parent;
  if (
    ts.isArrayLiteralExpression(parent) &&
    ts.isCallExpression(all) &&
    all.expression.getText() === 'Promise.all'
  ) {
    const results = receiverOf(valueAround(all));
    const element =
      results &&
      ts.isArrayBindingPattern(results) &&
      results.elements[parent.elements.indexOf(value as ts.Expression)];
    return element && ts.isBindingElement(element) ? element.name : undefined;
  }
  return undefined;
}

function exportNamesOf(declaration: ts.NamedDeclaration): string[] {
  if (modifierOf(declaration, ts.SyntaxKind.DefaultKeyword)) return ['default'];
  const isExported = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0;
  const name = declaredName(declaration);
  return isExported && name !== undefined ? [name] : [];
}
