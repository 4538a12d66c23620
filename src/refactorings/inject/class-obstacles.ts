// Why a class cannot have one more parameter, or could not reach the field that keeps it.
import { constructionCode, lineageOf } from '../../analysis/lineage';
import { proxyMakerAround } from '../../analysis/proxies';
import { callTaking, isFunc, lastName } from '../../patterns/syntax/nodes';
import { neededFiles } from '../../project/needed-files';
import { baseOf, constructorOf, superCallsIn, type ClassNode } from '../../syntax/classes';
import { declaredName } from '../../syntax/declarations';
import { accessedName, callOf, isAccess, isThis, wrapped, writeTo } from '../../syntax/expressions';
import { thisOwnerOf } from '../../syntax/self';
import { contains, findAll, statementOf, tightTextOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { CallGraph } from './call-graph';
import { holdingFieldOf, needsOutsideConstructor, runsNeed, type ClassUser } from './class-facts';
import { listingOf } from './listed-properties';
import type { ReferenceIndex } from './references';
import { injectedParameterOf } from './users';
import type { Reason } from './reasons';

/** The bases of classes that a framework constructs. */
const FRAMEWORK_BASES = /^(?:(?:Pure)?Component|(?:HTML\w*|Lit|Polymer)Element|Vue)$/;

export function* classObstacles(user: ClassUser, graph: CallGraph): Iterable<Reason> {
  const { index } = graph;
  const { node } = user;
  const { classes, opaque } = lineageOf(index.referencesOf(node)!.checker, node);
  const constructor = constructorOf(node);
  const uses = index.sharingConstructor(node).flatMap((member) => index.usesOf(member));
  yield [
    (opaque && FRAMEWORK_BASES.test(lastName(opaque.expression)) ? baseOf(node) : undefined) ??
      uses.find(({ kind }) => kind === 'jsx')?.node,
    'a framework constructs it, with arguments of its own',
  ];
  yield [
    [...index.sharingConstructor(node), ...(constructor?.parameters ?? [])].flatMap(
      (decorated) => ts.getDecorators(decorated) ?? [],
    )[0],
    'a framework may construct it through this decorator',
  ];
  yield [
    uses.find(({ kind, node: use }) => kind === 'value' && !index.isInTest(use))?.node,
    'the class is passed on here, and whoever constructs it may pass more arguments',
  ];
  const needs = needsOutsideConstructor(user);
  if (needs.length === 0) return;
  yield [
    uses.find((use) => use.kind === 'static-access' && use.member === 'prototype' && lendsMethods(use.access))
      ?.node,
    'this runs its methods on objects that its constructor has not made',
  ];
  const callsIn = (code: ts.Node[], text: RegExp) =>
    code.flatMap((part) => findAll(part, ts.isCallExpression)).find((call) => text.test(tightTextOf(call)));
  yield [
    callsIn(
      classes,
      /^Object\.create\((?:Object\.getPrototypeOf\(this\)|this\.constructor\.prototype|this\.__proto__)/,
    ),
    'this runs its methods on objects that its constructor has not made',
  ];
  yield [
    callsIn(
      classes.slice(1).flatMap(constructionCode),
      /^Object\.(?:freeze|seal|preventExtensions)\(this\)$/,
    ),
    'its base class closes the object here, before the field is set',
  ];
  const references = index.referencesOf(node)!;
  yield [
    proxyMakerAround(index.project, references.traced) && !holdingFieldOf(user)
      ? listingOf(node, references)
      : undefined,
    'this would list the new field, and a #private one could not be read through a proxy',
  ];
  const [call] = superCallsIn(constructor);
  const isOutOfReach = (need: ts.Node) =>
    thisOwnerOf(need)?.parent !== node || (!!call && contains(constructor!, need) && need.pos < call.end);
  yield [
    user.isLate ? (injectedParameterOf(user) ?? needs.find(isOutOfReach)) : undefined,
    'no getter can be read here',
  ];
  const members = node.members.filter((member) => needs.some((need) => contains(member, need)));
  yield [
    needs.find((need) => thisOwnerOf(need)?.parent !== node && !blockOfMember(user, need)) ??
      members
        .filter(ts.isMethodDeclaration)
        .flatMap(({ parameters }) => parameters)
        .find(({ name }) => name.getText() === 'this'),
    '`this` is another object here',
  ];
  // A method that reads `this` already is bound wherever it goes.
  const loose = members
    .filter(ts.isMethodDeclaration)
    .filter((method) => findAll(method, isThis).length === 0);
  yield [
    loose.flatMap((method) => detachedUses(method, user, graph))[0],
    'this takes a method off its object, so that it would have no `this` to find the field on',
  ];
  yield [
    runsNeed(user, classes, classes.slice(1).flatMap(constructionCode)),
    'its base class calls a method from here, before the field is set',
  ];
}

/** The body of the member in which a need stands, if statements can be added to it. */
export function blockOfMember({ node }: ClassUser, need: ts.Node): ts.Block | undefined {
  const member = ts.findAncestor(need, ({ parent }) => parent === node)!;
  const func = ts.isPropertyDeclaration(member) ? member.initializer : member;
  const body = func && isFunc(func) && !ts.isFunctionExpression(func) ? func.body : undefined;
  return body && ts.isBlock(body) && contains(body, need) ? body : undefined;
}

/** `Object.create(X.prototype)` or `X.prototype.run.call(other)`, as opposed to a spy or an added method. */
function lendsMethods(prototype: ts.Node): boolean {
  const { parent } = wrapped(prototype);
  if (isAccess(parent))
    return (
      !writeTo(parent) &&
      lastName(callTaking(parent)?.expression) !== 'expect' &&
      !/mock/i.test(parent.parent.getText())
    );
  const call = callTaking(prototype);
  return (
    !call ||
    call.arguments?.[0] !== wrapped(prototype) ||
    !/spy|stub|mock|replace|method|assign|define|freeze/i.test(lastName(call.expression))
  );
}

function detachedUses(method: ts.MethodDeclaration, { node }: ClassUser, graph: CallGraph): ts.Node[] {
  const accesses = graph.accessesNear(node, declaredName(method) ?? '');
  const isBound = ({ parent }: ts.Node) => isAccess(parent) && accessedName(parent) === 'bind';
  const bindsItself = accesses.some(
    (access) =>
      isBound(access) && writeTo(access) === undefined && contains(constructorOf(node) ?? method, access),
  );
  if (bindsItself || ts.getDecorators(method)) return [];
  const isDetached = (access: ts.Node) =>
    !callOf(access) &&
    !writeTo(access) &&
    !isBound(access) &&
    !(graph.index.isInTest(access) && (callTaking(access) || isAccess(access.parent)));
  const named = [
    ...accesses.filter(isDetached),
    ...graph.destructuringsNear(node, declaredName(method) ?? ''),
  ];
  return named.length > 0 ? withoutOtherProperties(graph.index, node, named) : [];
}

/** Drops what only shares a method's name: data, and the members of unrelated classes. */
function withoutOtherProperties(
  index: ReferenceIndex,
  node: ClassNode,
  reads: (ts.PropertyAccessExpression | ts.BindingElement)[],
): ts.Node[] {
  const { project } = index;
  const demands = reads.map((read) => ({ node: statementOf(read), depth: 1 }));
  const checker = project.programOf(neededFiles(project, demands)).getTypeChecker();
  const related: ts.Node[] = [...index.familyOf(node), ...index.basesOf(node)];
  return reads.filter(({ name }) => {
    const type = checker.getTypeAtLocation(name).getNonNullableType();
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return true;
    const owners = type.getCallSignatures().map(({ declaration }) => declaration?.parent);
    return (
      type.symbol?.name === 'Function' ||
      owners.some((owner) => !owner || !ts.isClassLike(owner) || related.includes(owner))
    );
  });
}
