// What the construction of an instance puts into its fields, and what it runs.
import { constructorOf, type ClassNode } from '../../../syntax/classes';
import {
  asThisAccess,
  callOf,
  isAccess,
  isEagerCallback,
  isPlainAssignment,
  isPrimitiveLiteral,
  unwrap,
  type Access,
} from '../../../syntax/expressions';
import { findAll } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { constructionCode, instanceFields } from '../../../analysis/lineage';
import { accessOn, codeRunBy, keyOf, selfReferences } from '../instance';

/** What the initializers and the constructors put into each field. */
export function valuesSet(classes: ClassNode[]): Map<string, ts.Expression[]> {
  const values = new Map<string, ts.Expression[]>();
  const add = (name: string, value: ts.Expression) => values.set(name, [...(values.get(name) ?? []), value]);
  for (const node of classes) {
    for (const field of instanceFields(node)) if (field.initializer) add(keyOf(field), field.initializer);
    for (const { left, right } of constructorAssignments(node)) add(keyOnThis(left)!, right);
  }
  return values;
}

export function constructorAssignments(node: ClassNode): ts.BinaryExpression[] {
  const body = constructorOf(node)?.body;
  const assignments = body ? findAll(body, isPlainAssignment, (inner) => !ts.isFunctionLike(inner)) : [];
  return assignments.filter(({ left }) => keyOnThis(left) !== undefined);
}

export function keyOnThis(expression: ts.Expression): string | undefined {
  const access = asThisAccess(expression);
  return access && keyOf(access);
}

/** Whether a value looks like an object. */
export function isBuilt(value: ts.Expression): boolean {
  return (
    !isPrimitiveLiteral(value) && !ts.isIdentifier(unwrap(value)) && !ts.isBinaryExpression(unwrap(value))
  );
}

/** One that is made on the spot, which `settings.theme` is not. */
export function isMade(value: ts.Expression): boolean {
  return isBuilt(value) && !isAccess(unwrap(value));
}

/** The methods and accessors that construction runs, however indirectly. */
export function runInConstruction(classes: ClassNode[]): ts.FunctionLikeDeclaration[] {
  const runBy = (code: ts.Node) => accessesAtOnce(code).flatMap((access) => runAtOnce(classes, access));
  const methods = new Set(classes.flatMap(constructionCode).flatMap(runBy));
  for (const method of methods) for (const next of runBy(method.body!)) methods.add(next);
  return [...methods];
}

/** A method that is only read, as for `bind`, does not run. */
export function runAtOnce(classes: ClassNode[], access: Access): ts.FunctionLikeDeclaration[] {
  return codeRunBy(classes, access).filter((code) => ts.isAccessor(code) || callOf(access));
}

/** The `this.name` of a piece of code, less those in functions that are for later. */
export function accessesAtOnce(code: ts.Node): Access[] {
  const isForLater = (node: ts.Node) => ts.isArrowFunction(node) && !isEagerCallback(node);
  const runsAtOnce = (self: ts.Node) =>
    !isForLater(ts.findAncestor(self, (outer) => outer === code || isForLater(outer))!);
  return selfReferences(code)
    .filter(runsAtOnce)
    .flatMap((self) => accessOn(self) ?? []);
}
