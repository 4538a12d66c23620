import type { ClassNode } from '../../syntax/classes';
import { declaredName, isStatic } from '../../syntax/declarations';
import { isAccess, isPlainAssignment, wrapped } from '../../syntax/expressions';
import { selfCreationsIn } from '../../syntax/self';
import { contains, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { resultsOf, type Accessor } from './accessor';
import { holderAround, withPassingCalls } from './creation';
import { creationsInFile } from './neighbours';
import type { SingletonParts } from './singleton';
import { fieldStore, storeAt, variableStore, type Store } from './store';

/** Eager singletons, and lazy ones whose holder is made up front. */
export function madeUpFront(node: ClassNode, accessors: Accessor[]): SingletonParts[] {
  return creationsInFile(node).flatMap((creation): SingletonParts[] => {
    const holder = holderAround(creation);
    const value = holder ?? withPassingCalls(creation);
    const store = runsWithDefinition(node, value) ? storeGiven(node, value) : undefined;
    if (!store) return [];
    const accessor = accessors.find((method) => handsOut(method, store, holder !== undefined));
    if (!accessor && (holder || store.kind !== 'field')) return [];
    return [{ form: holder ? 'lazy' : 'eager', accessor, creation, store, holder }];
  });
}

/** In a static field or block, or in a statement beside the class. */
function runsWithDefinition(node: ClassNode, value: ts.Node): boolean {
  const owner = ts.findAncestor(value, (part) => ts.isFunctionLike(part) || ts.isClassElement(part));
  if (owner?.parent === node) return isStatic(owner) && !ts.isFunctionLike(owner);
  return (!owner || contains(owner, node)) && statementOf(value).parent === statementOf(node).parent;
}

/** One method makes and stores the instance, and another only hands it out. */
export function startedByHand(node: ClassNode, methods: Accessor[]): SingletonParts[] {
  return methods.flatMap((starter) =>
    selfCreationsIn(node, starter).flatMap((creation): SingletonParts[] => {
      const isAssigned = isPlainAssignment(wrapped(creation).parent);
      const store = isAssigned ? storeGiven(node, creation) : undefined;
      const accessor =
        store && methods.find((method) => method !== starter && handsOut(method, store, false));
      return accessor ? [{ form: 'lazy', accessor, creation, store, starter }] : [];
    }),
  );
}

function storeGiven(node: ClassNode, value: ts.Expression): Store | undefined {
  const { parent } = wrapped(value);
  if (ts.isPropertyDeclaration(parent)) return fieldStore(node, declaredName(parent) ?? '');
  if (ts.isVariableDeclaration(parent))
    return contains(node, parent) ? undefined : variableStore(node, parent);
  const store = isPlainAssignment(parent) ? storeAt(node, parent.left) : undefined;
  return store?.kind === 'field' ? fieldStore(node, store.name!) : store;
}

/** Whether all that a method returns is the store or, as in `store()` and `store.value`, what a holder gives. */
function handsOut(accessor: Accessor, store: Store, isHeld: boolean): boolean {
  const isInstance = (value: ts.Expression) => {
    if (!isHeld) return store.matches(value);
    const read = ts.isCallExpression(value) ? value.expression : value;
    return store.matches(read) || (isAccess(read) && store.matches(read.expression));
  };
  const values = resultsOf(accessor);
  return values.length > 0 && values.every(isInstance);
}
