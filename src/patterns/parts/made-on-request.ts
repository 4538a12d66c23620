import { constructorOf, staticMember, type ClassNode } from '../../syntax/classes';
import { isAsync, isPromiseType, returnTypeOf } from '../../syntax/declarations';
import { isAssignment, isPlainAssignment, isThis, unwrap, writeTo } from '../../syntax/expressions';
import { selfCreationsIn, staticNameOf } from '../../syntax/self';
import { findAll, isOutsideFunctions, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { bodyOf, codeOf, resultsOf, type Accessor, type AccessorCode } from './accessor';
import { carriersOf } from './creation';
import type { SingletonParts } from './singleton';
import { storeAt, type Store } from './store';

/** The lazy, async or global singleton whose accessor a method is, if it makes, keeps and returns one instance. */
export function madeOnRequest(node: ClassNode, accessor: Accessor): SingletonParts | undefined {
  const body = bodyOf(accessor);
  const calls = subtreeOf(body).filter(ts.isCallExpression);
  const calleeOf = (call: ts.CallExpression) => staticMember(node, staticNameOf(node, call.expression) ?? '');
  const [direct, ...others] = selfCreationsIn(node, body);
  const source = direct ?? calls.find((call) => makesOne(node, calleeOf(call)));
  if (!source || others.length > 0) return undefined;
  const helper = ts.isCallExpression(source) ? (calleeOf(source) as ts.MethodDeclaration) : undefined;

  const { carries } = carriersOf(body, source);
  const storing = [
    ...subtreeOf(body, isOutsideFunctions)
      .filter(isAssignment)
      .filter(({ right }) => carries(right)),
    ...selfRegistrations(node),
  ];
  const store = storing
    .flatMap(({ left }) => storeAt(node, left) ?? [])
    .find((candidate) => isTestedFirst(accessor, candidate, source));
  if (!store || !resultsOf(accessor).some((value) => gives(value, store, carries))) return undefined;
  const creation = direct ?? selfCreationsIn(node, helper!)[0]!;
  const isAwaited = [accessor, helper].some((method) => method && returnsPromise(codeOf(method)));
  const isChained = storing.some(({ right }) => findAll(right, isThen).length > 0);
  const syncForm = store.kind === 'global' ? 'global' : 'lazy';
  return { form: isAwaited || isChained ? 'async' : syncForm, accessor, creation, store, helper };
}

/** A method that returns what it gets from the instance, such as `instance.add(x)`, is no accessor. */
function gives(value: ts.Expression, store: Store, carries: (value: ts.Expression) => boolean): boolean {
  const bare = unwrap(value);
  if (ts.isAwaitExpression(bare)) return gives(bare.expression, store, carries);
  if (ts.isBinaryExpression(bare) || ts.isConditionalExpression(bare))
    return carries(bare) || findAll(bare, store.matches).length > 0;
  const isResolved = ts.isCallExpression(bare) && bare.expression.getText() === 'Promise.resolve';
  if (isResolved) return bare.arguments.some((argument) => gives(argument, store, carries));
  return store.matches(bare) || ((ts.isIdentifier(bare) || ts.isNewExpression(bare)) && carries(bare));
}

function makesOne(node: ClassNode, member: ts.ClassElement | undefined): boolean {
  return member !== undefined && ts.isMethodDeclaration(member) && selfCreationsIn(node, member).length === 1;
}

/** The constructor's `instance = this`. */
function selfRegistrations(node: ClassNode): ts.BinaryExpression[] {
  const body = constructorOf(node)?.body;
  return body
    ? findAll(body, isAssignment, isOutsideFunctions).filter(({ right }) => isThis(unwrap(right)))
    : [];
}

/** A method that stores without looking first only remembers the last object that it made. */
function isTestedFirst(accessor: Accessor, store: Store, source: ts.Node): boolean {
  return findAll(bodyOf(accessor), store.matches).some((use) => {
    const write = writeTo(use);
    return use.pos < source.pos && !(write && isPlainAssignment(write));
  });
}

function returnsPromise(method: AccessorCode): boolean {
  return isAsync(method) || isPromiseType(returnTypeOf(method));
}

function isThen(node: ts.Node): boolean {
  return ts.isPropertyAccessExpression(node) && node.name.text === 'then';
}
