// Why a class or a function cannot have one more parameter, whatever it is given.
import { constructionCode, lineageOf } from '../../analysis/lineage';
import { declarationOf } from '../../patterns/syntax/bindings';
import { nameOf } from '../../patterns/syntax/classes';
import { callTaking, isFunc, lastName, type Func } from '../../patterns/syntax/nodes';
import { neededFiles } from '../../project/needed-files';
import { baseOf, constructorOf, superCallsIn, type ClassNode } from '../../syntax/classes';
import { declaredName, isStatic } from '../../syntax/declarations';
import { accessedName, callOf, isAccess, isThis, wrapped, writeTo } from '../../syntax/expressions';
import type { Note } from '../../syntax/model';
import { noteAt } from '../../syntax/notes';
import { referencesIn } from '../../syntax/references';
import { thisOwnerOf } from '../../syntax/self';
import { contains, findAll, isJavaScript, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { readsArguments } from '../construction/signature';
import type { CallGraph } from './call-graph';
import { needsOutsideConstructor, isClassUser, runsNeed, type ClassUser } from './class-facts';
import { declaresAllThatEditorPasses, isCalledByFramework } from './outside-callers';
import type { ReferenceIndex } from './references';
import { passAlike, type SharedInstance } from './shared-instance';
import { injectedParameterOf, needsOf, signatureOf, userAnchorOf, type User } from './users';

/** A place, and the end of a sentence about it. */
export type Reason = [place: ts.Node | undefined, why: string];

export const PASSED_ON = 'it is passed on here, and whoever calls it may pass more arguments';

export function obstacleNote({ name }: SharedInstance, user: User, [place, why]: Reason): Note {
  return noteAt(place!, 'cannot-receive', `${user.name} cannot receive ${name}: ${why}.`);
}

export function firstReason(reasons: Iterable<Reason>): Reason | undefined {
  for (const reason of reasons) if (reason[0]) return reason;
  return undefined;
}

/** In order, the plainest first. One with no place does not apply. */
export function* obstaclesTo(user: User, shared: SharedInstance, graph: CallGraph): Iterable<Reason> {
  const { node, reads } = user;
  yield* isClassUser(user) ? classObstacles(user, graph) : functionObstacles(node as Func, graph.index);
  const signature = signatureOf(node);
  if (signature) yield* signatureObstacles(user, signature);
  yield [
    shared.isKeyed && !passAlike(reads) ? reads.at(-1)?.node : undefined,
    'it asks by a key that varies, so no one instance can stand in',
  ];
  const isLocal = (name: ts.Identifier) => {
    const declaration = declarationOf(name);
    return !!declaration && declaration !== node && contains(node, declaration);
  };
  yield [
    reads.flatMap((read) => referencesIn(read.node)).find(isLocal) ??
      reads.flatMap((read) => findAll(read.node, (part) => ts.isAwaitExpression(part) || isThis(part)))[0],
    `it loads ${shared.name} only here, where a parameter cannot reach it`,
  ];
}

function* signatureObstacles(user: User, signature: Func): Iterable<Reason> {
  const { parameters, body, parent } = signature;
  const siblings: readonly ts.Node[] = ts.isClassLike(parent)
    ? parent.members
    : 'statements' in parent
      ? (parent as ts.Block).statements
      : [];
  const isOverload = (other: ts.Node) =>
    other.kind === signature.kind &&
    other !== signature &&
    isStatic(other) === isStatic(signature) &&
    declaredName(other as Func) === declaredName(signature);
  yield [
    siblings.find(isOverload) ?? ts.getJSDocTags(signature).find(ts.isJSDocOverloadTag),
    'it has overloads, which differ in their last parameter',
  ];
  yield [
    readsArguments(signature) ? userAnchorOf(user.node) : undefined,
    'it reads `arguments`, which would hold one more',
  ];
  const directive = body && ts.isBlock(body) ? body.statements[0] : undefined;
  yield [
    directive && /^['"]use (?:strict|server)['"]/.test(directive.getText()) ? directive : undefined,
    'a function with this directive cannot gain a parameter with a default',
  ];
  const injected = injectedParameterOf(user);
  const others = parameters.filter((parameter) => parameter !== injected);
  yield [
    needsOf(user).find((need) => others.some((parameter) => contains(parameter, need))),
    'this default is worked out before a later parameter has its value',
  ];
}

const isJsx = (node: ts.Node) => ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node);

function* functionObstacles(func: Func, index: ReferenceIndex): Iterable<Reason> {
  const anchor = userAnchorOf(func);
  const holder = ts.isExpression(func) ? wrapped(func).parent : func;
  yield [ts.isAccessor(func) ? anchor : undefined, 'a getter or setter has no room for a parameter'];
  yield [
    ts.isObjectLiteralExpression(holder.parent) && !index.referencesOf(func) ? anchor : undefined,
    'it is a method of an object whose callers cannot be found',
  ];
  const values = index.valuesOf(func).filter((value) => !index.isInTest(value) || !callTaking(value));
  const element = values.find(({ parent }) => ts.isJsxOpeningLikeElement(parent));
  const isComponent =
    /^\p{Lu}/u.test(nameOf(func)) && !values.some(callOf) && findAll(func, isJsx).length > 0;
  yield [
    element ?? (isComponent ? anchor : undefined),
    'it is a component, whose arguments come from the framework',
  ];
  const declared = (holder as ts.VariableDeclaration).type;
  yield [
    (holder !== func ? declared : undefined) ??
      (isJavaScript(func) ? ts.getJSDocTypeTag(holder) : undefined) ??
      (ts.isExpression(func) && ts.isAssertionExpression(func.parent.parent) ? anchor : undefined),
    'its type is declared here, with no such parameter',
  ];
  yield [
    values
      .map(wrapped)
      .find(({ parent }) => isAccess(parent) && /^(?:call|apply|bind)$/.test(accessedName(parent) ?? '')),
    PASSED_ON,
  ];
  const owner = ts.isObjectLiteralExpression(holder.parent) ? index.usesOf(func) : [];
  const ownerType =
    owner.length > 0 ? (wrapped(holder.parent).parent as ts.VariableDeclaration).type : undefined;
  yield [ownerType, 'its type is declared here, with no such parameter'];
  yield [
    [
      ...owner.filter(({ kind }) => kind === 'value'),
      ...index.usesOf(func).filter(({ kind }) => kind === 'module-value'),
    ].find(({ node }) => !index.isInTest(node))?.node,
    'what holds it is passed on here, and whoever calls it may pass more arguments',
  ];
  yield [
    ts.canHaveDecorators(func) ? ts.getDecorators(func)?.[0] : undefined,
    'a framework may call it through this decorator',
  ];
  const related = ts.isClassLike(func.parent)
    ? [...index.familyOf(func.parent).slice(1), ...index.basesOf(func.parent)]
    : [];
  yield [
    related
      .flatMap(({ members }) => members)
      .find((member) => isStatic(member) && declaredName(member) === nameOf(func)),
    'it shares its signature with this static of a related class',
  ];
  yield [
    isCalledByFramework(func, index) && !declaresAllThatEditorPasses(func, index) ? anchor : undefined,
    'it is called from outside this workspace, perhaps with more arguments',
  ];
}

/** The bases of classes that a framework constructs. */
const FRAMEWORK_BASES = /^(?:(?:Pure)?Component|(?:HTML\w*|Lit|Polymer)Element|Vue)$/;

function* classObstacles(user: ClassUser, graph: CallGraph): Iterable<Reason> {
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
