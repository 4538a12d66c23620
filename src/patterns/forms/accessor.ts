// let client; export function getClient() { return (client ??= new Client()); }
import { isAsync } from '../../syntax/declarations';
import { groupBy } from '../../syntax/group-by';
import { isReference } from '../../syntax/references';
import { subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { accessOf } from '../syntax/accesses';
import { parametersIn, runnerOf } from '../syntax/bindings';
import { faceOf, functionName } from '../syntax/class-traits';
import { memberAround } from '../syntax/classes';
import { isExported } from '../syntax/exports';
import {
  creationsIn,
  fillsTable,
  holdingsIn,
  isGuarded,
  isRunOnce,
  readersOf,
  type Holding,
} from '../syntax/holdings';
import { unwrap } from '../../syntax/expressions';
import { callTaking, functionAround, isFunc, isNothing, lastName, type Func } from '../syntax/nodes';
import { originsOf, resultsOf } from '../syntax/origins';
import { isShared, type Slot } from '../syntax/slots';
import { writesIn, type SlotWrite } from '../syntax/writes';
import { saysInstance } from '../vocabulary';

const MAKES = /^(?:create|init|make|build|connect|open|configure|setup|launch|new)/i;
const SERVICE =
  /(?:client|store|service|manager|connection|database|db|app|logger|server|engine|registry|pool|sdk|api|browser)(?:instance|promise)?$/i;

export const accessor: Form = {
  find(file) {
    const writes = writesIn(file).filter(
      ({ slot, keys, isListed }) => isFree(slot) && keys.length === 0 && !isListed,
    );
    const holdings = groupBy(
      holdingsIn(file).filter(({ keys }) => keys.length === 0),
      ({ slot }) => slot,
    );
    return [...groupBy(writes, ({ slot }) => slot)].flatMap(([slot, ofSlot]) => {
      const held = holdings.get(slot);
      return held ? ofClass(slot, held) : ofFactory(slot, ofSlot);
    });
  },
};

function isFree(slot: Slot): boolean {
  return (
    isShared(slot) &&
    (slot.kind === 'variable' || slot.kind === 'field' || (slot.kind === 'static' && isFunc(slot.home)))
  );
}

/** The free functions that give this object and never another. */
function accessorsOf(slot: Slot, made: ts.Node[]): Func[] {
  return readersOf(slot).filter(
    (func) =>
      !memberAround(func) &&
      !callTaking(func) &&
      !(isAsync(func) && isRunOnce(func)) &&
      resultsOf(func).every(
        ({ node, access }) => access !== undefined || made.includes(node) || isNothing(node),
      ),
  );
}

function ofClass(slot: Slot, holdings: Holding[]): Sighting[] {
  const first = holdings[0]!;
  const accessors = accessorsOf(
    slot,
    holdings.map(({ creation }) => creation),
  );
  const isHolder = first.isDeferred && (isExported(slot.home) || accessors.length > 0);
  const isLoaded = !runnerOf(first.node);
  const usable = accessors.filter((func) =>
    isLoaded ? func.parameters.length === 0 : func !== functionAround(first.node) || holdings.some(isGuarded),
  );
  // What is made from the value that it replaces is not the only one.
  const wrapsPrevious = subtreeOf(first.creation, (node) => !isFunc(node)).some(
    (node) => isReference(node) && accessOf(node)?.slot === slot,
  );
  // Nor is an object of whichever class a caller last passed in.
  const isCallersClass = !holdings.some(isGuarded) && parametersIn(first.creation.expression).length > 0;
  if ((usable.length === 0 && !isHolder) || wrapsPrevious || isCallersClass || fillsTable(holdings))
    return [];

  const handles = usable.length > 0 ? [...new Set(usable.map(faceOf))] : [slot.home];
  const isNamed = [slot.name, ...usable.map(functionName)].some(saysInstance);
  const isOneClass = new Set(holdings.map(({ creation }) => creation.expression.getText())).size === 1;
  return [
    {
      pattern: 'singleton',
      form: holdings.some(({ isPromised }) => isPromised) ? 'async' : 'accessor',
      classReference: isOneClass ? first.creation.expression : undefined,
      declaration: isLoaded && !first.isDeferred ? undefined : handles[0],
      handles,
      maxConstructions:
        (isNamed && first.created && !isLoaded) || !isOneClass ? undefined : creationsIn(holdings),
      slot,
      writes: holdings,
    },
  ];
}

/** With no `new` to go by, the object must show that it is a service and not cached data. */
function ofFactory(slot: Slot, writes: SlotWrite[]): Sighting[] {
  const made = writes
    .filter((write) => runnerOf(write.node) && isGuarded(write))
    .flatMap(({ value }) => originsOf(value))
    .filter(({ access }) => !access);
  if (made.length === 0) return [];
  const accessors = accessorsOf(
    slot,
    made.map(({ node }) => node),
  );
  const isNamed =
    [slot.name, ...accessors.map(functionName)].some(saysInstance) || slot.name.endsWith('Instance');
  const service = made.find(({ node }) => {
    if (ts.isObjectLiteralExpression(node)) return isNamed || node.properties.filter(isMethod).length > 1;
    if (!ts.isCallOrNewExpression(node)) return false;
    const name = lastName(node.expression);
    return (
      isNamed ||
      (MAKES.test(name) && ts.isCallExpression(node) && [name, slot.name].some((word) => SERVICE.test(word)))
    );
  });
  if (!service || accessors.length === 0) return [];
  const handles = [...new Set(accessors.map(faceOf))];
  return [
    {
      pattern: 'singleton',
      form: service.isPromised ? 'async' : 'accessor',
      declaration: handles[0],
      handles,
      slot,
      writes: writes.map((write) => ({ ...write, isPromised: service.isPromised })),
    },
  ];
}

function isMethod(property: ts.ObjectLiteralElementLike): boolean {
  return isFunc(ts.isPropertyAssignment(property) ? unwrap(property.initializer) : property);
}
