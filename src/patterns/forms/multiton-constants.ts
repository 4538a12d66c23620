// class A { static RED = new A(); static GREEN = new A(); static of(key) { switch (key) { case 'red': return A.RED; … } } }
import { subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { accessOf } from '../syntax/accesses';
import { declarationOf, parametersIn, runnerOf } from '../syntax/bindings';
import { classLikesIn, classOf, funcOf, membersOf, type Class } from '../syntax/classes';
import { holdingsIn } from '../syntax/holdings';
import { isNothing, methodCallOf, stepsOf, type Func } from '../syntax/nodes';
import { originsOf, resultsOf } from '../syntax/origins';
import type { Slot } from '../syntax/slots';
import { writesTo } from '../syntax/writes';

/** A fixed multiton with no table: each instance is a static constant, and a method picks among them. */
export const constantsMultiton: Form = {
  find: (file) => classLikesIn(file).flatMap(sight),
};

function sight(owner: Class): Sighting[] {
  const made = holdingsIn(owner.getSourceFile()).filter(
    ({ slot, keys, created, node }) =>
      slot.home === owner && created === owner && keys.length === 0 && !runnerOf(node),
  );
  const constants = new Set(made.map(({ slot }) => slot));
  const hasLookUp =
    constants.size > 1 &&
    membersOf(owner).some((member) => member.isStatic && funcOf(member) && picks(funcOf(member)!, constants));
  if (!hasLookUp) return [];
  // A class that is constructed elsewhere too is a value with some well-known constants.
  const maxConstructions = subtreeOf(owner).filter(
    (node) => ts.isNewExpression(node) && classOf(node.expression) === owner && !runnerOf(node),
  ).length;
  return [
    {
      pattern: 'multiton',
      form: 'fixed',
      declaration: owner,
      maxConstructions,
      keeper: owner,
      makesItself: true,
    },
  ];
}

/** It returns nothing but constants, and an argument decides which. */
function picks(func: Func, constants: Set<Slot>): boolean {
  const isConstant = (node: ts.Node) => constants.has(accessOf(node)?.slot as Slot);
  const isKeyed = (node: ts.Node) => parametersIn(node).some(({ parent }) => parent === func);
  const isList = (list: ts.Node) =>
    originsOf(list)
      .flatMap(({ node, access }) => (access ? writesTo(access.slot).map(({ value }) => value) : [node]))
      .some((value) => subtreeOf(value).filter(ts.isPropertyAccessExpression).filter(isConstant).length > 1);
  const isFound = (node: ts.Node) => {
    const call = methodCallOf(node);
    if (call) return call.method === 'find' && call.args.some(isKeyed) && isList(call.receiver);
    const loop = declarationOf(node)?.parent.parent;
    return (
      loop !== undefined && ts.isForOfStatement(loop) && isKeyed(loop.statement) && isList(loop.expression)
    );
  };

  const results = resultsOf(func)
    .map(({ node }) => node)
    .filter((node) => !isNothing(node));
  const switches = stepsOf(func).some((step) => ts.isSwitchStatement(step) && isKeyed(step.expression));
  return (
    results.every((node) => isConstant(node) || isFound(node)) &&
    (results.some(isFound) || (switches && results.length > 1))
  );
}
