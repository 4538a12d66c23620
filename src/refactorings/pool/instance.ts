// What the syntax of a class says about its instances.
import { constructorOf, type ClassNode } from '../../syntax/classes';
import { declaredName, modifierOf, rebindsThis } from '../../syntax/declarations';
import {
  accessedName,
  isAccess,
  isAssignment,
  isPrimitiveLiteral,
  isStep,
  isThis,
  unwrap,
  wrapped,
  type Access,
} from '../../syntax/expressions';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { instanceFields, instanceMembers } from '../../analysis/lineage';
import { runeOf } from './reactive/svelte';

export type Field = ts.PropertyDeclaration | ts.ParameterDeclaration;

export function parameterProperties(node: ClassNode): ts.ParameterDeclaration[] {
  const constructor = constructorOf(node);
  if (!constructor) return [];
  return constructor.parameters.filter((parameter) =>
    ts.isParameterPropertyDeclaration(parameter, constructor),
  );
}

/** In the order in which an object gets them. */
export function fieldsOf(node: ClassNode): Field[] {
  return [...parameterProperties(node), ...instanceFields(node)];
}

/** A property's name. A computed one is in brackets. */
export function keyOf(node: Field | Access): string {
  if (!isAccess(node)) return declaredName(node) ?? node.name.getText();
  return accessedName(node) ?? `[${(node as ts.ElementAccessExpression).argumentExpression.getText()}]`;
}

/** Whether construction gives the field a value by itself. */
export function hasValue(field: Field): boolean {
  return ts.isParameter(field) || field.initializer !== undefined;
}

/** A `#name`, an auto-accessor or a Svelte rune: it cannot be deleted, listed or copied. */
export function isSlot(field: Field): boolean {
  return (
    ts.isPrivateIdentifier(field.name) ||
    runeOf(field.initializer) !== undefined ||
    modifierOf(field, ts.SyntaxKind.AccessorKeyword) !== undefined
  );
}

/** A `declare` or `abstract` field, which compiles to nothing. */
export function isTypeOnly(field: Field): boolean {
  return hasFlag(field, ts.ModifierFlags.Ambient | ts.ModifierFlags.Abstract);
}

export function hasFlag(declaration: ts.Declaration, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(declaration) & flags) !== 0;
}

/** The `this` and `super.` of a member, a statement or an initializer, those in arrow functions included. */
export function selfReferences(code: ts.Node): ts.Node[] {
  if (ts.isFunctionExpression(code) || ts.isFunctionDeclaration(code) || ts.isClassLike(code)) return [];
  const isSelf = (node: ts.Node) =>
    isThis(node) || (node.kind === ts.SyntaxKind.SuperKeyword && isAccess(node.parent));
  return isSelf(code) ? [code] : findAll(code, isSelf, (node) => !rebindsThis(node) && !ts.isTypeNode(node));
}

/** The same for a function that is called on the instance, whatever its kind. */
export function selvesOf(code: ts.FunctionLikeDeclaration): ts.Node[] {
  return [...code.parameters, ...(code.body ? [code.body] : [])].flatMap(selfReferences);
}

/** The `x.name` that a value is the `x` of. */
export function accessOn(value: ts.Node): Access | undefined {
  const outer = wrapped(value);
  return isAccess(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** Every `this.name` that a piece of code writes to. */
export function writesToThisIn(code: ts.Node): Access[] {
  return selfReferences(code)
    .flatMap((self) => accessOn(self) ?? [])
    .filter(isWriteTarget);
}

export function isWriteTarget(node: ts.Node): boolean {
  const target = wrapped(node);
  const { parent } = target;
  if (isAssignment(parent)) return parent.left === target;
  if (isStep(parent)) return true;
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === target;
  if (ts.isPropertyAssignment(parent) || ts.isSpreadAssignment(parent)) return isWriteTarget(parent.parent);
  return (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) && isWriteTarget(parent);
}

/** The code that runs when a member is used: a method, accessors, or the function that a field starts with. */
export function codeRunBy(classes: ClassNode[], access: Access): ts.FunctionLikeDeclaration[] {
  const name = accessedName(access);
  const home = classes.indexOf(ts.findAncestor(access, ts.isClassLike)!);
  let searched = classes;
  if (access.expression.kind === ts.SyntaxKind.SuperKeyword) searched = classes.slice(home + 1);
  else if (name?.startsWith('#') && home > 0) searched = classes.slice(home);
  return instanceMembers(searched, name)
    .map((member): ts.Node =>
      ts.isPropertyDeclaration(member) && member.initializer ? unwrap(member.initializer) : member,
    )
    .filter(
      (code): code is ts.FunctionLikeDeclaration => ts.isFunctionLike(code) && 'body' in code && !!code.body,
    );
}

/** Whether a function may still be running when its call has returned. */
export function isDeferred(code: ts.FunctionLikeDeclaration): boolean {
  return code.asteriskToken !== undefined || hasFlag(code, ts.ModifierFlags.Async);
}

export function returnsIn(code: ts.Node): ts.ReturnStatement[] {
  if (ts.isReturnStatement(code)) return [code];
  return ts.isFunctionLike(code)
    ? []
    : findAll(code, ts.isReturnStatement, (node) => !ts.isFunctionLike(node));
}

/** Where the constructor of one of the classes may return an object other than its own. */
export function returnOfOther(classes: ClassNode[], node: ClassNode): ts.ReturnStatement | undefined {
  const isOther = ({ expression }: ts.ReturnStatement, callers: ts.Node[]) =>
    expression !== undefined && !isPrimitiveLiteral(expression) && !isOwn(unwrap(expression), callers);
  const isOwn = (value: ts.Expression, callers: ts.Node[]): boolean => {
    if (!ts.isCallExpression(value) || !isAccess(value.expression)) return isThis(value);
    const [method] = isOwn(value.expression.expression, callers) ? codeRunBy(classes, value.expression) : [];
    if (!method || !ts.isMethodDeclaration(method) || isDeferred(method)) return false;
    return (
      callers.includes(method) ||
      !returnsIn(method.body!).some((inner) => isOther(inner, [...callers, method]))
    );
  };
  const body = constructorOf(node)?.body;
  return body && returnsIn(body).find((statement) => isOther(statement, []));
}

export interface ObjectCall {
  method: string;
  call: ts.CallExpression;
}

/** The `Object.assign(value, …)`, `Reflect.set(value, …)` or the like that a value is the first argument of. */
export function objectCallOn(value: ts.Node): ObjectCall | undefined {
  const argument = wrapped(value);
  const call = argument.parent;
  if (!ts.isCallExpression(call) || call.arguments[0] !== argument) return undefined;
  if (!ts.isPropertyAccessExpression(call.expression)) return undefined;
  const { expression: owner, name } = call.expression;
  return ts.isIdentifier(owner) && ['Object', 'Reflect'].includes(owner.text)
    ? { method: name.text, call }
    : undefined;
}

/** The properties that such a call sets, defines or deletes. Undefined stands for names that cannot be read off. */
export function keysChangedBy({ method, call }: ObjectCall): (string | undefined)[] {
  const [, ...others] = call.arguments;
  if (['defineProperty', 'deleteProperty', 'set'].includes(method))
    return others.slice(0, 1).map((key) => (ts.isStringLiteralLike(key) ? key.text : undefined));
  if (!['defineProperties', 'assign'].includes(method)) return [];
  return others.flatMap((source) =>
    ts.isObjectLiteralExpression(source) ? source.properties.map(declaredName) : [undefined],
  );
}

export function isDefinition({ method }: ObjectCall): boolean {
  return method === 'defineProperty' || method === 'defineProperties';
}
