import { ts } from '../../../syntax/typescript';

const MODULES = ['events', 'node:events', 'eventemitter3'];

/** Whether a base is the common `EventEmitter`, which is known to keep its state in plain properties of its own. */
export function isEventEmitter(checker: ts.TypeChecker, base: ts.Expression): boolean {
  if (ts.isPropertyAccessExpression(base))
    return base.name.text === 'EventEmitter' && isEventEmitter(checker, base.expression);
  if (ts.isCallExpression(base))
    return base.expression.getText() === 'require' && isKnownModule(base.arguments[0]);
  const [declaration] = (ts.isIdentifier(base) && checker.getSymbolAtLocation(base)?.declarations) || [];
  if (!declaration) return false;

  const isPart = ts.isImportSpecifier(declaration) || ts.isBindingElement(declaration);
  if (isPart && (declaration.propertyName ?? declaration.name).getText() !== 'EventEmitter') return false;
  const variable = ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  if (ts.isVariableDeclaration(variable)) {
    const value = variable.initializer;
    return value !== undefined && !ts.isIdentifier(value) && isEventEmitter(checker, value);
  }
  return isKnownModule(ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier);
}

function isKnownModule(specifier: ts.Expression | undefined): boolean {
  return specifier !== undefined && ts.isStringLiteralLike(specifier) && MODULES.includes(specifier.text);
}
