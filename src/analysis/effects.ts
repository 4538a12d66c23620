import { codeOf } from '../patterns/parts/accessor';
import { existingSingletonOf } from '../patterns/parts/singleton';
import { visibilityOf } from '../syntax/classes';
import { declaredName, isConstDeclaration, isDeclaredExported, isStatic } from '../syntax/declarations';
import {
  accessedName,
  callOf,
  isAccess,
  isFreezeCall,
  isPlainAssignment,
  isStep,
  isThis,
  unwrap,
  wrapped,
  writeTo,
  type Access,
} from '../syntax/expressions';
import { isReference, symbolAt, targetAt } from '../syntax/references';
import { staticNameOf } from '../syntax/self';
import { contains, findAll } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import type { Subject } from './subject';
import { calledBy, definitionsOf, reachOf, type Reach } from './reach';
import { accessesOf } from './static-side';
import { calledName } from './tests/nearby';

/** Globals that give the same, and change nothing outside their arguments, whenever they are called. */
const TIMELESS =
  /^(?:(?:Weak)?(?:Map|Set|Ref)|\w*Array|ArrayBuffer|DataView|Object|String|Number|Boolean|BigInt|Symbol|RegExp|JSON|Math|Promise|Proxy|Reflect|\w*Error|EventTarget|AbortController|Text(?:En|De)coder|URL(?:SearchParams)?|structuredClone|parse(?:Int|Float)|is(?:NaN|Finite)|undefined|NaN|Infinity|arguments)$/;

/** The first thing in the code whose outcome may depend on when it runs. */
export function effectIn(subject: Subject, reach: Reach): ts.Node | undefined {
  const running = withoutWrapped(subject, reach);
  return [...reach.keys()].find((node) => {
    if (!running.has(node) || (!isReference(node) && !isAccess(node))) return false;
    return isReference(node) ? !isSettled(subject, node, reach) : isUnsettledMember(subject, node, reach);
  });
}

/** What libraries call the functions that wrap another and do not run it yet. */
const WRAPPERS = /^(?:debounce|throttle|memoize|once)$/;

/** Leaves out `save = debounce(…)` and what only it would run, unless the code goes on to use `save`. */
function withoutWrapped(subject: Subject, reach: Reach): Reach {
  const nodes = [...reach.keys()];
  const wrappers = nodes
    .filter(ts.isCallExpression)
    .filter((call) => WRAPPERS.test(calledName(call)) && isOnlyStored(subject, call, reach))
    .filter((call) => !definitionsOf(subject, [], call.expression).some(bodyOf));
  if (wrappers.length === 0) return reach;
  const callbacks = wrappers.flatMap((call) => calledBy(subject, [], call));
  const later = reachOf(
    subject,
    callbacks.flatMap(({ code }) => bodyOf(code) ?? []),
  );
  const isWrapping = (node: ts.Node) =>
    wrappers.some((call) => contains(node, call) || contains(call.expression, node));
  // The rest is followed again, as it may call the same functions.
  return reachOf(
    subject,
    nodes.filter((node) => !later.has(node) && !isWrapping(node)),
  );
}

const bodyOf = (code: ts.Node) => (code as ts.FunctionLikeDeclaration).body;

/** Put in an instance's field that the code does not go on to use. */
function isOnlyStored(subject: Subject, value: ts.Node, reach: Reach): boolean {
  const member = ts.findAncestor(value, ts.isClassElement);
  if (!member || isStatic(member) || ts.isClassStaticBlockDeclaration(member)) return false;
  const { parent } = wrapped(value);
  const target = isPlainAssignment(parent) && isAccess(parent.left) ? parent.left : undefined;
  // A setter may read what it is given.
  const isField = target && isThis(target.expression) && calledBy(subject, [], target).length === 0;
  const name = ts.isPropertyDeclaration(parent) ? declaredName(parent) : isField && accessedName(target);
  const usesField = (node: ts.Node) =>
    isAccess(node) ? accessedName(node) === name && !writeTo(node) : isThis(node) && !isAccess(node.parent);
  return !!name && ![...reach.keys()].some(usesField);
}

function isUnsettledMember(subject: Subject, access: Access, reach: Reach): boolean {
  if (access.getText() === 'Math.random') return true;
  const declaration = targetAt(subject.checker, access)?.valueDeclaration;
  const field =
    declaration && ts.isPropertyDeclaration(declaration) && isStatic(declaration) ? declaration : undefined;
  if (field && field.parent !== subject.node && isLazyStore(field)) return false;
  if (field && field.parent !== subject.node) return isMutable(field) || isFilled(field) || mayFill(access);
  if (isAssignedStatic(subject, access, declaration)) return true;
  // One of the class's own statics matters if other code can change it first. JavaScript need not declare it.
  const name = field ? declaredName(field) : staticNameOf(subject.node, access);
  return accessesOf(subject, name).some((use) => mayFill(use) && !reach.has(use));
}

