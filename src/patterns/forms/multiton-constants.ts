// class A { static RED = new A(); static GREEN = new A(); static of(key) { switch (key) { case 'red': return A.RED; … } } }
import { subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { cluesOf } from '../filter/clue';
import { isCallable } from '../filter/declarations';
import { keepsInstance } from '../filter/instance-clues';
import { isStaticMember } from '../filter/pieces';
import { codeOf } from '../filter/sketch';
import { openConstructor } from '../../rules/class-faults';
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
  clues(sketch) {
    const constants = keepsInstance(sketch)
      .map(({ piece }) => piece)
      .filter((piece) => piece.scope.kind === 'class' && isStaticMember(piece) && !isCallable(piece));
    const sets = constants.map(({ scope }) => scope).filter((scope, index, all) => all[index - 1] === scope);
    return [...new Set(sets)].flatMap(({ pieces }) => {
      const staticsWith = (pattern: RegExp) =>
        pieces.filter((piece) => isStaticMember(piece) && pattern.test(codeOf(sketch, piece)));
      const pickers = staticsWith(PICKS);
      return pickers.length > 0 ? cluesOf([...pickers, ...staticsWith(LISTS)]) : [];
    });
  },
  find: (file) => classLikesIn(file).flatMap(sight),
};

const PICKS = /\.find\s*\(|\bswitch\b|\bfor\s*\([^;]*\bof\b/;
const LISTS = /\breturn\s*\[/;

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
      faults: openConstructor(owner),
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
