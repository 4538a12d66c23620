import { ts } from '../../syntax/typescript';
import { groupBy } from '../../syntax/group-by';
import { declarationOf, isTemporary, runnerOf } from './bindings';
import { classOf } from './classes';
import { unwrap } from '../../syntax/expressions';
import { perNode } from '../../syntax/memoize';
import { allIn, isStore, lastName, methodCallOf } from './nodes';
import { accessOf, entryForOwnClass, isFixedKey, loweredPrivate } from './accesses';
import { declaredSlot, isLocalTo, staticSlot, type SlotPath, type Slot } from './slots';

/** A value put in a slot, or in an entry of it. */
export interface SlotWrite extends SlotPath {
  node: ts.Node;
  value: ts.Node;
  /** Added to a list or a set. */
  isListed?: boolean;
}

const ADDS = /^(?:push|unshift|add|enqueue|addLast|pushBack|append)$/;
const DEFINES = /^_*(?:defineProperty|define_property|publicField)$/;

export const writesIn = perNode((file: ts.SourceFile): SlotWrite[] => {
  const declarations = allIn(
    file,
    (node) => ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node),
  );
  return [
    ...declarations.flatMap((node) =>
      node.initializer && !(ts.isVariableDeclaration(node) && (runnerOf(node) || isTemporary(node)))
        ? [{ slot: declaredSlot(node), keys: [], node, value: node.initializer }]
        : [],
    ),
    ...allIn(file, ts.isBinaryExpression).flatMap((node) => (isStore(node) && assigned(node)) || []),
    ...allIn(file, ts.isCallExpression).flatMap((node) => writtenByCall(node) ?? []),
  ];
});

const writesBySlot = perNode((file: ts.SourceFile) => groupBy(writesIn(file), ({ slot }) => slot));

export function writesTo(slot: Slot): SlotWrite[] {
  return writesBySlot(slot.home.getSourceFile()).get(slot) ?? [];
}

function assigned(node: ts.BinaryExpression): SlotWrite | undefined {
  const declaration = declarationOf(node.left);
  if (declaration && isLocalTo(declaration, node)) return undefined;
  const access = accessOf(node.left);
  return access && { ...access, node, value: node.right };
}

function writtenByCall(node: ts.CallExpression): SlotWrite | undefined {
  const name = lastName(node.expression);
  const [first, second, third] = node.arguments;
  if (/private(?:Field)?(?:Spec)?Set/i.test(name)) {
    const access = loweredPrivate(node);
    return access && third && { ...access, node, value: third };
  }
  if (DEFINES.test(name) && first && third) {
    const owner = classOf(first);
    return (
      owner && { slot: staticSlot(owner, lastName(second)), keys: [], node, value: describedValue(third) }
    );
  }
  const isKeyed = name === 'set' && second !== undefined;
  const receiver = (isKeyed || ADDS.test(name)) && first && methodCallOf(node)?.receiver;
  const access =
    receiver && (accessOf(receiver) ?? (isKeyed ? entryForOwnClass(methodCallOf(node)!) : undefined));
  if (!access) return undefined;
  if (!isKeyed) return { ...access, node, value: first, isListed: true };
  return {
    ...access,
    keys: isFixedKey(first) && classOf(first) ? access.keys : [...access.keys, first],
    node,
    value: second,
  };
}

function describedValue(argument: ts.Node): ts.Node {
  const descriptor = unwrap(argument);
  const properties = ts.isObjectLiteralExpression(descriptor) ? [...descriptor.properties] : [];
  return (
    properties.filter(ts.isPropertyAssignment).find(({ name }) => lastName(name) === 'value')?.initializer ??
    argument
  );
}
