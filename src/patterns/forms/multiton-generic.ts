// class Multiton { constructor(private create) {} get(key) { …this.all.set(key, this.create(key))… } }
import { contains, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { accessOf } from '../syntax/accesses';
import { declarationOf, parametersIn } from '../syntax/bindings';
import { SMALL_CLASS, hasBase, instanceFieldsOf } from '../syntax/class-traits';
import { classOf, memberAround, membersOf } from '../syntax/classes';
import { entryReadersOf, isGuarded } from '../syntax/holdings';
import { returnsOf } from '../../syntax/declarations';
import { functionAround, isFunc, lastName, methodCallOf, type Func } from '../syntax/nodes';
import { originsOf } from '../syntax/origins';
import { holderOf } from '../syntax/registries';
import { isShared } from '../syntax/slots';
import { writesIn, writesTo, type SlotWrite } from '../syntax/writes';
import { isPlainTable } from './multiton';

export const genericMultiton: Form = {
  find: (file) => writesIn(file).flatMap(sight),
};

const MOST_FIELDS = 4;

function sight(write: SlotWrite): Sighting[] {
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
  const evicts = subtreeOf(func).some((step) => methodCallOf(step)?.method === 'delete');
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
      instanceFieldsOf(owner).size <= MOST_FIELDS &&
      membersOf(owner).filter(({ node }) => isFunc(node)).length <= SMALL_CLASS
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
