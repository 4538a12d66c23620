// What tests do to a singleton, other than ask it for its instance.
import { isCalled } from '../../patterns/parts/accessor';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import type { Use } from '../../project/uses/use';
import { declaredName } from '../../syntax/declarations';
import {
  accessedName,
  callOf,
  isAccess,
  isNullish,
  unwrap,
  wrapped,
  writeTo,
  type Access,
} from '../../syntax/expressions';
import { pathOf } from '../../syntax/parse';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../subject';
import { entriesOf } from './module-mocks';
import { calledName, chainedCall, resultsOf, valueBehind } from './nearby';

export interface Idiom {
  use: Use;
  /** All of the reset or the replacement. */
  expression: ts.Node;
  isReset?: boolean;
  /** What callers get from then on, where that is written here. */
  fake?: ts.Expression;
}

/** `X.instance = undefined`, `X.setInstance(fake)`, `spyOn(X, 'getInstance').mockReturnValue(fake)` and their kin. */
export function idiomsOf({ project, uses }: Subject, { accessor, store, seam }: ExistingSingleton): Idiom[] {
  const method = isCalled(accessor) ? declaredName(accessor!) : undefined;
  const held = [accessor && declaredName(accessor), store.kind === 'field' && store.name].filter(
    (name) => name !== method,
  );
  const seams = seam.map(declaredName);

  function onAccess(access: Access): Omit<Idiom, 'use'> | undefined {
    const name = accessedName(access) ?? '';
    const [write, call] = [writeTo(access), callOf(access)];
    const right = write && ts.isBinaryExpression(write) ? write.right : undefined;
    if (write && name === method) return { expression: write, fake: right && resultOf(right) };
    if (write && (held.includes(name) || seams.includes(name))) return putting(write, right);
    if (call && seams.includes(name)) return putting(call, call.arguments[0]);
    if (name !== method || !isSpiedOn(access, true)) return undefined;
    const { parent } = wrapped(access);
    return stubbing(
      ts.isCallExpression(parent) && calledName(parent) === 'mocked' ? parent : wrapped(access),
    );
  }

  function onArgument(call: ts.CallExpression): Omit<Idiom, 'use'> | undefined {
    const [, key, third] = call.arguments;
    if (!key || !ts.isStringLiteralLike(key) || ![method, ...held, ...seams].includes(key.text))
      return undefined;
    const name = calledName(call);
    if (key.text !== method && /^(?:set|deleteProperty|replaceProperty)$/.test(name))
      return putting(call, third);
    if (name !== 'defineProperty') return stubbing(call);
    const given = third && entriesOf(third).find((entry) => entry.name === 'value' || entry.name === 'get');
    const isFunction = given?.name === 'get' || key.text === method;
    return given && !isFunction
      ? putting(call, given.value)
      : { expression: call, fake: given && resultOf(given.value) };
  }

  return uses
    .filter(
      ({ kind, node }) =>
        (kind === 'value' || kind === 'static-access') && project.workspace.isTest(pathOf(node)),
    )
    .flatMap((use) => {
      const { parent } = wrapped(use.node);
      const idiom = isAccess(parent) ? onAccess(parent) : ts.isCallExpression(parent) && onArgument(parent);
      return idiom ? { use, ...idiom } : [];
    });
}

function putting(expression: ts.Node, value: ts.Expression | undefined): Omit<Idiom, 'use'> {
  return !value || isNullish(value) ? { expression, isReset: true } : { expression, fake: value };
}

/** A mock function, with the call that tells it what to give. */
function stubbing(mock: ts.Node): Omit<Idiom, 'use'> {
  const call = chainedCall(wrapped(mock));
  return { expression: call ?? mock, fake: call && resultOf(call) };
}

/** What a function or a mock function always gives. */
function resultOf(expression: ts.Expression): ts.Expression | undefined {
  const value = unwrap(expression);
  if (ts.isArrowFunction(value)) return ts.isBlock(value.body) ? undefined : resultsOf(value)?.[0];
  const [given] = ts.isCallExpression(value) ? value.arguments : [];
  const name = ts.isCallExpression(value) ? calledName(value) : '';
  if (/^(?:mockReturnValue|returns)$/.test(name)) return given;
  return given && /^(?:mockImplementation|callsFake|fn|get)$/.test(name) ? resultOf(given) : undefined;
}

/** `X.getInstance.mockReturnValue(…)` or `expect(X.getInstance)`: another function of the same result will not do. */
export function isSpiedOn(access: Access, isInTest: boolean): boolean {
  if (callOf(access)) return false;
  const value = wrapped(access);
  const { parent } = value;
  if (isAccess(parent) && parent.expression === value)
    return !['call', 'apply', 'bind'].includes(accessedName(parent) ?? '');
  if (ts.isCallExpression(parent) && /^(?:expect|mocked)$/.test(calledName(parent))) return true;
  return value !== access && isInTest;
}

const COMPARES = /^(?:toBe|toEqual|toStrictEqual|(?:not)?(?:[sS]trict)?[eE]quals?|eq|is|not)$/;

/** The assertions that compare two of the given expressions, directly or through constants. */
export function comparisonsOf(values: ts.Node[]): ts.CallExpression[] {
  const isOne = (argument: ts.Expression) => values.includes(valueBehind(argument));
  return [...new Set(values.map((value) => value.getSourceFile()))]
    .flatMap((file) => findAll(file, ts.isCallExpression))
    .filter((call) => COMPARES.test(calledName(call)))
    .filter((call) => {
      const expectation = findAll(call.expression, ts.isCallExpression).filter(
        (inner) => calledName(inner) === 'expect',
      );
      return [call, ...expectation].flatMap((part) => part.arguments.filter(isOne)).length > 1;
    });
}
