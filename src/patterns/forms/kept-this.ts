// constructor() { A.instance = this; }, which either returns the stored instance or only records this one.
import { contains, subtreeOf, tightTextOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { checksOf } from '../syntax/checks';
import { functionName, templateOf } from '../syntax/class-traits';
import { memberAround } from '../syntax/classes';
import { holdingsIn, readersOf } from '../syntax/holdings';
import { isThisValue } from '../syntax/nodes';
import { originsOf } from '../syntax/origins';
import { isShared } from '../syntax/slots';
import { writesIn, type SlotWrite } from '../syntax/writes';
import { saysInstance } from '../vocabulary';

export const keptThis: Form = {
  find: (file) => writesIn(file).filter(keepsThis).flatMap(sight),
};

function keepsThis({ slot, keys, isListed, value }: SlotWrite): boolean {
  return (
    isShared(slot) && keys.length === 0 && !isListed && originsOf(value).some(({ node }) => isThisValue(node))
  );
}

function sight({ slot, node }: SlotWrite): Sighting[] {
  const member = memberAround(node);
  if (!member || member.isStatic) return [];
  const { owner } = member;
  const readers = readersOf(slot);
  const isOnePerClass = /\bnew\.target|\bthis\.constructor/.test(tightTextOf(node));
  const found = {
    pattern: 'singleton',
    declaration: owner,
    keeper: owner,
    slot,
    template: isOnePerClass ? templateOf(owner) : undefined,
  } as const;
  if (member.isConstructor && readers.some((reader) => reader === member.node))
    return [{ ...found, form: 'constructor' }];
  // With an accessor that creates it, the constructor's part is only a guard.
  if (holdingsIn(node.getSourceFile()).some((holding) => holding.slot === slot)) return [];

  const rejectsSecond = checksOf(slot).some((check) => {
    const test = ts.findAncestor(check.node, ts.isIfStatement);
    return test && contains(member.node, test) && subtreeOf(test).some(ts.isThrowStatement);
  });
  const isNamed = [slot.name, ...readers.map(functionName)].some(saysInstance);
  if (isNamed || (member.isConstructor && rejectsSecond)) return [{ ...found, form: 'self-registering' }];
  const isReached = slot.kind === 'static' || readers.length > 0;
  const isLatest = /current|active|last|latest|focus|select|prev|test|debug/i.test(slot.name);
  return member.isConstructor && isReached && !isLatest
    ? [{ ...found, form: 'self-registering', maxConstructions: 1 }]
    : [];
}