/** Another singleton's, which only its accessor fills. What that constructs is followed in its turn. */
function isLazyStore(field: ts.PropertyDeclaration): boolean {
  const { store, accessor, creation } = existingSingletonOf(field.parent) ?? {};
  const writes = findAll(field.parent, isAccess).filter(
    (access) => accessedName(access) === declaredName(field) && writeTo(access),
  );
  return (
    store?.declaration === field &&
    visibilityOf(field) === 'private' &&
    !!creation &&
    !!accessor &&
    (codeOf(accessor)?.parameters.length ?? 0) === 0 &&
    writes.every((write) => contains(accessor, write))
  );
}

/** A static of another class that only an assignment gives it, as JavaScript allows. */
function isAssignedStatic(
  { meanings, node }: Subject,
  access: Access,
  declaration: ts.Node | undefined,
): boolean {
  const owner = meanings.of(access.expression);
  if (!owner || owner === node || !ts.isClassLike(owner) || accessedName(access) === 'prototype')
    return false;
  return !declaration || isAccess(declaration) || ts.isBinaryExpression(declaration);
}

/** Whether a `readonly` static gets its contents later: it starts empty, or its file changes them. */
function isFilled(field: ts.PropertyDeclaration): boolean {
  if (/^(?:\[]|{}|new (?:Map|Set)\b.*\(\))$/.test(field.initializer?.getText() ?? '')) return true;
  const accesses = findAll(field.getSourceFile(), isAccess);
  return accesses.some((access) => accessedName(access) === declaredName(field) && mayFill(access));
}

const FILLING_METHODS = /^(?:add|set|delete|clear|push|pop|shift|unshift|splice|sort|reverse|fill)$/;

/** Whether a use replaces a value or changes what is in it. */
function mayFill(node: ts.Node): boolean {
  const value = wrapped(node);
  const { parent } = value;
  if (writeTo(value) || isStep(parent)) return true;
  if (ts.isCallExpression(parent))
    return parent.expression.getText() === 'Object.assign' && parent.arguments[0] === value;
  if (!isAccess(parent) || parent.expression !== value) return false;
  return callOf(parent) ? FILLING_METHODS.test(accessedName(parent) ?? '') : mayFill(parent);
}

function isMutable(field: ts.PropertyDeclaration): boolean {
  return !(ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Readonly);
}

/** A local, a constant, an enum, or a function or class whose code is followed in its turn. */
function isSettled(subject: Subject, name: ts.Identifier, reach: Reach): boolean {
  const { checker, meanings, node: own } = subject;
  const local = symbolAt(checker, name)?.valueDeclaration;
  const owner = local && ts.findAncestor(local.parent, ts.isFunctionLike);
  if (local && (reach.has(local) || (owner && !contains(owner, own)))) return true;

  const declaration = meanings.of(name);
  if (!declaration || declaration.getSourceFile().isDeclarationFile) return TIMELESS.test(name.text);
  if (ts.isClassLike(declaration) || ts.isEnumDeclaration(declaration)) return true;
  if (ts.isFunctionDeclaration(declaration)) return declaration.body !== undefined;
  if (!isConstDeclaration(declaration)) return false;
  const type = checker.getTypeAtLocation(declaration.name);
  const isObject = (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Any)) !== 0;
  if (!declaration.initializer) return !isObject && ts.isVariableStatement(declaration.parent.parent);
  if (isOnlyStored(subject, name, reach)) return true;
  return !isObject || ts.isFunctionLike(unwrap(declaration.initializer)) || isFixedData(declaration);
}

/** Frozen, `as const`, or a literal that its own file only reads. */
function isFixedData(variable: ts.VariableDeclaration): boolean {
  const value = variable.initializer!;
  if (ts.isAssertionExpression(value) && ts.isConstTypeReference(value.type)) return true;
  if (ts.isCallExpression(value)) return isFreezeCall(value);
  const bare = unwrap(value);
  if (
    isDeclaredExported(variable) ||
    !(ts.isObjectLiteralExpression(bare) || ts.isArrayLiteralExpression(bare))
  )
    return false;
  const names = findAll(variable.getSourceFile(), isReference);
  return names.filter(({ text }) => text === variable.name.getText()).every(isOnlyRead);
}

const READING_METHODS = ['concat', 'filter', 'includes', 'indexOf', 'join', 'map', 'slice'];

function isOnlyRead(node: ts.Node): boolean {
  const { parent } = wrapped(node);
  if (ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent) || ts.isTypeQueryNode(parent)) return true;
  if (!isAccess(parent) || writeTo(parent)) return false;
  if (callOf(parent)) return READING_METHODS.includes(accessedName(parent) ?? '');
  return !isAccess(parent.parent) || isOnlyRead(parent);
}
