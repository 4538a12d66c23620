// function createShape(kind) { switch (kind) { case 'circle': return new Circle(); case 'square': return new Square(); } }
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { parametersIn } from '../syntax/bindings';
import { faceOf } from '../syntax/class-traits';
import { memberAround, nameNodeOf, nameOf } from '../syntax/classes';
import { creationsByFunction, isCreation } from '../syntax/holdings';
import { unwrap } from '../../syntax/expressions';
import { functionAround, type Func } from '../syntax/nodes';
import { resultsOf } from '../syntax/origins';

/** A method that does not say so picks a class as a detail of its own class's work. */
const MAKES = /factory|creat|make|build/i;

export const switchFactory: Form = {
  find: (file) => creationsByFunction(file).flatMap(({ func, made }) => (made.length > 1 ? sight(func) : [])),
};

function sight(func: Func): Sighting[] {
  const results = resultsOf(func).map(({ node }) => node);
  const choices = results.filter(isCreation).flatMap((creation) => {
    const key = functionAround(creation) === func ? keyChoosing(creation, func) : undefined;
    return key ? [{ key: key.getText(), product: creation.expression.getText() }] : [];
  });
  const products = new Set(
    choices.filter(({ key }) => key === choices[0]!.key).map(({ product }) => product),
  );
  // Where most results are something else, the function has another job.
  if (products.size < 2 || choices.length * 2 < results.length) return [];
  const member = memberAround(func);
  if (member && !member.isStatic && !MAKES.test(`${nameOf(member.owner)} ${member.name}`)) return [];
  const declaration = member?.owner ?? faceOf(func);
  return nameNodeOf(declaration) ? [{ pattern: 'factory', form: 'switch', declaration }] : [];
}

/** The caller's value that a `switch` or an `if` compares with a constant to reach this `new`. */
function keyChoosing(creation: ts.Node, func: Func): ts.Node | undefined {
  const branch = ts.findAncestor(creation, (node) =>
    node === func ? 'quit' : ts.isSwitchStatement(node) || ts.isIfStatement(node),
  );
  if (!branch) return undefined;
  let key = unwrap((branch as ts.SwitchStatement | ts.IfStatement).expression);
  if (ts.isIfStatement(branch)) {
    const isComparison = ts.isBinaryExpression(key) && /^===?$/.test(key.operatorToken.getText());
    if (
      !ts.isBinaryExpression(key) ||
      !isComparison ||
      !(ts.isStringLiteralLike(key.right) || ts.isPropertyAccessExpression(key.right))
    )
      return undefined;
    key = key.left;
  }
  return !ts.isTypeOfExpression(key) && parametersIn(key).some(({ parent }) => parent === func)
    ? key
    : undefined;
}
