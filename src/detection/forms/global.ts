// export const client = (globalThis.client ??= new Client());
import { ts } from '../../source/typescript';
import { keepsInstance } from '../filter/instance-clues';
import { accessorFaults } from '../findings/accessor-faults';
import type { Form, Sighting } from '../sighting';
import { runnerOf } from '../syntax/bindings';
import { checksOf } from '../syntax/checks';
import { faceOf } from '../syntax/class-traits';
import { memberAround } from '../syntax/classes';
import { holdingsIn, readersOf, type Holding } from '../syntax/holdings';
import { originsOf } from '../syntax/origins';
import { writesIn } from '../syntax/writes';
import { keeperOf } from './own-instance';

export const globalInstance: Form = {
  clues: keepsInstance,
  find: (file) =>
    holdingsIn(file)
      .filter((holding) => holding.slot.kind === 'global' && holding.keys.length === 0 && !keeperOf(holding))
      .filter(({ slot }) => checksOf(slot).length > 0)
      .flatMap(sight),
};

function sight(holding: Holding): Sighting[] {
  const { slot, creation, node } = holding;
  const functions = readersOf(slot).map((func) => memberAround(func)?.owner ?? faceOf(func));
  const variables = writesIn(node.getSourceFile())
    .filter((write) => ts.isVariableDeclaration(write.node) && !runnerOf(write.node))
    .filter(({ value }) =>
      originsOf(value).some((origin) => origin.node === creation || origin.access?.slot === slot),
    )
    .map((write) => write.node);
  const handles = [...functions, ...variables];
  return [
    {
      pattern: 'singleton',
      form: 'global',
      classReference: creation.expression,
      declaration: handles[0],
      handles,
      faults: accessorFaults([holding]),
    },
  ];
}
