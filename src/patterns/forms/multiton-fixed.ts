// class A { private static all = new Map(keys.map((key) => [key, new A(key)])); static get(key) { return A.all.get(key); } }
import { subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { parametersIn, runnerOf } from '../syntax/bindings';
import { accessOf } from '../syntax/accesses';
import { classLikesIn, classOf, funcOf, memberAround, membersOf, type Class } from '../syntax/classes';
import { callTaking, isFunc, methodCallOf, type Func } from '../syntax/nodes';
import { originsOf, resultsOf, type Origin } from '../syntax/origins';
import { isShared, type Slot } from '../syntax/slots';
import { writesTo, type SlotWrite } from '../syntax/writes';
import { isPlainTable } from './multiton';

export const fixedMultiton: Form = {
  find: (file) => classLikesIn(file).flatMap(sight),
};

function sight(owner: Class): Sighting[] {
  const makesOwn = (node: ts.Node) => ts.isNewExpression(node) && classOf(node.expression) === owner;
  const fills = ({ node, value }: SlotWrite) =>
    isUpFront(node) &&
    [...subtreeOf(value), ...originsOf(value).flatMap((origin) => subtreeOf(origin.node))].some(makesOwn);
  const isLookUp = (func: Func) => {
    const results = resultsOf(func);
    return (
      !results.some(({ node }) => makesOwn(node)) &&
      results
        .flatMap(tableOf)
        .some((slot) => isShared(slot) && isPlainTable(slot) && writesTo(slot).some(fills))
    );
  };
  const hasLookUp = membersOf(owner).some(
    (member) => member.isStatic && funcOf(member) && isLookUp(funcOf(member)!),
  );
  return hasLookUp
    ? [{ pattern: 'multiton', form: 'fixed', declaration: owner, keeper: owner, makesItself: true }]
    : [];
}

/** The table in which a result was looked up by a key that the caller gave. */
function tableOf({ node, access }: Origin): Slot[] {
  const call = methodCallOf(node);
  const found = call?.method === 'find' ? accessOf(call.receiver) : undefined;
  const keys = found ? call!.args : (access?.keys ?? []);
  const slot = (found ?? access)?.slot;
  return slot && keys.some((key) => parametersIn(key).some(({ parent }) => parent !== key)) ? [slot] : [];
}

/** As the class is defined, or in a static method that takes no key. */
function isUpFront(node: ts.Node): boolean {
  const runner = runnerOf(node);
  if (!runner) return true;
  if (callTaking(runner)) return isUpFront(runner);
  return isFunc(runner) && runner.parameters.length === 0 && memberAround(runner)?.isStatic === true;
}
