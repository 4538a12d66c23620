import { findAll } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';

export const MAKES_OBSERVABLE = /^(?:make(?:Auto)?|extend)Observable$/;

/** The export of MobX that is called or decorates, however the file has imported it. */
export function mobxNameOf({ expression: callee }: ts.CallExpression | ts.Decorator): string | undefined {
  const file = callee.getSourceFile();
  if (!file.text.includes('mobx')) return undefined;
  const local = (ts.isPropertyAccessExpression(callee) ? callee.expression : callee).getText();
  const binding = file.statements
    .filter(
      (statement) =>
        /(?:from\s*|require\()['"]mobx['"]/.test(statement.getText()) && !ts.isClassLike(statement),
    )
    .flatMap((statement) => findAll(statement, ts.isIdentifier))
    .find((name) => name.text === local && (name.parent as ts.NamedDeclaration).name === name)?.parent;
  if (!binding) return undefined;
  const isPart = ts.isImportSpecifier(binding) || ts.isBindingElement(binding);
  if (ts.isPropertyAccessExpression(callee))
    return isPart
      ? `${(binding.propertyName ?? binding.name).getText()}.${callee.name.text}`
      : callee.name.text;
  return isPart ? (binding.propertyName ?? binding.name).getText() : undefined;
}

/** `@observable`, `@computed` or `@action`, whose work reuse leaves as it should be. A field that is an action would be one no more. */
export function survivesReuse(decorator: ts.Decorator): boolean {
  const name = mobxNameOf(decorator);
  return name !== undefined && (name.startsWith('observable') || !ts.isPropertyDeclaration(decorator.parent));
}

/** The `this` of `makeObservable(this)`, which stays with MobX and gains no property. */
export function isMadeObservable(self: ts.Node): boolean {
  const { parent } = self;
  return (
    ts.isCallExpression(parent) &&
    parent.arguments[0] === self &&
    MAKES_OBSERVABLE.test(mobxNameOf(parent) ?? '')
  );
}
