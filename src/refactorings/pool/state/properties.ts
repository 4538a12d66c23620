import type { ClassNode } from '../../../syntax/classes';
import { isStatic } from '../../../syntax/declarations';
import { accessedName, isAccess, isThis, wrapped } from '../../../syntax/expressions';
import { findAll } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { instanceMembers } from '../../../analysis/lineage';
import type { Subject } from '../../../analysis/subject';
import { definesFields } from '../environment';
import {
  accessOn,
  fieldsOf,
  isDefinition,
  isSlot,
  isTypeOnly,
  isWriteTarget,
  keyOf,
  keysChangedBy,
  objectCallOn,
  selfReferences,
  selvesOf,
  type Field,
  type ObjectCall,
} from '../instance';
import { servesOnlyPool } from './inherited-members';
import { addedFromOutside, hasMixins } from './outside-properties';

export interface Property {
  name: string;
  declaration?: Field;
  /** Every instance has it from the start, if only as undefined. */
  present: boolean;
}

export interface Properties {
  /** Every own property that an instance can come to have, as far as names are written out. */
  named: Map<string, Property>;
  /** Some are set under computed names. */
  open: boolean;
  /** Those that are deleted or redefined, after which an assignment does not bring them back as they were. */
  unsettled: Set<string>;
  /** The calls of `Object.defineProperty`, `Object.freeze` and their kin on the instance. */
  calls: ObjectCall[];
}

/** One place where the class changes a property of its instance. */
interface Change {
  name: string | undefined;
  how: 'assign' | 'define' | 'delete';
}

/** `classes` are the subject and the bases that count. */
export function propertiesOf(subject: Subject, classes: ClassNode[]): Properties {
  const members = classes.flatMap((node) =>
    node.members.filter(
      (member) => !isStatic(member) && (node === subject.node || !servesOnlyPool(node, member)),
    ),
  );
  const selves = [
    ...members.flatMap(selvesIn),
    ...members.flatMap((member) => selvesInHelpers(subject, member)),
  ];
  const named = declaredProperties(subject, classes);
  const calls = selves.flatMap((self) => objectCallOn(self) ?? []);
  const changes = [...selves.flatMap((self) => changesThrough(self, named)), ...calls.flatMap(changesBy)];

  const add = (name: string) => named.has(name) || named.set(name, { name, present: false });
  const hasSetter = (name: string) => instanceMembers(classes, name).some(ts.isAccessor);
  for (const { name, how } of changes)
    if (name !== undefined && (how === 'define' || (how === 'assign' && !hasSetter(name)))) add(name);
  addedFromOutside(subject, selves, named).forEach(add);

  const isUnsettling = (change: Change) =>
    change.how === 'delete' ||
    (change.how === 'define' &&
      (named.get(change.name ?? '')?.present ||
        changes.some((other) => other !== change && other.name === change.name)));
  return {
    named,
    open:
      members.some(ts.isIndexSignatureDeclaration) ||
      changes.some(({ name }) => name === undefined) ||
      hasMixins(subject),
    unsettled: new Set(changes.filter(isUnsettling).flatMap(({ name }) => name ?? [])),
    calls,
  };
}

function declaredProperties(subject: Subject, classes: ClassNode[]): Map<string, Property> {
  const named = new Map<string, Property>();
  for (const declaration of classes.flatMap(fieldsOf)) {
    const name = keyOf(declaration);
    if (named.has(name) || instanceMembers(classes, name).some(ts.isAccessor)) continue;
    const present = isSlot(declaration) || (!isTypeOnly(declaration) && definesFields(subject, declaration));
    named.set(name, { name, declaration, present });
  }
  return named;
}

function changesThrough(self: ts.Node, declared: Map<string, Property>): Change[] {
  const access = accessOn(self);
  if (!access) return [];
  const name = declared.has(keyOf(access)) ? keyOf(access) : accessedName(access);
  if (ts.isDeleteExpression(wrapped(access).parent)) return [{ name, how: 'delete' }];
  return isWriteTarget(access) ? [{ name, how: 'assign' }] : [];
}

function changesBy(call: ObjectCall): Change[] {
  let how: Change['how'] = isDefinition(call) ? 'define' : 'assign';
  if (call.method === 'deleteProperty') how = 'delete';
  return keysChangedBy(call).map((name) => ({ name, how }));
}

/** `this`, also in functions that are bound to it, and the `self` of `const self = this`. */
function selvesIn(member: ts.ClassElement): ts.Node[] {
  const bound = findAll(member, ts.isFunctionExpression).filter(getsInstance);
  const selves = [...selfReferences(member), ...bound.flatMap(selvesOf)];
  const aliases = selves
    .map((self) => wrapped(self).parent)
    .flatMap((parent) => (ts.isVariableDeclaration(parent) ? parent.name.getText() : []));
  return [...selves, ...findAll(member, ts.isIdentifier).filter(({ text }) => aliases.includes(text))];
}

/** The `this` of a function that is declared outside the class, and run as `helper.call(this)`. */
function selvesInHelpers({ checker }: Subject, member: ts.ClassElement): ts.Node[] {
  return selfReferences(member).flatMap((self) => {
    const call = self.parent;
    if (!ts.isCallExpression(call) || call.arguments[0] !== self || !isAccess(call.expression)) return [];
    if (!['call', 'apply', 'bind'].includes(keyOf(call.expression))) return [];
    const helper = checker.getTypeAtLocation(call.expression.expression).getSymbol()?.valueDeclaration;
    return helper && (ts.isFunctionDeclaration(helper) || ts.isFunctionExpression(helper))
      ? selvesOf(helper)
      : [];
  });
}

/** `f.bind(this)`, `list.forEach(f, this)`, or `f` as the value of a field. */
function getsInstance(code: ts.FunctionExpression): boolean {
  const { parent } = wrapped(code);
  if (ts.isPropertyDeclaration(parent)) return true;
  if (ts.isBinaryExpression(parent)) return isAccess(parent.left) && isThis(parent.left.expression);
  const call = isAccess(parent) ? parent.parent : parent;
  return ts.isCallExpression(call) && call.arguments.some(isThis);
}
