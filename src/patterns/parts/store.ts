import { staticMember, type ClassNode } from '../../syntax/classes';
import { variablesOf } from '../../syntax/declarations';
import { isAccess, isAssignment, unwrap, type Write } from '../../syntax/expressions';
import { isReference, referencesIn } from '../../syntax/references';
import { staticNameOf } from '../../syntax/self';
import { contains, findAll, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { accessOf } from '../syntax/accesses';
import { declarationOf, runnerOf } from '../syntax/bindings';
import { memberAround } from '../syntax/classes';
import { isCreation } from '../syntax/holdings';
import { functionAround, isNothing, lastName } from '../syntax/nodes';
import { originsOf } from '../syntax/origins';
import { fieldOf, type Slot } from '../syntax/slots';
import { writesTo, type SlotWrite } from '../syntax/writes';

export type Variable = ts.PropertyDeclaration | ts.VariableDeclaration;

/** A slot, with the nodes that a refactoring edits. */
export interface Store {
  slot: Slot;
  /** A `field` is a static of the class itself, and a `property` belongs to another class or to an object. */
  kind: 'field' | 'variable' | 'global' | 'property';
  name: string;
  declaration?: Variable;
  /** As an expression in a static method. */
  text: string;
  /** The expression by which the instance is put in, unless the declaration gives it. */
  target?: ts.Expression;
  /** The accessor's own variables that `text` needs. */
  locals: ts.VariableDeclaration[];
  /** The statements outside the accessor that give it its first value. */
  initializations: ts.Statement[];
  /** The fields that hold a global slot's key and its object. */
  supports: ts.ClassElement[];
  /** Whether a node of the class's file names it. */
  matches: (node: ts.Node) => boolean;
}

/** The place that a write fills, as the class sees it. */
export function storeOf(node: ClassNode, { slot, node: write }: Pick<SlotWrite, 'slot' | 'node'>): Store {
  const left = isAssignment(write) ? unwrap(write.left) : undefined;
  const target = left && accessOf(left)?.keys.length === 0 ? left : undefined;
  const path = target ? pathInside(slot, target) : '';
  const kind = kindOf(node, slot, path);
  const name = path ? lastName(target) : slot.name;
  const matches = (other: ts.Node) => {
    if (isReference(other) && !path) return other.text === name && namesVariable(other, slot);
    const isNamesake = isAccess(other) && (lastName(other) === name || slot.kind === 'global');
    const access = isNamesake ? accessOf(other) : undefined;
    return access?.slot === slot && access.keys.length === 0 && pathInside(slot, other) === path;
  };
  const isInStatic =
    memberAround(write)?.isStatic && functionAround(write) && runnerOf(write) !== runnerOf(node);
  const owner = kind === 'field' ? (node.name?.text ?? 'this') : holderNameOf(slot);
  const isWrittenOut = target && (kind !== 'field' || isInStatic);
  const method = target && functionAround(target);
  return {
    slot,
    kind,
    name,
    declaration: path ? undefined : declarationOfSlot(slot),
    text: isWrittenOut ? target.getText() : owner ? `${owner}.${name}` : name,
    target,
    locals: (target ? referencesIn(target) : [])
      .flatMap((reference) => declarationOf(reference) ?? [])
      .filter(ts.isVariableDeclaration)
      .filter((variable) => method && contains(method, variable)),
    initializations: writesTo(slot)
      .filter((first) => runnerOf(first.node) === runnerOf(node) && isFirstValue(first.value))
      .flatMap((first) => fillingStatement(first.node, matches) ?? []),
    supports: (target && kind === 'global' ? findAll(target, isAccess) : []).flatMap(
      (access) => staticMember(node, staticNameOf(node, access) ?? '') ?? [],
    ),
    matches,
  };
}

function kindOf(node: ClassNode, { kind, home }: Slot, path: string): Store['kind'] {
  if (kind === 'global') return kind;
  if (path) return 'property';
  if (kind === 'static' && home === node) return 'field';
  return kind === 'variable' && ts.isVariableDeclaration(home) ? kind : 'property';
}

/** The `.b` of `slot.b`: detection takes what lies inside a slot for the slot. */
function pathInside(slot: Slot, expression: ts.Node): string {
  const node = unwrap(expression);
  return isAccess(node) && accessOf(node.expression)?.slot === slot
    ? `${pathInside(slot, node.expression)}.${lastName(node)}`
    : '';
}

function namesVariable(name: ts.Identifier, slot: Slot): boolean {
  const declaration = declarationOf(name);
  return declaration !== undefined && declaration === declarationOfSlot(slot);
}

function declarationOfSlot(slot: Slot): Variable | undefined {
  const declared = [slot.home, fieldOf(slot), ...writesTo(slot).map(({ node }) => node)];
  return declared.find(
    (node): node is Variable => !!node && (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)),
  );
}

function holderNameOf({ kind, home }: Slot): string {
  return kind === 'static' ? lastName((home as ts.NamedDeclaration).name) : '';
}

function isFirstValue(value: ts.Node): boolean {
  return isNothing(value) || originsOf(value).some(({ node }) => isCreation(node));
}

/** The statement that a write of the store is, with the `if` around it that only asks whether the store is empty. */
export function fillingStatement(write: ts.Node, matches: Store['matches']): ts.Statement | undefined {
  const statement = write.parent;
  if (!isAssignment(write) || !matches(unwrap(write.left)) || !ts.isExpressionStatement(statement))
    return undefined;
  const guard = ts.isBlock(statement.parent) ? statement.parent.parent : statement.parent;
  const isGuard =
    ts.isIfStatement(guard) && !guard.elseStatement && subtreeOf(guard.expression).some(matches);
  return isGuard ? guard : statement;
}

/** The `store = …` or `delete store` that a statement consists of. */
export function writeIn(statement: ts.Node, store: Store): Write | undefined {
  if (!ts.isExpressionStatement(statement)) return undefined;
  const { expression } = statement;
  if (ts.isDeleteExpression(expression))
    return store.matches(unwrap(expression.expression)) ? expression : undefined;
  return isAssignment(expression) && store.matches(unwrap(expression.left)) ? expression : undefined;
}

/** Whether a method does nothing but write the store. */
export function onlyWrites(
  { body }: ts.MethodDeclaration | ts.SetAccessorDeclaration,
  store: Store,
): boolean {
  const isLookup = (statement: ts.Statement) =>
    variablesOf([statement]).some(({ name }) =>
      store.locals.some((local) => local.name.getText() === name.getText()),
    );
  const [only, ...more] = body?.statements.filter((statement) => !isLookup(statement)) ?? [];
  return only !== undefined && more.length === 0 && writeIn(only, store) !== undefined;
}
