// static of(key) { let a = A.all.find((other) => other.key === key); if (!a) A.all.push((a = new A(key))); return a; }
import { subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { accessOf } from '../syntax/accesses';
import { parametersIn } from '../syntax/bindings';
import { classOf, memberAround } from '../syntax/classes';
import { functionAround, methodCallOf } from '../syntax/nodes';
import { originsOf, resultsOf } from '../syntax/origins';
import { isShared } from '../syntax/slots';
import { writesIn, type SlotWrite } from '../syntax/writes';

export const listedMultiton: Form = {
  find: (file) =>
    writesIn(file)
      .filter(({ isListed, slot }) => isListed && isShared(slot))
      .flatMap(sight),
};

function sight({ slot, node, value }: SlotWrite): Sighting[] {
  const [member, accessor] = [memberAround(node), functionAround(node)];
  if (!member?.isStatic || !accessor?.parameters.length) return [];
  const results = resultsOf(accessor).map((origin) => origin.node);
  // The instance may be listed as it is, or in a pair with its key.
  const keepsNew = [value, ...subtreeOf(value).filter(ts.isIdentifier)]
    .flatMap(originsOf)
    .some(
      ({ node: made }) =>
        ts.isNewExpression(made) && classOf(made.expression) === member.owner && results.includes(made),
    );
  const findsByKey = results
    .flatMap((result) => subtreeOf(result))
    .map(methodCallOf)
    .some(
      (call) =>
        call?.method === 'find' &&
        accessOf(call.receiver)?.slot === slot &&
        parametersIn(call.args[0] ?? call.receiver).some(({ parent }) => parent !== call.args[0]),
    );
  return keepsNew && findsByKey
    ? [
        {
          pattern: 'multiton',
          form: 'lazy',
          declaration: member.owner,
          keeper: member.owner,
          makesItself: true,
        },
      ]
    : [];
}
