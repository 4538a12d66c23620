import { constructorOf, staticMember, visibilityOf, type ClassNode } from '../../source/classes';
import {
  contains,
  declaredName,
  findAll,
  isAccess,
  isAssignment,
  isStatic,
  isThis,
  unwrap,
  wrapped,
} from '../../source/syntax';
import { ts } from '../../source/typescript';
import type { SingletonForm } from '../model';
import { carriersOf, holderAround, valueAround } from './plumbing/creation';
import { definingCode, fieldStore, onlyWrites, storeAt, variableStore, type Store } from './plumbing/store';
import {
  creationsIn,
  isAsync,
  isOutsideFunctions,
  isPlainAssignment,
  isPromiseType,
  returnedBy,
  returnTypeOf,
  siblingsOf,
  statementOf,
  staticNameOf,
  variablesOf,
  writeTo,
} from './plumbing/syntax';

export type Accessor = ts.MethodDeclaration | ts.GetAccessorDeclaration;

/** The parts of a singleton, generated or hand-written, as its own file's syntax shows them. */
export interface ExistingSingleton {
  form: SingletonForm;
  /** The static method or getter that hands it out. Without one, callers read the field. */
  accessor: Accessor | undefined;
  creation: ts.NewExpression;
  store: Store;
  /** The static method that holds the creation, if the accessor leaves it to one. */
  helper?: ts.MethodDeclaration;
  /** What the store keeps where that is not the instance but a holder, as in `lazy(() => new X())`. */
  holder?: ts.Expression;
  /** `setInstance` and `resetInstance`, under any name: statics that do nothing but write the store. */
  seam: (ts.MethodDeclaration | ts.SetAccessorDeclaration)[];
}

type Candidate = Omit<ExistingSingleton, 'seam'>;

export function existingSingletonOf(node: ClassNode): ExistingSingleton | undefined {
  const statics = node.members.filter(isStatic);
  const accessors = statics
    .filter((member) => ts.isMethodDeclaration(member) || ts.isGetAccessor(member))
    .filter(({ body }) => body);
  const setters = statics.filter((member) => ts.isMethodDeclaration(member) || ts.isSetAccessor(member));
  const candidates = [
    ...accessors.flatMap((accessor) => madeOnRequest(node, accessor) ?? []),
    ...madeUpFront(node, accessors),
  ].map((found) => ({ ...found, seam: setters.filter((setter) => onlyWrites(setter, found.store)) }));
  const meant = candidates.filter((candidate) => isMeantAsSingleton(node, candidate));
  // Two stores, such as `leftInstance` and `rightInstance`, make a set of constants.
  return meant.every(({ store }) => store.name === meant[0]?.store.name) ? meant[0] : undefined;
}

/** A constant of the class's own type, such as `Vector.ZERO`, has the same shape as a singleton. */
function isMeantAsSingleton(
  node: ClassNode,
  { accessor, creation, store, seam }: ExistingSingleton,
): boolean {
  const names = [accessor && declaredName(accessor), store.name];
  if (names.some((name) => /instance|singleton|shared/i.test(name ?? ''))) return true;
  const isAnother = (other: ts.Node) => other !== creation && !seam.some((member) => contains(member, other));
  if (creationsIn(node, node.getSourceFile()).some(isAnother)) return false;
  const constructor = constructorOf(node);
  const isClosed = constructor !== undefined && visibilityOf(constructor) !== 'public';
  const isMadeOfLiterals = creation.arguments?.some(ts.isLiteralExpression) === true;
  return isClosed || (accessor !== undefined && !isMadeOfLiterals);
}

/** Eager singletons, and lazy ones whose holder is made up front. */
function madeUpFront(node: ClassNode, accessors: Accessor[]): Candidate[] {
  const code = [
    ...node.members.filter(ts.isPropertyDeclaration).filter(isStatic),
    ...definingCode(node),
    ...variablesOf(siblingsOf(statementOf(node))).filter((variable) => !contains(variable, node)),
  ];
  return code.flatMap((site) =>
    creationsIn(node, site).flatMap((creation): Candidate[] => {
      const holder = holderAround(creation);
      const value = holder ?? valueAround(creation);
      const store = contains(site, ts.findAncestor(value, ts.isFunctionLike) ?? node.parent)
        ? undefined
        : storeGiven(node, value);
      if (!store) return [];
      const accessor = accessors.find((method) => handsOut(method, store, holder !== undefined));
      if (!accessor && (holder || store.kind !== 'field')) return [];
      return [{ form: holder ? 'lazy' : 'eager', accessor, creation, store, holder }];
    }),
  );
}

