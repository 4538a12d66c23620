// Why a class or a function cannot have one more parameter, whatever it is given.
import { declarationOf } from '../../patterns/syntax/bindings';
import type { Func } from '../../patterns/syntax/nodes';
import { declaredName, isStatic } from '../../syntax/declarations';
import { isThis } from '../../syntax/expressions';
import { referencesIn } from '../../syntax/references';
import { contains, findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { readsArguments } from '../construction/signature';
import type { CallGraph } from './call-graph';
import { isClassUser } from './class-facts';
import { passAlike, type SharedInstance } from './shared-instance';
import { injectedParameterOf, needsOf, signatureOf, userAnchorOf, type User } from './users';
import { classObstacles } from './class-obstacles';
import { functionObstacles } from './function-obstacles';
import type { Reason } from './reasons';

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
