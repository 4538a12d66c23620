// What decides where a class can keep the instance, and from when on it is there.
import { constructionCode, instanceFields, instanceMembers } from '../../analysis/lineage';
import { isFunc, lastName } from '../../patterns/syntax/nodes';
import { constructorOf, type ClassNode } from '../../syntax/classes';
import { declaredName } from '../../syntax/declarations';
import {
  accessedName,
  asThisAccess,
  callOf,
  isAccess,
  isPlainAssignment,
  isPrimitiveLiteral,
  isThis,
  unwrap,
  writeTo,
} from '../../syntax/expressions';
import { contains, findAll, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { immediateRunnerOf } from './call-graph';
import { injectedParameterOf, needsOf, type User } from './users';

export type ClassUser = User & { node: ClassNode };

export function isClassUser(user: User): user is ClassUser {
  return ts.isClassLike(user.node);
}

/** A field that holds the instance already, and nothing else ever. */
export interface HoldingField {
  name: string;
  /** The field, if its initializer is the read; the parameter property; or the constructor's assignment. */
  definition: ts.PropertyDeclaration | ts.ParameterDeclaration | ts.BinaryExpression;
}

export function holdingFieldOf(user: ClassUser): HoldingField | undefined {
  const { node, reads } = user;
  if (user.isLate) return undefined;
  const parameter = injectedParameterOf(user);
  if (parameter && ts.isParameterPropertyDeclaration(parameter, parameter.parent))
    return { name: parameter.name.getText(), definition: parameter };
  const isInstance = (value: ts.Expression | undefined) =>
    !!value &&
    (reads.some((read) => read.node === value) ||
      (!!parameter && value.getText() === parameter.name.getText()));
  const fields = instanceFields(node)
    .filter(
      (field) =>
        isInstance(field.initializer) &&
        !ts.getDecorators(field) &&
        !ts.isAutoAccessorPropertyDeclaration(field),
    )
    .map((definition) => ({ name: declaredName(definition), definition }));
  const statements = constructorOf(node)?.body?.statements.filter(ts.isExpressionStatement) ?? [];
  const assignments = statements
    .map(({ expression }) => expression)
    .filter(isPlainAssignment)
    .filter(
      ({ left, right }) => ts.isPropertyAccessExpression(left) && asThisAccess(left) && isInstance(right),
    )
    .map((definition) => ({ name: lastName(definition.left), definition }));
  const writes = findAll(node, isAccess).filter((access) => asThisAccess(access) && writeTo(access));
  return [...fields, ...assignments].find(
    (field): field is typeof field & { name: string } =>
      field.name !== undefined &&
      writes.every((write) => accessedName(write) !== field.name || writeTo(write) === field.definition) &&
      // A method that the constructor calls first would find the field empty.
      (!ts.isBinaryExpression(field.definition) ||
        !runsNeed(
          user,
          [node],
          constructionCode(node),
          (use) => use.pos < field.definition.pos || !contains(constructorOf(node)!, use),
        )),
  );
}

/** The needs that the constructor's parameter cannot serve. */
export function needsOutsideConstructor(user: ClassUser): ts.Node[] {
  const constructor = constructorOf(user.node);
  return needsOf(user).filter((need) => user.isLate || !constructor || !contains(constructor, need));
}

/** The `this` in some construction code by which it may come to a need outside the constructor, or to the given field. */
export function runsNeed(
  user: ClassUser,
  classes: ClassNode[],
  code: ts.Node[],
  counts = (_use: ts.Node) => true,
  field?: string,
): ts.Node | undefined {
  const needs = needsOutsideConstructor(user);
  const seen = new Set<ts.Node>();
  const leadsToNeed = (keyword: ts.Node): boolean => {
    const { parent } = keyword;
    // Whoever is given the object may call any of its methods.
    if (!isAccess(parent))
      return user.node === classes[0] && isHandedOver(keyword) && needs.some((need) => !isInFieldValue(need));
    if (accessedName(parent) === field) return true;
    const members = instanceMembers(classes, accessedName(parent)).filter((member) => !seen.has(member));
    return members.some((member) => {
      if (!ts.isAccessor(member) && !callOf(parent)) return false;
      seen.add(member);
      return needs.some((need) => contains(member, need)) || findAll(member, isThis).some(leadsToNeed);
    });
  };
  const isRunNow = (keyword: ts.Node) => {
    const runner = immediateRunnerOf(keyword);
    return !!runner && (ts.isPropertyDeclaration(runner) || ts.isConstructorDeclaration(runner));
  };
  return code
    .flatMap((part) => subtreeOf(part).filter(isThis))
    .filter((keyword) => isRunNow(keyword) && counts(keyword))
    .find(leadsToNeed);
}

function isHandedOver({ parent }: ts.Node): boolean {
  return ts.isCallOrNewExpression(parent) && !/^(?:bind|freeze|seal)$/.test(lastName(parent.expression));
}

function isInFieldValue(need: ts.Node): boolean {
  const runner = immediateRunnerOf(need);
  return !!runner && ts.isPropertyDeclaration(runner);
}

/**
 * Fields are initialized before the constructor can store its parameter. So the first one that needs the instance
 * has to be set in the constructor instead, and with it the later ones, whose order may matter.
 */
export function fieldsToDefer(user: ClassUser, held: HoldingField | undefined): ts.PropertyDeclaration[] {
  const fields = instanceFields(user.node).filter((field) => field.initializer && field !== held?.definition);
  const name = held && ts.isPropertyDeclaration(held.definition) ? held.name : undefined;
  const first = fields.findIndex(
    (field) =>
      needsOf(user).some((need) => immediateRunnerOf(need) === field) ||
      runsNeed(user, [user.node], [field.initializer!], undefined, name),
  );
  return first === -1 ? [] : fields.slice(first).filter((field) => !isOrderless(field.initializer!));
}

/** It gives the same whenever it runs, and runs nothing else. */
function isOrderless(expression: ts.Expression): boolean {
  const value = unwrap(expression);
  if (ts.isArrayLiteralExpression(value)) return value.elements.every(isOrderless);
  if (ts.isObjectLiteralExpression(value))
    return value.properties.every(
      (entry) => ts.isPropertyAssignment(entry) && isOrderless(entry.initializer),
    );
  if (ts.isNewExpression(value))
    return /^(?:Weak)?(?:Map|Set)$/.test(value.expression.getText()) && !value.arguments?.length;
  return isFunc(value) || isPrimitiveLiteral(value);
}
