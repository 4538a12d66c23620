import { groupBy } from '../../syntax/group-by';
import { memoize } from '../../syntax/memoize';
import { namesOf, type ClassNode } from '../../syntax/classes';
import { variablesOf } from '../../syntax/declarations';
import { accessedName, isAccess, isAssignment, unwrap } from '../../syntax/expressions';
import { selfCreationsIn } from '../../syntax/self';
import { findAll, isOutsideFunctions, siblingsOf, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';

// A menu asks these of every class of a file, so each file and each list of statements is read only once.

/** Every `new` of a class in its own file, by its name alone. */
export function creationsInFile(node: ClassNode): ts.NewExpression[] {
  const named = namesOf(node).flatMap((name) => creationsByName(node.getSourceFile()).get(name) ?? []);
  return [...new Set([...selfCreationsIn(node, node), ...named])];
}

/** The variable of this name that is declared in the same list of statements as the class. */
export function variableBeside(node: ClassNode, name: string): ts.VariableDeclaration | undefined {
  return variablesByName(siblingsOf(statementOf(node))).get(name)?.[0];
}

/** The assignments to `name` or to `Class.name` that run beside the class. */
export function assignmentsBeside(node: ClassNode, name: string): ts.BinaryExpression[] {
  const byTarget = assignmentsByTarget(siblingsOf(statementOf(node)));
  return [name, ...namesOf(node).map((owner) => `${owner}.${name}`)].flatMap(
    (target) => byTarget.get(target) ?? [],
  );
}

const creationsByName = memoize(
  (file: ts.SourceFile) =>
    groupBy(findAll(file, ts.isNewExpression), ({ expression }) => unwrap(expression).getText()),
  new WeakMap(),
);

const variablesByName = memoize(
  (statements: readonly ts.Statement[]) => groupBy(variablesOf(statements), ({ name }) => name.getText()),
  new WeakMap(),
);

const assignmentsByTarget = memoize((statements: readonly ts.Statement[]) => {
  const isBeside = (node: ts.Node) => isOutsideFunctions(node) && !ts.isClassLike(node);
  const assignments = statements
    .filter(ts.isExpressionStatement)
    .flatMap((statement) => findAll(statement, isAssignment, isBeside));
  return groupBy(assignments, ({ left }) => {
    const target = unwrap(left);
    return isAccess(target)
      ? `${unwrap(target.expression).getText()}.${accessedName(target)}`
      : target.getText();
  });
}, new WeakMap());
