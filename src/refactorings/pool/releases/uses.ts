// The uses of a local object, in its own block and in the helpers that it is passed to.
import { visibilityOf } from '../../../syntax/classes';
import { isConstDeclaration } from '../../../syntax/declarations';
import { unwrap, wrapped, writeTo } from '../../../syntax/expressions';
import { isInType, isReference, targetAt } from '../../../syntax/references';
import { findAll, isInClosure } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { readsArguments } from '../../construction/signature';
import { isDeferred } from '../instance';

type Variable = ts.VariableDeclaration | ts.ParameterDeclaration;

export function usesOf(checker: ts.TypeChecker, variable: Variable, scope: ts.Node): ts.Node[] {
  const name = variable.name.getText();
  return findAll(scope, ts.isIdentifier)
    .filter(
      (use) => use.text === name && (ts.isExportSpecifier(use.parent) || isReference(use)) && !isInType(use),
    )
    .filter(
      (use) =>
        ts.isExportSpecifier(use.parent) ||
        checker.resolveName(name, use, ts.SymbolFlags.Value, false)?.valueDeclaration === variable,
    );
}

/** With each argument to a helper replaced by the uses of that parameter. Undefined if a closure or `eval` may keep the object. */
export function usesThroughHelpers(
  checker: ts.TypeChecker,
  variable: Variable,
  scope: ts.Node,
): ts.Node[] | undefined {
  const scopes = new Map([[variable, scope]]);
  const ends: ts.Node[] = [];
  for (const [holder, code] of scopes) {
    if (findAll(code, isReference).some(({ text }) => text === 'eval')) return undefined;
    for (const use of usesOf(checker, holder, code)) {
      if (isInClosure(use, code)) return undefined;
      const parameter = parameterTaking(checker, use);
      if (parameter) scopes.set(parameter, parameter.parent);
      else ends.push(use);
    }
  }
  return ends;
}

/** The parameter that an argument becomes, in a function that is over when its call is. */
function parameterTaking(checker: ts.TypeChecker, use: ts.Node): ts.ParameterDeclaration | undefined {
  const argument = wrapped(use);
  const call = argument.parent;
  if (!ts.isCallExpression(call)) return undefined;
  const index = call.arguments.findIndex(
    (candidate) => candidate === argument || ts.isSpreadElement(candidate),
  );
  const helper = call.arguments[index] === argument ? helperCalledBy(checker, call) : undefined;
  if (!helper || readsArguments(helper)) return undefined;
  if (isDeferred(helper) && (helper.asteriskToken || !ts.isAwaitExpression(wrapped(call).parent)))
    return undefined;
  const parameter = helper.parameters.filter(({ name }) => name.getText() !== 'this')[index];
  return parameter && ts.isIdentifier(parameter.name) && !parameter.dotDotDotToken ? parameter : undefined;
}

/** A function that nothing can replace: a declaration, a constant, or a private method. */
function helperCalledBy(
  checker: ts.TypeChecker,
  { expression }: ts.CallExpression,
): ts.FunctionLikeDeclaration | undefined {
  const symbol = targetAt(checker, expression);
  const declaration = symbol?.declarations?.findLast((candidate) => !ts.isModuleDeclaration(candidate));
  if (!symbol || !declaration) return undefined;
  if (ts.isVariableDeclaration(declaration)) {
    const value =
      isConstDeclaration(declaration) && declaration.initializer && unwrap(declaration.initializer);
    return value &&
      ts.isIdentifier(expression) &&
      (ts.isArrowFunction(value) || ts.isFunctionExpression(value))
      ? value
      : undefined;
  }
  const isHelper = ts.isMethodDeclaration(declaration)
    ? visibilityOf(declaration) === 'private' && !ts.getDecorators(declaration)
    : ts.isFunctionDeclaration(declaration) && ts.isIdentifier(expression);
  const helper = declaration as ts.FunctionLikeDeclaration;
  return isHelper && helper.body && !isReassigned(helper) ? helper : undefined;
}

function isReassigned(helper: ts.FunctionLikeDeclaration): boolean {
  const name = helper.name?.getText();
  return findAll(helper.getSourceFile(), ts.isMemberName).some(
    (mention) =>
      mention.text === name &&
      writeTo(
        ts.isPropertyAccessExpression(mention.parent) && mention.parent.name === mention
          ? mention.parent
          : mention,
      ),
  );
}
