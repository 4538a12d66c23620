// What runs on an instance without standing in a class's body under its name.
import type { ClassNode } from '../../../syntax/classes';
import { declaredName, isStatic } from '../../../syntax/declarations';
import { accessedName, unwrap, type Access } from '../../../syntax/expressions';
import { implicitSelvesIn } from '../../../syntax/self';
import { ts } from '../../../syntax/typescript';
import { referenceAt } from '../../../project/uses/flow';
import { trace } from '../../../project/uses/trace';
import type { Subject } from '../../../analysis/subject';
import {
  accessOn,
  fieldsOf,
  isDefinition,
  isTypeOnly,
  isWriteTarget,
  keyOf,
  keysChangedBy,
  objectCallOn,
  selfReferences,
  writesToThisIn,
  type ObjectCall,
} from '../instance';
import { invocationOf } from './values';

/** Undefined stands for a name that cannot be read off. */
type Names = (string | undefined)[];

export interface OutsideMembers {
  /** Names that are given a value on a prototype or by a call. A method among them may now be anything. */
  replaced: Names;
  /** Names whose mere use may run code that cannot be followed. */
  trapped: Names;
  /** Names that the classes are seen to have. Any other has been added somehow, perhaps as a getter. */
  known: Names;
}

export function outsideMembersOf({ project, checker }: Subject, classes: ClassNode[]): OutsideMembers {
  const members = classes.flatMap((node) => node.members.filter((member) => !isStatic(member)));
  const prototypes = classes
    .flatMap((node) => [
      ...[...trace(project, node).mentions.values()].flatMap((ofFile) => [...ofFile].map(referenceAt)),
      ...implicitSelvesIn(node),
    ])
    .flatMap((value) => accessOn(value) ?? [])
    .filter((access) => accessedName(access) === 'prototype');
  const changes = [...prototypes, ...members.flatMap(selfReferences)].flatMap(
    (value) => objectCallOn(value) ?? [],
  );
  const patched = prototypes.flatMap((prototype) => accessOn(prototype) ?? []).filter(isWriteTarget);
  const replaced = [
    ...patched.map(accessedName),
    ...changes.flatMap(keysChangedBy).filter((name) => name !== undefined),
  ];
  return {
    replaced,
    trapped: [
      ...changes.filter(mayDefineAccessor).flatMap(keysChangedBy),
      ...members.filter(runsOnUse).flatMap((member) => computedNamesOf(checker, member)),
    ],
    known: [
      ...replaced,
      ...members.flatMap(writesToThisIn).map(keyOf),
      ...members.filter((member) => !ts.isPropertyDeclaration(member)).map(declaredName),
      ...classes.flatMap(fieldsOf).flatMap((field) => (isTypeOnly(field) ? [] : keyOf(field))),
    ],
  };
}

/** Code that cannot be found by its name may do anything with its `this`. */
export function mayRunUnseenCode({ replaced, trapped, known }: OutsideMembers, access: Access): boolean {
  const name = accessedName(access);
  if (name === undefined) return trapped.length > 0;
  if (!known.includes(name) && !(name in Object.prototype)) return true;
  return mayInclude(trapped, name) || (invocationOf(access) !== undefined && mayInclude(replaced, name));
}

function mayInclude(names: Names, name: string): boolean {
  return names.includes(name) || (names.includes(undefined) && !name.startsWith('#'));
}

function mayDefineAccessor(change: ObjectCall): boolean {
  if (!isDefinition(change)) return false;
  const descriptor = change.call.arguments[2];
  const isData =
    descriptor &&
    ts.isObjectLiteralExpression(descriptor) &&
    descriptor.properties.some((entry) => declaredName(entry) === 'value');
  return !isData;
}

/** An arrow function in a field is tied to the instance, so reading it is enough. */
function runsOnUse(member: ts.ClassElement): boolean {
  if (!ts.isPropertyDeclaration(member)) return ts.isAccessor(member);
  return member.initializer !== undefined && ts.isArrowFunction(unwrap(member.initializer));
}

/** What a computed name can come to. No `x.name` reaches a symbol. */
function computedNamesOf(checker: ts.TypeChecker, member: ts.ClassElement): Names {
  const { name } = member;
  if (!name || !ts.isComputedPropertyName(name) || declaredName(member) !== undefined) return [];
  const type = checker.getTypeAtLocation(name.expression);
  if (type.flags & ts.TypeFlags.ESSymbolLike) return [];
  return [type.isStringLiteral() ? type.value : undefined];
}
