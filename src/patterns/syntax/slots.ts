import { isStatic } from '../../syntax/declarations';
import { ts } from '../../syntax/typescript';
import { isTemporary, runnerOf } from './bindings';
import { classOf, membersOf, type Class } from './classes';
import { perNode } from '../../syntax/memoize';
import { hasExportKeyword, lastName } from './nodes';

/** A place that outlives a call. The same place is always the same object. */
export interface Slot {
  /** A `field` belongs to an instance or an object literal; a `variable` to the module or to a closure. */
  kind: 'static' | 'field' | 'variable' | 'global';
  name: string;
  /** The class, the object literal or the variable's declaration. */
  home: ts.Node;
}

/** A slot, or an entry that is reached from it by keys. */
export interface SlotPath {
  slot: Slot;
  keys: ts.Node[];
}

const slotsOf = perNode<ts.Node, Map<string, Slot>>(() => new Map());

export function accessTo(kind: Slot['kind'], home: ts.Node, name: string): SlotPath {
  const slots = slotsOf(home);
  const id = `${kind} ${name}`;
  if (!slots.has(id)) slots.set(id, { kind, name, home });
  return { slot: slots.get(id)!, keys: [] };
}

export function staticSlot(owner: Class, name: string): Slot {
  return accessTo('static', owner, name).slot;
}

/** The slot that a variable, field or property declares. */
export function declaredSlot(declaration: ts.NamedDeclaration): Slot {
  const name = lastName(declaration.name);
  if (!ts.isVariableDeclaration(declaration)) {
    return accessTo(isStatic(declaration) ? 'static' : 'field', declaration.parent, name).slot;
  }
  const statement = declaration.parent.parent;
  const isInNamespace = ts.isModuleBlock(statement.parent) && hasExportKeyword(statement);
  const owner = isInNamespace ? classOf(statement.parent.parent.name) : undefined;
  return owner ? staticSlot(owner, name) : accessTo('variable', declaration, name).slot;
}

/** One for the whole program: not made anew by each call or each instance. */
export function isShared({ kind, home }: Slot): boolean {
  if (kind === 'field') return ts.isObjectLiteralExpression(home) && !runnerOf(home);
  return kind !== 'variable' || !runnerOf(home);
}

export function fieldOf(slot: Slot): ts.PropertyDeclaration | undefined {
  if (slot.kind !== 'static') return undefined;
  const members = membersOf(slot.home as Class).filter(
    ({ name, isStatic }) => isStatic && name === slot.name,
  );
  return members.map(({ node }) => node).find(ts.isPropertyDeclaration);
}

/** A variable of the function that uses it, or of a function that passes that one on as a callback. */
export function isLocalTo(declaration: ts.Node, use: ts.Node): boolean {
  const home = runnerOf(declaration);
  if (!home) return isTemporary(declaration);
  for (let runner = runnerOf(use); runner && runner !== home; runner = runnerOf(runner))
    if (!ts.isCallOrNewExpression(runner.parent)) return false;
  return true;
}
