// function passFor(device) { return cache.get(device, () => new Pass()); }: a generic multiton does the keeping.
import { wrapped, unwrap } from '../../syntax/expressions';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { accessOf } from '../syntax/accesses';
import { parametersIn, runnerOf } from '../syntax/bindings';
import { faceOf } from '../syntax/class-traits';
import { classOf, memberAround } from '../syntax/classes';
import { isCreation } from '../syntax/holdings';
import { allIn, functionAround, isFunc, lastName, methodCallOf } from '../syntax/nodes';
import { resultsOf } from '../syntax/origins';
import { isShared } from '../syntax/slots';

const GET_OR_CREATE = /^(?:get(?:Or\w+)?|computeIfAbsent|ensure)$/;
const MEMOIZES = /memoi[sz]e|multiton/i;

export const delegatedMultiton: Form = {
  find: (file) => allIn(file, ts.isCallOrNewExpression).flatMap(sight),
};

function sight(call: ts.CallExpression | ts.NewExpression): Sighting[] {
  const factory = call.arguments?.map(unwrap).find(isFunc);
  const creation =
    factory &&
    resultsOf(factory)
      .map(({ node }) => node)
      .find(isCreation);
  if (!creation) return [];
  const member = memberAround(call);
  const owner = member?.isStatic && classOf(creation.expression) === member.owner ? member.owner : undefined;
  const handle = MEMOIZES.test(lastName(call.expression))
    ? factory.parameters.length > 0 && !runnerOf(call) && wrapped(call).parent
    : keyedAccessor(call, owner !== undefined);
  if (!handle || (member && !owner)) return [];
  const alike = allIn(call.getSourceFile(), ts.isNewExpression).filter(
    (other) => other.getText() === creation.getText(),
  );
  const found = { pattern: 'multiton', form: 'lazy', maxConstructions: alike.length } as const;
  return [
    owner
      ? { ...found, declaration: owner, keeper: owner, makesItself: true }
      : { ...found, classReference: creation.expression, handles: [handle] },
  ];
}

function keyedAccessor(call: ts.Node, isOwnClass: boolean): ts.Node | undefined {
  const { receiver, method = '', args: [key] = [] } = methodCallOf(call) ?? {};
  const func = functionAround(call);
  const slot = receiver && accessOf(receiver)?.slot;
  if (
    !func ||
    !slot ||
    !key ||
    !GET_OR_CREATE.test(method) ||
    !isShared(slot) ||
    parametersIn(key).length === 0
  )
    return undefined;
  return isOwnClass || resultsOf(func).some(({ node }) => node === call) ? faceOf(func) : undefined;
}
