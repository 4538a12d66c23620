import { constructorOf, type ClassNode } from '../../source/classes';
import { accessedName, declaredName, findAll, isAccess, isThis, unwrap, wrapped } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { instanceFields } from '../shared/lineage';
import { keyOf, keysOf, parameterProperties, type Properties, type Property } from './properties';
import { accessOn, codeOf, isWriteTarget, objectCallOn, selfReferences } from './this-flow';

/**
 * The properties that running the construction again would not simply overwrite: it may read them first, set them
 * only sometimes, or never set them. These are cleared beforehand. When in doubt, a property is among them.
 */
export function staleProperties(classes: ClassNode[], { named }: Properties): Property[] {
  const overwritten = new Set<string>();
  const readFirst = new Set<string>();
  const entered = new Set<ts.Node>();
  /** From here on, anything may have been read, skipped, or added out of order. */
  let isUncertain = false;

  function overwrite(name: string | undefined): void {
    if (name !== undefined && !isUncertain && !readFirst.has(name)) overwritten.add(name);
  }

  /** Code of which any part may run. */
  function touch(code: ts.Node): void {
    for (const self of selfReferences(code)) {
      const access = accessOn(self);
      if (!access) {
        isUncertain ||= !isInert(self);
        continue;
      }
      const name = keyOf(access);
      if (!overwritten.has(name)) readFirst.add(name);
      const addsKey = isWriteTarget(access) && !overwritten.has(name) && named.get(name)?.present === false;
      const called = codeOf(classes, access);
      const isUnknownCall =
        called.length === 0 && ts.isCallExpression(access.parent) && access.parent.expression === access;
      isUncertain ||= addsKey || isUnknownCall || accessedName(access) === undefined;
      const isOnlyBound = accessOn(access) !== undefined && accessedName(accessOn(access)!) === 'bind';
      for (const part of isOnlyBound ? [] : called.filter((candidate) => !entered.has(candidate))) {
        entered.add(part);
        touch(part);
      }
    }
  }

  function assign(name: string | undefined, value: ts.Expression): void {
    if (!ts.isFunctionLike(unwrap(value))) run(value);
    overwrite(name);
  }

  /** An expression that certainly runs. */
  function run(expression: ts.Expression): void {
    const node = unwrap(expression);
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
      const target = unwrap(node.left);
      if (isAccess(target) && isThis(unwrap(target.expression)) && named.has(keyOf(target)))
        return assign(keyOf(target), node.right);
    } else if (ts.isCallExpression(node)) {
      const [first, second, ...more] = node.arguments;
      const defines =
        first && second && isThis(first)
          ? /^definePropert(y|ies)$/.exec(objectCallOn(first)?.method ?? '')?.[1]
          : undefined;
      if (defines && second) {
        [second, ...more].forEach(touch);
        return (
          defines === 'y' ? [ts.isStringLiteralLike(second) ? second.text : undefined] : keysOf(second)
        ).forEach(overwrite);
      }
      const [method] =
        isAccess(node.expression) && isThis(node.expression.expression)
          ? codeOf(classes, node.expression)
          : [];
      if (
        method &&
        ts.isMethodDeclaration(method) &&
        !entered.has(method) &&
        isStraight(method) &&
        !named.has(declaredName(method) ?? '')
      ) {
        entered.add(method);
        [...node.arguments, ...method.parameters].forEach(touch);
        return runAll(method.body!.statements.filter((statement) => !isReturnOfThis(statement)));
      }
    }
    touch(node);
  }

  function runAll(statements: readonly ts.Statement[]): void {
    for (const statement of statements) {
      if (ts.isExpressionStatement(statement)) run(statement.expression);
      else touch(statement);
      isUncertain ||= returnsIn(statement).length > 0;
    }
  }

  for (const node of classes.toReversed()) {
    for (const { name } of parameterProperties(node)) overwrite(name.getText());
    for (const field of instanceFields(node))
      if (field.initializer) assign(declaredName(field) ?? field.name.getText(), field.initializer);
    runAll(constructorOf(node)?.body?.statements ?? []);
  }
  return [...named.values()].filter(({ name }) => !overwritten.has(name));
}

/** The `this` of `f.bind(this)`. */
function isInert(self: ts.Node): boolean {
  const { parent } = wrapped(self);
  return (
    ts.isCallExpression(parent) && isAccess(parent.expression) && accessedName(parent.expression) === 'bind'
  );
}

export function returnsIn(code: ts.Node): ts.ReturnStatement[] {
  return [code, ...findAll(code, ts.isReturnStatement, (node) => !ts.isFunctionLike(node))].filter(
    ts.isReturnStatement,
  );
}

function isReturnOfThis(statement: ts.Statement): boolean {
  return (
    ts.isReturnStatement(statement) && statement.expression !== undefined && isThis(statement.expression)
  );
}

/** Runs to its end when it is called. */
function isStraight(method: ts.MethodDeclaration): boolean {
  const isDeferred =
    method.asteriskToken !== undefined ||
    (ts.getCombinedModifierFlags(method) & ts.ModifierFlags.Async) !== 0;
  return (
    !isDeferred &&
    returnsIn(method.body!).every(
      (statement) => statement === method.body!.statements.at(-1) && isReturnOfThis(statement),
    )
  );
}
