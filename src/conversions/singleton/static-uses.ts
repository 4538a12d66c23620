import { insertAt, replace, replaceSpan, type Edit } from '../../source/edits';
import { noteAt } from '../../source/notes';
import {
  accessedName,
  contains,
  declaredName,
  findAll,
  isAccess,
  isAssignment,
  isStatic,
  isThis,
  rebindsThis,
  wrapped,
  type Access,
} from '../../source/syntax';
import { ts } from '../../source/typescript';
import { usesOfKind, type Use } from '../../source/uses/use';
import { combine, type Draft } from '../draft';
import { callOf } from '../shared/singleton-plumbing';
import type { Subject } from '../subject';

export interface StaticUses extends Draft {
  /** Methods that are passed around, and need a `this` that stays with them. */
  toBind: string[];
  /** The uses that become calls of `getInstance`. */
  throughAccessor: ts.Node[];
}

const OF_EVERY_CLASS = ['name', 'length', 'prototype', 'call', 'apply', 'toString'];

/** Points every use of a static at the instance: `this` inside the class, `getInstance()` elsewhere. */
export function followStatics(subject: Subject): StaticUses {
  const { node, uses, self, style } = subject;
  const declared = new Set(node.members.map(declaredName));
  // In JavaScript a static need not be declared; in TypeScript an undeclared one belongs to a namespace.
  const moves = (name: string | undefined) =>
    name === undefined || declared.has(name) || (style.javascript && !OF_EVERY_CLASS.includes(name));
  const onThis = findAll(node, isAccess).filter(
    (access) => isThis(access.expression) && hasOwnThis(subject, access),
  );
  const named = usesOfKind(uses, 'static-access').filter((use) => moves(use.member));
  const values = usesOfKind(uses, 'value');
  const followed: Use[] = [...named, ...values];

  const methods = node.members
    .filter(ts.isMethodDeclaration)
    .filter(
      (method) =>
        method.body &&
        [...onThis, ...followed.map((use) => use.node)].some(
          (use) => contains(method, use) && hasOwnThis(subject, use),
        ),
    );
  const detached = [...named.map((use) => use.access), ...onThis]
    .filter(isDetached)
    .filter((access) => methods.some((method) => mayMean(access, method)));
  // The constructor binds only after the fields are set, and cannot assign a #method.
  const isBoundOnTheSpot = (access: Access) =>
    accessedName(access)?.startsWith('#') === true || runsInInitializer(subject, access);
  const receiver = (use: ts.Node) => (hasOwnThis(subject, use) ? 'this' : `${self}.getInstance()`);
  const toBind = methods.filter(
    (method) =>
      !ts.isPrivateIdentifier(method.name) &&
      (values.length > 0 || detached.some((access) => mayMean(access, method) && !isBoundOnTheSpot(access))),
  );

  const throughAccessor = followed.map((use) => use.node).filter((use) => !hasOwnThis(subject, use));
  const edits = [
    ...followed.flatMap((use) => toInstance(subject, use.node)),
    ...onThis
      .filter((access) => !moves(accessedName(access)))
      .map((access) => replace(access.expression, self)),
    ...detached
      .filter(isBoundOnTheSpot)
      .map((access) => insertAt(access, access.end, `.bind(${receiver(access)})`)),
    ...uses.flatMap((use) => inType(use, moves)),
  ];
  const passed = values.filter((use) => !ts.isVariableDeclaration(use.node.parent));
  const warnings = [
    ...passed.map((use) =>
      noteAt(
        use.node,
        'class-as-value',
        `${subject.name} is passed as a value here. Its instance will be passed, which has the members but is no class.`,
      ),
    ),
    ...usesOfKind(uses, 'module-value').map((use) =>
      noteAt(
        use.node,
        'class-as-value',
        `A module that exports ${subject.name} is used as a value here. Statics that are reached through it are not rewritten.`,
      ),
    ),
  ];
  const alsoCheck = uses.filter((use) => use.kind === 'type').map((use) => use.node);
  return {
    ...combine({ edits, warnings, alsoCheck, calls: throughAccessor }),
    throughAccessor,
    toBind: toBind.flatMap((method) => declaredName(method) ?? []),
  };
}

function toInstance(subject: Subject, use: ts.Node): Edit[] {
  const key = ts.isShorthandPropertyAssignment(use.parent) ? `${use.getText()}: ` : '';
  if (hasOwnThis(subject, use)) return [replace(use, `${key}this`)];
  return [insertAt(use, use.getStart(), key), insertAt(use, use.end, '.getInstance()')].filter(
    ({ text }) => text,
  );
}

/** `typeof X` becomes `X`, and `typeof X.a` becomes `X['a']`. */
function inType({ kind, node }: Use, moves: (name: string) => boolean): Edit[] {
  const query = ts.findAncestor(node.parent, (ancestor) => !ts.isQualifiedName(ancestor));
  if (!query || !ts.isTypeQueryNode(query) || (kind !== 'type' && kind !== 'constructor-type')) return [];
  const path = query.exprName.getText().slice(node.getText().length).split('.').slice(1);
  if (path[0] !== undefined && !moves(path[0])) return [];
  return [
    replaceSpan(
      node,
      query.getStart(),
      query.exprName.end,
      node.getText() + path.map((name) => `['${name.trim()}']`).join(''),
    ),
  ];
}

/** Whether `this` at a node is, or will be, the object that holds the members. */
function hasOwnThis({ node }: Subject, use: ts.Node): boolean {
  const owner = ts.findAncestor(
    use,
    (ancestor) =>
      rebindsThis(ancestor) ||
      ts.isClassElement(ancestor) ||
      ts.isDecorator(ancestor) ||
      (ts.isComputedPropertyName(ancestor) && ancestor.parent.parent === node),
  );
  return owner?.parent === node && isStatic(owner);
}

function runsInInitializer({ node }: Subject, use: ts.Node): boolean {
  const owner = ts.findAncestor(
    use,
    (ancestor) => ts.isFunctionLike(ancestor) || ts.isClassElement(ancestor),
  );
  return owner?.parent === node && ts.isPropertyDeclaration(owner);
}

function isDetached(access: Access): boolean {
  const value = wrapped(access);
  const { parent } = value;
  return (
    !callOf(access) &&
    !ts.isTaggedTemplateExpression(parent) &&
    !(isAssignment(parent) && parent.left === value)
  );
}

function mayMean(access: Access, method: ts.MethodDeclaration): boolean {
  return (accessedName(access) ?? declaredName(method)) === declaredName(method);
}
