// static get(url) { return (A.instance ??= new A(url)); }
import { isReference } from '../syntax/references';
import { contains, subtreeOf } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { declarationOf } from '../patterns/syntax/bindings';
import { firstCallOnly } from '../patterns/syntax/checks';
import { readersOf } from '../patterns/syntax/holdings';
import { type Func } from '../patterns/syntax/nodes';
import { type SlotWrite } from '../patterns/syntax/writes';
import type { Fault, Rule } from './rule';

export const ignoredArguments: Rule = {
  code: 'ignored-arguments',
  severity: 'warning',
  title: 'Arguments are dropped',
  message: (name) =>
    `Only the first call's arguments reach ${name}; later ones are dropped. Initialize it in a step of its own, or make it a multiton.`,
  check: ({ writes = [] }) =>
    writes.some(({ keys }) => keys.length > 0) ? [] : writes.flatMap(firstCallParameter).slice(0, 1),
};

function firstCallParameter({ slot, node }: SlotWrite): Fault[] {
  const func = ts.findAncestor(node, (outer): outer is Func => readersOf(slot).includes(outer as Func));
  const firstCall = func && firstCallOnly(func, slot, node);
  const ignored = func?.parameters.find((parameter) => {
    const uses = subtreeOf(func).filter((name) => {
      const declaration = isReference(name) ? declarationOf(name) : undefined;
      return declaration !== undefined && contains(parameter, declaration);
    });
    return uses.length > 0 && uses.every((use) => firstCall?.some((part) => contains(part, use)));
  });
  return ignored ? [{ node: ignored }] : [];
}
