import { sightingsIn } from '../../patterns/parts/sightings';
import type { Sighting } from '../../patterns/sighting';
import { runnerOf } from '../../patterns/syntax/bindings';
import { functionName, isHidden } from '../../patterns/syntax/class-traits';
import { classOf, memberAround, nameNodeOf } from '../../patterns/syntax/classes';
import { entryReadersOf, holdingsIn, isGuarded, readersOf } from '../../patterns/syntax/holdings';
import { callTaking, isFunc, isNothing, lastName, type Func } from '../../patterns/syntax/nodes';
import { declaredSlot, fieldOf, type Slot } from '../../patterns/syntax/slots';
import { writesTo } from '../../patterns/syntax/writes';
import { usesOfKind } from '../../project/uses/use';
import { anchorOf } from '../../syntax/classes';
import { isAsync, isConstDeclaration, isStatic } from '../../syntax/declarations';
import {
  accessedName,
  callOf,
  isAccess,
  isPrimitiveLiteral,
  wrapped,
  writeTo,
} from '../../syntax/expressions';
import { perNode } from '../../syntax/memoize';
import { refuse } from '../../syntax/notes';
import { contains, findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { isInjectable } from './descriptor';
import type { ReferenceIndex } from './references';

/** A singleton of any form, as its users see it. */
export interface SharedInstance {
  name: string;
  /** The class, function or variable that it is listed as. */
  declaration: ts.NamedDeclaration;
  /** The accessors, and the variable, field or export that users read. */
  handles: ts.Node[];
  /** The code that has to have run, as its module loads, before a read can. */
  definitions: ts.Node[];
  reads: Read[];
  /** The module constants that hold it, such as `const config = Config.getInstance()`. */
  aliases: ts.VariableDeclaration[];
  /** The `new` that an accessor runs on first use. */
  lazyCreations: ts.Node[];
  /** There is no instance before one of these has run. */
  starts: ts.Node[];
  /** After one of these, a read gives another object. */
  replacements: ts.Node[];
  /** A read gives a promise. */
  isAsync: boolean;
  /** A multiton: the arguments of a read say which instance it gives. */
  isKeyed: boolean;
  /** Its base class has the accessor, and makes one instance of each subclass. */
  isInherited: boolean;
}

/** An expression that gives the instance: `Config.getInstance()`, `Config.instance`, `config`. */
export interface Read {
  node: ts.Expression;
  /** The accessor, field, variable or export that it goes through. */
  handle: ts.Node;
}

export const injectableIn = perNode((file: ts.SourceFile) => sightingsIn(file).filter(isInjectable));

export function isSightedInOwnFile(node: ts.Node): boolean {
  return injectableIn(node.getSourceFile()).some((sighting) =>
    isAbout(sighting, node as ts.NamedDeclaration, []),
  );
}

function isAbout(sighting: Sighting, declaration: ts.NamedDeclaration, constructed: ts.Node[]): boolean {
  const { classReference, declaration: listed } = sighting;
  if (classReference && (constructed.includes(classReference) || classOf(classReference) === declaration))
    return true;
  return (
    !!listed && (listed === declaration || (!!declaration.name && nameNodeOf(listed) === declaration.name))
  );
}

export function sharedInstanceOf(
  index: ReferenceIndex,
  declaration: ts.NamedDeclaration,
  name: string,
): SharedInstance {
  const sighting = sightingOf(index, declaration, name);
  const isKeyed = sighting.pattern === 'multiton';
  const slot = slotOf(sighting);
  const writes = slot ? writesTo(slot) : [];
  const accessors = accessorsOf(sighting);
  const isLazyWrite = (write: ts.Node) => isMadeBy(index, accessors, write);
  const creations = slot ? holdingsIn(slot.home.getSourceFile()).filter((held) => held.slot === slot) : [];
  const lazy = creations.filter(({ node, isDeferred }) => isDeferred || isLazyWrite(node));
  // Read directly, a lazy store may still be empty.
  const stores = lazy.length > 0 ? storesOf(sighting) : [];
  const handles = handlesIn(sighting).filter((handle) => !stores.includes(handle));

  // A subclass that inherits the accessor may have an instance of its own.
  const isInherited = ts.isClassLike(declaration) && !!sighting.template && sighting.template !== declaration;
  const values = handles.flatMap((handle) =>
    index
      .valuesThrough(handle, (owner) => [isInherited ? declaration : owner])
      .map((node) => ({ node, handle })),
  );
  const isPlumbing = ({ node }: { node: ts.Node }) =>
    writeTo(node) !== undefined || handles.some((handle) => contains(handle, node));
  const asked = values.filter((value) => !isPlumbing(value)).flatMap(readAt);
  const passing = isKeyed ? [] : asked.filter(({ node }) => argumentsOf(node).length > 0);
  // Only the first caller's arguments count, so that caller starts it, unless all pass the same.
  const starting = passing.length < asked.length || !passAlike(passing) ? passing : [];
  const direct = asked.filter((read) => !starting.includes(read));

  const changes = [
    ...writes.map(({ node }) => node).filter((node) => runnerOf(node) && !isLazyWrite(node)),
    ...(slot ? emptyingsOf(slot) : []),
    ...values.flatMap(({ node }) => (isStubbed(node) ? node : [])),
    ...(ts.isClassLike(declaration)
      ? stubsOn(index, declaration, [
          slot?.kind === 'static' ? slot.name : undefined,
          ...accessors.map(functionName),
        ])
      : []),
  ];
  const hasOwnValue = !slot || lazy.length > 0 || accessors.length + writes.length === 0;
  const isEager = writes.some(({ node, value }) => !runnerOf(node) && !isNothing(value));
  const fills = writes.filter(({ node, value }) => changes.includes(node) && !isNothing(value));
  const starts = hasOwnValue || isEager ? [] : fills.map(({ node }) => node);
  return {
    name,
    declaration,
    handles,
    definitions: [
      ...handles,
      ...(isInherited ? [declaration] : []),
      ...(slot && slot.kind !== 'global' ? [slot.home] : []),
      ...writes.map(({ node }) => node).filter((node) => !runnerOf(node)),
    ],
    ...withAliases(index, direct),
    lazyCreations: lazy.map(({ creation }) => creation),
    starts: [...starts, ...starting.map(({ node }) => node)],
    replacements: [...new Set(changes)].filter(
      (change) => !starts.includes(change) || !fills.every(isGuarded),
    ),
    isAsync: sighting.form === 'async' || accessors.some(isAsync),
    isKeyed,
    isInherited,
  };
}

function sightingOf(index: ReferenceIndex, declaration: ts.NamedDeclaration, name: string): Sighting {
  const constructed = usesOfKind(index.usesOf(declaration), 'construction')
    .map(({ call }) => call.expression)
    .filter((node) => !index.isInTest(node));
  const files = new Set([declaration, ...constructed].map((node) => node.getSourceFile()));
  const [first = inheritedSightingOf(index, declaration), ...others] = [...files]
    .flatMap(injectableIn)
    .filter((sighting) => isAbout(sighting, declaration, constructed));
  const isOneOfMany =
    first?.form === 'module' &&
    others.some(({ form, classReference }) => form === 'module' && classReference !== first.classReference);
  if (!first || isOneOfMany)
    refuse(
      anchorOf(declaration),
      'not-a-singleton',
      `${name} has no accessor, static field or export through which code gets its one instance, so there is nothing to inject.`,
    );
  return first;
}

function inheritedSightingOf(index: ReferenceIndex, declaration: ts.Node): Sighting | undefined {
  return (ts.isClassLike(declaration) ? index.basesOf(declaration) : [])
    .flatMap((base) => injectableIn(base.getSourceFile()).filter(({ template }) => template === base))
    .at(0);
}

/** All through which code may get the instance. */
export function handlesIn(sighting: Sighting): ts.Node[] {
  const copies = variablesOf(sighting).filter((variable) => variable !== sighting.slot?.home);
  return [...new Set([...accessorsOf(sighting), ...storesOf(sighting), ...copies])];
}

function variablesOf({ handles = [] }: Sighting): ts.VariableDeclaration[] {
  return handles.filter(ts.isVariableDeclaration);
}

function slotOf(sighting: Sighting): Slot | undefined {
  const [variable] = variablesOf(sighting);
  return sighting.slot ?? (variable && declaredSlot(variable));
}

function accessorsOf(sighting: Sighting): Func[] {
  const slot = slotOf(sighting);
  if (!slot) return [];
  // A base class may keep its subclasses' instances in a table.
  const readers = [
    ...(sighting.pattern === 'multiton' ? [] : readersOf(slot)),
    ...(sighting.pattern === 'multiton' || sighting.template ? entryReadersOf(slot) : []),
  ];
  return [...new Set(readers)].filter((func) => isAccessor(func, slot));
}

/** It hands out what is there, or makes it once. One that stores a new instance on each call starts or replaces it. */
function isAccessor(func: Func, slot: Slot): boolean {
  const member = memberAround(func);
  if (
    callTaking(func) ||
    (member && (!member.isStatic || (member.node !== func && member.node !== func.parent)))
  )
    return false;
  const own = writesTo(slot).filter(({ node }) => contains(func, node));
  return own.length === 0 || own.some(isGuarded);
}

/** In an accessor, or in a helper or a constructor that only fills the store for one. */
function isMadeBy(index: ReferenceIndex, accessors: Func[], write: ts.Node): boolean {
  const isInAccessor = (node: ts.Node) => accessors.some((accessor) => contains(accessor, node));
  const runner = runnerOf(write);
  if (!runner || isInAccessor(write)) return runner !== undefined;
  if (ts.isConstructorDeclaration(runner)) return index.constructorCallsOf(runner.parent).some(isInAccessor);
  const calls = isStatic(runner) || ts.isFunctionDeclaration(runner) ? index.valuesOf(runner) : [];
  return calls.length > 0 && calls.every(isInAccessor);
}

/** The field, variable or exported expression that users read with no accessor between. */
function storesOf({ pattern, form, handles = [], slot }: Sighting): ts.Node[] {
  if (pattern === 'multiton') return [];
  if (form === 'module') return handles;
  const field = slot && fieldOf(slot);
  if (field) return isHidden(field) ? [] : [field];
  // JavaScript declares a static by assigning to it.
  if (slot?.kind === 'static')
    return writesTo(slot)
      .flatMap(({ node }) => (ts.isBinaryExpression(node) ? node.left : []))
      .slice(0, 1);
  return slot?.kind === 'variable' && readersOf(slot).length === 0 ? [slot.home] : [];
}

function readAt({ node, handle }: { node: ts.Node; handle: ts.Node }): Read[] {
  const read = isFunc(handle) && !ts.isGetAccessor(handle) ? callOf(node) : node;
  return read && ts.isExpression(read) ? [{ node: read, handle }] : [];
}

export function argumentsOf(read: ts.Expression): readonly ts.Expression[] {
  return ts.isCallExpression(read) ? read.arguments : [];
}

/** Whether reads pass the same literals, and so can stand for each other anywhere. */
export function passAlike(reads: Read[]): boolean {
  const lists = reads.map(({ node }) => argumentsOf(node));
  const texts = lists.map((list) => list.map((value) => lastName(value) || value.getText()).join('\0'));
  return lists.flat().every(isPrimitiveLiteral) && new Set(texts).size <= 1;
}

/** `delete store`, and what takes entries out of a multiton's table. */
function emptyingsOf(slot: Slot): ts.Node[] {
  const isStore = (node: ts.Node): boolean =>
    lastName(node) === slot.name || (ts.isElementAccessExpression(node) && isStore(node.expression));
  return findAll(slot.home.getSourceFile(), (node) =>
    ts.isDeleteExpression(node)
      ? isStore(node.expression)
      : isAccess(node) &&
        /^(?:delete|clear)$/.test(accessedName(node) ?? '') &&
        lastName(node.expression) === slot.name,
  );
}

/** `mocked(X.getInstance).mockReturnValue(…)`. */
function isStubbed(value: ts.Node): boolean {
  const { parent } = wrapped(callTaking(value) ?? value);
  return isAccess(parent) && /^mock(?:Return|Implementation|Resolved)/.test(accessedName(parent) ?? '');
}

/** What other code does to the class's members: `X.instance = fake`, `(X as any).instance = null`, `spyOn(X, 'getInstance')`. */
function stubsOn(
  index: ReferenceIndex,
  node: ts.ClassLikeDeclaration,
  members: (string | undefined)[],
): ts.Node[] {
  return index.usesOf(node).flatMap((use) => {
    const { parent } = wrapped(use.node);
    if (
      use.node.getSourceFile() === node.getSourceFile() &&
      (contains(node, use.node) || !runnerOf(use.node))
    )
      return [];
    if (isAccess(parent)) return members.includes(accessedName(parent)) && writeTo(parent) ? parent : [];
    const [target, key] = ts.isCallExpression(parent) ? parent.arguments : [];
    return target === wrapped(use.node) && key && members.includes(lastName(key)) ? parent : [];
  });
}

/** A module constant that a read fills is one more way to the instance. */
function withAliases(index: ReferenceIndex, direct: Read[]): Pick<SharedInstance, 'reads' | 'aliases'> {
  const reads = new Map(direct.map((read) => [read.node, read]));
  const aliases: ts.VariableDeclaration[] = [];
  for (const { node } of reads.values()) {
    const handle = wrapped(node).parent;
    const isAlias =
      isConstDeclaration(handle) &&
      ts.isIdentifier(handle.name) &&
      ts.isSourceFile(handle.parent.parent.parent);
    if (!isAlias || index.isInTest(handle)) continue;
    aliases.push(handle);
    for (const read of index.valuesOf(handle).flatMap((value) => readAt({ node: value, handle })))
      reads.set(read.node, read);
  }
  return { reads: [...reads.values()], aliases };
}
