import {
  accessedName,
  isAccess,
  isAssignment,
  isThis,
  unwrap,
  type Access,
} from '../../../syntax/expressions';
import { findAll, isJavaScript } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { usesOfKind } from '../../../project/uses/use';
import { instanceSideOf } from '../../writing/member-names';
import type { Subject } from '../../../analysis/subject';
import { accessOn, keysChangedBy, objectCallOn } from '../instance';

/**
 * The properties that an instance gets from code outside its class's body, other than those that are `known`.
 * `selves` are the class's references to its instance.
 */
export function addedFromOutside(subject: Subject, selves: ts.Node[], known: Map<string, unknown>): string[] {
  const hasSetter = (name: string) =>
    instanceSideOf(subject).getProperty(name)?.declarations?.some(ts.isAccessor);
  return [
    ...declaredOutside(subject),
    ...mixedIn(subject),
    ...onlyRead(subject, selves),
    ...assignedByCallees(subject, selves).filter((name) => !hasSetter(name)),
    ...assignedByCallers(subject, known),
  ];
}

/** Whether methods are copied onto the prototype, as by `Object.assign(X.prototype, mixin)`. They may set anything. */
export function hasMixins({ uses }: Subject): boolean {
  return usesOfKind(uses, 'static-access')
    .flatMap(({ member, access }) => (member === 'prototype' && objectCallOn(access)) || [])
    .some((change) => change.method === 'assign' || keysChangedBy(change).includes(undefined));
}

/** The fields of `Mixin`, where `interface X extends Mixin {}` tells of methods that are copied from it. */
function mixedIn(subject: Subject): string[] {
  const interfaces = instanceSideOf(subject).symbol.declarations?.filter(ts.isInterfaceDeclaration) ?? [];
  return interfaces
    .flatMap(({ heritageClauses = [] }) => heritageClauses.flatMap(({ types }) => types))
    .flatMap((mixin) => subject.checker.getTypeAtLocation(mixin).getProperties())
    .filter(({ flags, name }) => flags & ts.SymbolFlags.Property && !/^(?:#|__[#@])/.test(name))
    .map(({ name }) => name);
}

/** By an interface that merges with the class, or by a function on its prototype. */
function declaredOutside(subject: Subject): string[] {
  const type = instanceSideOf(subject);
  const isOutside = (declaration: ts.Node) => {
    if (ts.isPropertySignature(declaration)) return type.symbol.declarations?.includes(declaration.parent);
    const isOnThis =
      isAssignment(declaration) && isAccess(declaration.left) && isThis(declaration.left.expression);
    return isOnThis && !ts.findAncestor(declaration, ts.isClassLike);
  };
  return type
    .getProperties()
    .filter(({ declarations }) => declarations?.some(isOutside))
    .map(({ name }) => name);
}

/** In JavaScript, `this.onDone?.()` is the only trace of a property that callers are meant to set. */
function onlyRead(subject: Subject, selves: ts.Node[]): string[] {
  const type = instanceSideOf(subject);
  const isMember = (name: string) =>
    name.startsWith('#') || name in Object.prototype || type.getProperty(name) !== undefined;
  return selves
    .filter(isJavaScript)
    .flatMap((self) => accessOn(self) ?? [])
    .flatMap((access) => accessedName(access) ?? [])
    .filter((name) => !isMember(name));
}

/** `mark(this)`, where `mark` is JavaScript that sets a property on its parameter. */
function assignedByCallees({ checker }: Subject, selves: ts.Node[]): string[] {
  return selves.flatMap((self) => {
    const call = self.parent;
    if (!ts.isCallExpression(call) || !call.arguments.includes(self as ts.Expression)) return [];
    const callee = checker.getResolvedSignature(call)?.declaration;
    if (!callee || !isJavaScript(callee)) return [];
    const parameter = callee.parameters[call.arguments.indexOf(self as ts.Expression)]?.name?.getText();
    const targets = findAll(callee, isAssignment)
      .map(({ left }) => unwrap(left))
      .filter(isAccess);
    return targets
      .filter(({ expression }) => expression.getText() === parameter)
      .flatMap((target) => accessedName(target) ?? []);
  });
}

/** `particle.draw = …` hides a method, and JavaScript also allows `particle.owner = …` for any name. */
function assignedByCallers(subject: Subject, known: Map<string, unknown>): string[] {
  const { traced, checker, node } = subject;
  const type = instanceSideOf(subject);
  const addsProperty = (target: Access) => {
    const name = accessedName(target);
    if (name === undefined || name.startsWith('#') || known.has(name)) return false;
    const member = type.getProperty(name);
    return member
      ? (member.flags & ts.SymbolFlags.Method) !== 0
      : isJavaScript(target) || isCast(target.expression);
  };
  const isInstance = (receiver: ts.Expression) => {
    // Anything longer is costly to type, and `X.prototype` has the type of an instance too.
    const holder = ts.isElementAccessExpression(receiver) ? receiver.expression : receiver;
    const isField = isAccess(holder) && isThis(holder.expression) && accessedName(holder) !== 'prototype';
    if (!ts.isIdentifier(holder) && !isField) return false;
    const found = checker.getTypeAtLocation(receiver).getNonNullableType();
    return found.getSymbol()?.valueDeclaration === node && found.getConstructSignatures().length === 0;
  };
  return [...traced.mentions.keys()]
    .flatMap((file) => findAll(file, isAssignment).map(({ left }) => unwrap(left)))
    .filter(isAccess)
    .filter((target) => addsProperty(target) && isInstance(unwrap(target.expression)))
    .flatMap((target) => accessedName(target) ?? []);
}

function isCast(expression: ts.Expression): boolean {
  return unwrap(expression) !== expression;
}
