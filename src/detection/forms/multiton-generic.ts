// class Multiton { constructor(private create) {} get(key) { …this.all.set(key, this.create(key))… } }
import { contains } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { keyedStoresIn } from '../filter/sketch';
import type { Form, Sighting } from '../sighting';
import { declarationOf, parametersIn } from '../syntax/bindings';
import { hasBase, instanceFieldsOf } from '../syntax/class-traits';
import { classOf, memberAround, membersOf } from '../syntax/classes';
import { isGuarded, entryReadersOf } from '../syntax/holdings';
import {
  descendants,
  functionAround,
  isFunc,
  lastName,
  methodCallOf,
  returnsOf,
  type Func,
} from '../syntax/nodes';
import { originsOf } from '../syntax/origins';
import { holderOf } from '../syntax/registries';
import { accessOf, isShared } from '../syntax/slots';
import { writesIn, writesTo, type Write } from '../syntax/writes';
import { isPlainTable } from './multiton';

/** `x.set(key, value)`, near a call of a function that was given, with that key or with nothing. */
const CALLS_FACTORY =
  /(?:[=,]\s*|await )(?:new )?(?:this\.)?[_#]?(?:\w*(?:factory|creator|callback|fn|func|function|provider|loader|ctor)|(?:create|compute|make|build|init|load)(?:value|instance|item)?|cb|f)\((?:\.\.\.)?\w*\)/i;

export const genericMultiton: Form = {
  clues: (sketch) =>
    keyedStoresIn(sketch).filter((offset) => {
      const near = sketch.text.slice(Math.max(0, offset - 200), offset + 100);
      return (
        CALLS_FACTORY.test(near) &&
        /\.(?:get|has)\(|\] ?(?:\?\?|\|\||[;)])| in /.test(near) &&
        /\breturn\b|=>/.test(near)
      );
    }),
  find: (file) => writesIn(file).flatMap(sight),
};

function sight(write: Write): Sighting[] {
  const { slot, keys, node, value } = write;
  const func = functionAround(node);
  if (!func || isShared(slot) || write.isListed || !keys.some((key) => parametersIn(key).length > 0))
    return [];
  if (!entryReadersOf(slot).includes(func) || !isGuarded(write) || !isPlainTable(slot)) return [];
  if (
    !originsOf(value).some(
      (origin) => ts.isCallOrNewExpression(origin.node) && isGiven(origin.node.expression),
    )
  )
    return [];
  const holder = holderOf(func, slot);
  const evicts = descendants(func).some((step) => methodCallOf(step)?.method === 'delete');
  return !evicts && hasNoOtherJob(holder, func)
    ? [{ pattern: 'multiton', form: 'lazy', declaration: holder, allowsNew: true }]
    : [];
}

/** A parameter, or a field that the constructor fills from one. */
function isGiven(callee: ts.Node): boolean {
  const declaration = declarationOf(callee);
  if (declaration) return ts.isParameter(declaration);
  const slot = accessOf(callee)?.slot;
  if (slot?.kind !== 'field' || slot.name !== lastName(callee)) return false;
  const constructor = ts.isClassLike(slot.home)
    ? slot.home.members.find(ts.isConstructorDeclaration)
    : undefined;
  return (
    constructor?.parameters.some(({ name }) => lastName(name) === slot.name) ||
    writesTo(slot).some(
      ({ node, value }) => memberAround(node)?.isConstructor && parametersIn(value).length > 0,
    )
  );
}

function hasNoOtherJob(holder: ts.Node, accessor: Func): boolean {
  const owner = memberAround(accessor) && classOf(holder);
  if (owner)
    return (
      !hasBase(owner) &&
      instanceFieldsOf(owner).size <= 4 &&
      membersOf(owner).filter(({ node }) => isFunc(node)).length <= 10
    );
  return (
    isFunc(holder) &&
    holder !== accessor &&
    returnsOf(holder).some(
      (result) =>
        contains(result, accessor) ||
        declarationOf(result) === accessor ||
        declarationOf(result) === accessor.parent,
    )
  );
}
