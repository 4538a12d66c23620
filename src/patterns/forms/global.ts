// export const client = (globalThis.client ??= new Client());
import { wrapped, unwrap } from '../../syntax/expressions';
import { contains, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { declarationOf, runnerOf } from '../syntax/bindings';
import { checksOf } from '../syntax/checks';
import { faceOf } from '../syntax/class-traits';
import { memberAround } from '../syntax/classes';
import { exportsIn, isExported } from '../syntax/exports';
import { holdingsIn, readersOf, type Holding } from '../syntax/holdings';
import { functionAround, type Func } from '../syntax/nodes';
import { originsOf } from '../syntax/origins';
import { writesIn, type SlotWrite } from '../syntax/writes';
import { keeperOf } from './own-instance';

export const globalInstance: Form = {
  find: (file) =>
    holdingsIn(file)
      .filter((holding) => holding.slot.kind === 'global' && holding.keys.length === 0 && !keeperOf(holding))
      .filter((holding) => isMadeOnce(holding) && !isCopyOfExport(holding))
      .flatMap(sight),
};

/** It is made if absent, or by a function that first leaves if another global says that it has run. */
function isMadeOnce({ slot, node }: Holding): boolean {
  const func = functionAround(node);
  const isOnceFlag = ({ slot: flag, node: store }: SlotWrite) =>
    flag.kind === 'global' &&
    func &&
    contains(func, store) &&
    checksOf(flag).some((check) => leavesEarly(check.node, func, node));
  return checksOf(slot).length > 0 || writesIn(node.getSourceFile()).some(isOnceFlag);
}

function leavesEarly(check: ts.Node, func: Func, store: ts.Node): boolean {
  const test = ts.findAncestor(check, ts.isIfStatement);
  return (
    test?.parent === func.body &&
    test !== undefined &&
    test.end <= store.getStart() &&
    subtreeOf(test.thenStatement).some(ts.isReturnStatement)
  );
}

/** `export const a = new A(); window.a ??= a`: a second copy of the module would still use its own. */
function isCopyOfExport({ creation }: Holding): boolean {
  const { parent } = wrapped(creation);
  return ts.isVariableDeclaration(parent) && !runnerOf(parent) && isExported(parent);
}

function sight(holding: Holding): Sighting[] {
  const { slot, creation, node } = holding;
  const functions = readersOf(slot).map((func) => memberAround(func)?.owner ?? faceOf(func));
  const file = node.getSourceFile();
  const isInstance = (value: ts.Node) =>
    originsOf(value).some((origin) => origin.node === creation || origin.access?.slot === slot);
  const variables = writesIn(file)
    .filter((write) => !runnerOf(write.node) && isInstance(write.value))
    .flatMap((write) => variableOf(write) ?? [])
    .sort((a, b) => Number(isExported(b)) - Number(isExported(a)));
  // `export default global.client` has no variable, and goes by the name of the global.
  const exported = exportsIn(file)
    .map((entry) => entry.node)
    .filter((value) => ts.isExpression(value) && !ts.isIdentifier(unwrap(value)) && isInstance(value));
  const named = [...new Set([...functions, ...variables])];
  const handles = [...named, ...exported];
  return [
    {
      pattern: 'singleton',
      form: 'global',
      classReference: creation.expression,
      declaration: handles[0],
      name: named.length === 0 ? slot.name : undefined,
      handles,
      slot,
      writes: [holding],
    },
  ];
}

/** The variable that is declared with a value, or given it later. */
function variableOf({ node }: SlotWrite): ts.Node | undefined {
  const variable = ts.isBinaryExpression(node) ? declarationOf(node.left) : node;
  return variable && ts.isVariableDeclaration(variable) ? variable : undefined;
}
