// A test that only mocks a module is in no program, so its names are looked up by syntax.
import { declaredName, isConstDeclaration, returnsOf, variablesOf } from '../../syntax/declarations';
import { accessedName, isAccess, unwrap } from '../../syntax/expressions';
import { siblingsOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';

/** The class or the constant's initializer behind a name of the same file, or else the expression itself. */
export function valueBehind(
  expression: ts.Expression,
  seen: ts.Node[] = [],
): ts.Expression | ts.ClassDeclaration {
  const value = unwrap(expression);
  const declaration = ts.isIdentifier(value) && !seen.includes(value) ? declarationNear(value) : undefined;
  if (declaration && ts.isClassDeclaration(declaration)) return declaration;
  return declaration && isConstDeclaration(declaration) && declaration.initializer
    ? valueBehind(declaration.initializer, [...seen, value])
    : value;
}

function declarationNear(name: ts.Identifier): ts.Node | undefined {
  for (let node: ts.Node = name; node.parent; node = node.parent) {
    if (ts.isFunctionLike(node) && node.parameters.some((own) => declaredName(own) === name.text)) break;
    const statements = siblingsOf(node);
    const found = [...variablesOf(statements), ...statements.filter(ts.isClassDeclaration)].find(
      (declaration) => declaredName(declaration) === name.text,
    );
    if (found) return found;
  }
  return undefined;
}

/** What a function that is written in place, or held by a constant, gives back. */
export function resultsOf(expression: ts.Expression): ts.Expression[] | undefined {
  const value = valueBehind(expression);
  return ts.isArrowFunction(value) || ts.isFunctionExpression(value) ? returnsOf(value) : undefined;
}

/** The `stub` of `sandbox.stub(…)` and of `stub(…)`. */
export function calledName({ expression }: ts.CallExpression): string {
  const callee = unwrap(expression);
  return (isAccess(callee) ? accessedName(callee) : ts.isIdentifier(callee) && callee.text) || '';
}

/** The `b(…)` of `a.b(…)`, given `a`. */
export function chainedCall({ parent }: ts.Node): ts.CallExpression | undefined {
  return isAccess(parent) && ts.isCallExpression(parent.parent) && parent.parent.expression === parent
    ? parent.parent
    : undefined;
}
