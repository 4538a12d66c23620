// class Multiton { constructor(private create) {} get(key) { …this.all.set(key, this.create(key))… } }
import { offsetsOfWord } from '../../source/names';
import { contains } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { keyedStoresIn, textBefore, type Sketch } from '../filter/sketch';
import { matchesAt } from '../filter/statements';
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

/** A call with the key or with nothing, as the value of a store or of a variable. */
const CALL = /(?:[=,]\s*|await )(?:new )?(?:this\.)?[_#]?([\w$]+)\([\w$., ]*\)/g;

export const genericMultiton: Form = {
  clues: (sketch) => keyedStoresIn(sketch).filter((offset) => mayMemoise(sketch, offset)),
  find: (file) => writesIn(file).flatMap(sight),
};

/** The store stands between a look-up and a return, and near a call of something that a parameter list names. */
function mayMemoise(sketch: Sketch, offset: number): boolean {
  const near = sketch.text.slice(Math.max(0, offset - 200), offset + 120);
  if (!/\.(?:get|has)\(|\] ?(?:\?\?|\|\||[!=]==)|! ?\w+\[| in /.test(near) || !/\breturn\b|=>/.test(near))
    return false;
  const before = textBefore(sketch, offset, 1200);
  return [...near.matchAll(CALL)].some(
    ([, callee = '']) =>
      /factory|fn$|^compute|^create$/i.test(callee) ||
      [...offsetsOfWord(before, callee)].some((at) => matchesAt(PARAMETER, before, at)),
  );
}

const PARAMETER = /(?<=[(,]\s*(?:\w+ )*)[\w$]+\s*(?::|(?:,[^()]*)?\)\s*(?:\{|=>))/y;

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
