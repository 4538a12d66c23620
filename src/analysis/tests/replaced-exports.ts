// Doubles that a test puts into a module that is loaded already.
import { usesOfKind } from '../../project/uses/use';
import { isAccess, isPlainAssignment, wrapped, writeTo } from '../../syntax/expressions';
import { pathOf } from '../../syntax/parse';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../subject';
import { written, type Double } from './double';
import { entriesOf } from './module-mocks';
import { calledName, chainedCall, resultsOf } from './nearby';

/** rewire's `caller.__set__('Courier', Fake)`. */
export function rewiredIn(subject: Subject, file: ts.SourceFile): Double[] {
  return findAll(file, ts.isCallExpression)
    .filter((call) => calledName(call) === '__set__' && call.arguments.length > 0)
    .flatMap(({ arguments: [first, second] }) => {
      if (!ts.isStringLiteralLike(first!))
        return entriesOf(first!)
          .filter(({ name }) => name === subject.name)
          .map(({ value }) => value);
      return first.text === subject.name && second ? [second] : [];
    })
    .flatMap((value) => written(subject, value));
}

/** `sinon.stub(module, 'Courier')`, its kin, and `module.Courier = Fake`. */
export function replacedExports(subject: Subject): Double[] {
  const { project, uses, traced } = subject;
  const names = [...traced.carriers.values()].flatMap((carried) => [...carried]);
  const inTests = uses.filter(({ node }) => project.workspace.isTest(pathOf(node)));
  const spies = usesOfKind(inTests, 'module-value').flatMap(({ node }): Double[] => {
    const { parent: call } = wrapped(node);
    if (!ts.isCallExpression(call)) return [];
    const [, key, third] = call.arguments;
    if (!key || !ts.isStringLiteralLike(key) || !names.includes(key.text)) return [];
    const values = replacementsBy(call, third);
    return values ? values.flatMap((value) => written(subject, value)) : [{ kind: 'unreadable', at: call }];
  });
  const assigned = inTests.flatMap(({ node }) => {
    const write = isAccess(node) && writeTo(node);
    return write && isPlainAssignment(write) ? written(subject, write.right) : [];
  });
  return [...spies, ...assigned];
}

function replacementsBy(
  call: ts.CallExpression,
  third: ts.Expression | undefined,
): ts.Expression[] | undefined {
  const name = calledName(call);
  const next = chainedCall(call);
  const [given] = next?.arguments ?? [];
  const nextName = next ? calledName(next) : '';
  if (/^replace(?:Property)?$/.test(name)) return third && [third];
  if (name === 'defineProperty')
    return (
      third &&
      entriesOf(third)
        .filter((entry) => entry.name === 'value')
        .map(({ value }) => value)
    );
  if (!/^(?:stub|spy|spyOn|method)$/.test(name)) return undefined;
  const isGetter = name === 'spyOn' && third !== undefined;
  if (nextName === 'value' || (isGetter && nextName === 'mockReturnValue')) return given && [given];
  if (nextName === 'get' || isGetter) return given && resultsOf(given);
  return [call];
}