function storeGiven(node: ClassNode, value: ts.Expression): Store | undefined {
  const { parent } = wrapped(value);
  if (ts.isPropertyDeclaration(parent)) return fieldStore(node, declaredName(parent) ?? '');
  if (ts.isVariableDeclaration(parent))
    return ts.findAncestor(parent, ts.isClassLike) === node ? undefined : variableStore(node, parent);
  const store = isPlainAssignment(parent) ? storeAt(node, parent.left) : undefined;
  return store?.kind === 'field' ? fieldStore(node, store.name!) : store;
}

/** Whether all that a method returns is the store or, as in `store()` and `store.value`, what a holder gives. */
function handsOut({ body }: Accessor, store: Store, isHeld: boolean): boolean {
  const isInstance = (value: ts.Expression) => {
    if (!isHeld) return store.matches(value);
    const read = ts.isCallExpression(value) ? value.expression : value;
    return store.matches(read) || (isAccess(read) && store.matches(read.expression));
  };
  const values = returnedBy(body!);
  return values.length > 0 && values.every(isInstance);
}

function madeOnRequest(node: ClassNode, accessor: Accessor): Candidate | undefined {
  const body = accessor.body!;
  const calls = findAll(body, ts.isCallExpression);
  const calleeOf = (call: ts.CallExpression) => staticMember(node, staticNameOf(node, call.expression) ?? '');
  const [direct, ...others] = creationsIn(node, body);
  const source = direct ?? calls.find((call) => makesOne(node, calleeOf(call)));
  if (!source || others.length > 0 || returnedBy(body).length === 0) return undefined;
  const helper = ts.isCallExpression(source) ? (calleeOf(source) as ts.MethodDeclaration) : undefined;

  const { carries } = carriersOf(body, source);
  const storing = [
    ...findAll(body, isAssignment, isOutsideFunctions).filter(({ right }) => carries(right)),
    ...selfRegistrations(node),
  ];
  const store = storing
    .flatMap(({ left }) => storeAt(node, left) ?? [])
    .find((candidate) => isTestedFirst(accessor, candidate, source));
  if (!store) return undefined;
  const creation = direct ?? creationsIn(node, helper!)[0]!;
  const isAwaited = [accessor, helper].some((method) => method && returnsPromise(method));
  const isChained = storing.some(({ right }) => findAll(right, isThen).length > 0);
  const syncForm = store.kind === 'global' ? 'global' : 'lazy';
  return { form: isAwaited || isChained ? 'async' : syncForm, accessor, creation, store, helper };
}

function makesOne(node: ClassNode, member: ts.ClassElement | undefined): boolean {
  return member !== undefined && ts.isMethodDeclaration(member) && creationsIn(node, member).length === 1;
}

/** The constructor's `instance = this`. */
function selfRegistrations(node: ClassNode): ts.BinaryExpression[] {
  const body = constructorOf(node)?.body;
  return body
    ? findAll(body, isAssignment, isOutsideFunctions).filter(({ right }) => isThis(unwrap(right)))
    : [];
}

/** A method that stores without looking first only remembers the last object that it made. */
function isTestedFirst(accessor: Accessor, store: Store, source: ts.Node): boolean {
  return findAll(accessor.body!, store.matches).some((use) => {
    const write = writeTo(use);
    return use.pos < source.pos && !(write && isPlainAssignment(write));
  });
}

function returnsPromise(method: Accessor): boolean {
  return isAsync(method) || isPromiseType(returnTypeOf(method));
}

function isThen(node: ts.Node): boolean {
  return ts.isPropertyAccessExpression(node) && node.name.text === 'then';
}
