import type { ClassNode } from '../../syntax/classes';
import { isAsync, isPromiseType, isStatic, returnTypeOf } from '../../syntax/declarations';
import { unwrap } from '../../syntax/expressions';
import { perNode } from '../../syntax/memoize';
import { contains, findAll, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { SingletonForm } from '../model';
import { parametersIn, runnerOf } from '../syntax/bindings';
import { calleeOf } from '../syntax/callees';
import { checksOf } from '../syntax/checks';
import { hasOpenConstructor } from '../syntax/class-traits';
import { classOf } from '../syntax/classes';
import { holdingsIn, isGuarded, readersOf, type Holding } from '../syntax/holdings';
import { functionAround, isNothing, isThisValue, type Func } from '../syntax/nodes';
import { originsOf, resultsOf } from '../syntax/origins';
import type { Slot } from '../syntax/slots';
import { writesTo } from '../syntax/writes';
import { canBeAccessor, codeOf, type Accessor } from './accessor';
import { sightingOf } from './sightings';
import { fillingStatement, onlyWrites, storeOf, type Store } from './store';

/** The nodes that make a class a singleton, sorted by what a refactoring does with them. */
export interface ExistingSingleton {
  form: SingletonForm;
  /** The static that hands it out. Without one, callers read the field or call the constructor. */
  accessor: Accessor | undefined;
  /** Undefined where the class only records `this`, and other code constructs it. */
  creation: ts.NewExpression | undefined;
  store: Store;
  /** The function that holds the creation, if the accessor or the store's initializer leaves it to one. */
  helper?: Func;
  /** What the store keeps where that is not the instance but a holder, as in `lazy(() => new X())`. */
  holder?: ts.Expression;
  /** The function that has to be called, as `init(settings)`, before there is an instance to give. */
  starter?: Func;
  /** `setInstance` and `resetInstance`, under any name: statics that do nothing but write the store. */
  seam: (ts.MethodDeclaration | ts.SetAccessorDeclaration)[];
  /** Set when nothing but the count of its `new` expressions tells it from a class with a default value. */
  maxConstructions?: number;
}

/** The editable parts of a class that the explorer lists as a singleton, if it keeps an instance of itself. */
export const existingSingletonOf = perNode((node: ClassNode): ExistingSingleton | undefined => {
  const { slot, keeper, handles, form, unstored, maxConstructions } = sightingOf(node, 'singleton') ?? {};
  if (!slot || keeper !== node || handles || unstored) return undefined;
  const holdings = holdingsIn(node.getSourceFile()).filter(
    (holding) => holding.slot === slot && holding.keys.length === 0,
  );
  const holding =
    holdings.find((made) => isMadeUpFront(node, made)) ?? holdings.find(isGuarded) ?? holdings[0];
  const write = holding ?? registrationOf(slot);
  if (!write) return undefined;

  const store = storeOf(node, write);
  const parts = holding ? madeAndKept(node, store, holding, holdings) : registered(node, store);
  const isPromised = form === 'async' || (parts.accessor && returnsPromise(codeOf(parts.accessor)));
  const isEager = holding && !holding.isDeferred && isMadeUpFront(node, holding);
  const seam = node.members
    .filter((member) => ts.isMethodDeclaration(member) || ts.isSetAccessor(member))
    .filter((member) => isStatic(member) && onlyWrites(member, store))
    .filter((member) => member !== parts.helper && member !== parts.starter);
  return {
    form: isPromised ? 'async' : isEager ? 'eager' : store.kind === 'global' ? 'global' : 'lazy',
    store,
    ...parts,
    seam,
    maxConstructions: hasOpenConstructor(node) ? maxConstructions : undefined,
  };
});

/** As `existingSingletonOf`, less a mere field that other files may show to be one value among many. */
export function evidentSingletonOf(node: ClassNode): ExistingSingleton | undefined {
  const singleton = existingSingletonOf(node);
  return singleton?.accessor || singleton?.maxConstructions === undefined ? singleton : undefined;
}

type Parts = Pick<ExistingSingleton, 'accessor' | 'creation' | 'helper' | 'holder' | 'starter'> & {
  store?: Store;
};

function isMadeUpFront(node: ClassNode, holding: Holding): boolean {
  return runnerOf(holding.node) === runnerOf(node);
}

/** The `instance = this`. */
function registrationOf(slot: Slot) {
  return writesTo(slot).find(({ value }) => originsOf(value).some(({ node }) => isThisValue(node)));
}

function madeAndKept(node: ClassNode, store: Store, holding: Holding, holdings: Holding[]): Parts {
  const { creation, isDeferred } = holding;
  const maker = functionAround(creation);
  const helperBeside = (user: ts.Node) => (maker && !contains(maker, user) ? maker : undefined);
  const holder = isDeferred ? (unwrap(holding.value) as ts.Expression) : undefined;
  const readers = readersIn(node, store.slot);
  const pure = readers.filter((reader) => onlyHandsOut(reader, store, holding));
  if (isMadeUpFront(node, holding))
    return { accessor: pure[0], creation, holder, helper: helperBeside(holding.node) };

  const makers = readers.filter((reader) => runs(codeOf(reader), holding.node));
  const getter = pure.find((reader) => !makers.includes(reader));
  const accessor = makers.find(
    (reader) => getsOrCreates(reader, store) || (!getter && reader === makers.at(-1)),
  );
  if (accessor) return { accessor, creation, holder, helper: helperBeside(codeOf(accessor).body!.parent) };

  // Each method that needs the instance may make it for itself.
  const onDemand = holdings.flatMap(
    (made) => (isGuarded(made) && fillingStatement(made.node, store.matches)) || [],
  );
  if (getter || onDemand.length < holdings.length || parametersIn(creation).length > 0)
    return { accessor: getter, creation, starter: functionAround(holding.node) };
  const initializations = [...store.initializations, ...onDemand];
  return { accessor: undefined, creation, store: { ...store, initializations } };
}

function registered(node: ClassNode, store: Store): Parts {
  const creationIn = (reader: Accessor) =>
    findAll(reader, ts.isNewExpression).find(({ expression }) => classOf(expression) === node);
  const readers = readersIn(node, store.slot);
  const accessor = readers.find(creationIn) ?? readers.find((reader) => onlyHandsOut(reader, store));
  return { accessor, creation: accessor && creationIn(accessor) };
}

function readersIn(node: ClassNode, slot: Slot): Accessor[] {
  const readers = readersOf(slot);
  return node.members.filter(canBeAccessor).filter((member) => readers.includes(codeOf(member)));
}

/** Whether it gives the instance and never anything else. A holder gives it by a call or a property. */
function onlyHandsOut(reader: Accessor, store: Store, holding?: Holding): boolean {
  return resultsOf(codeOf(reader)).every(
    ({ node, access }) =>
      store.matches(node) ||
      node === holding?.creation ||
      isNothing(node) ||
      (holding?.isDeferred && access?.slot === store.slot),
  );
}

/** Whether a function holds a node, or calls the function that does. */
function runs(func: Func, node: ts.Node): boolean {
  const callees = findAll(func, ts.isCallExpression).flatMap((call) => calleeOf(call) ?? []);
  return [func, ...callees].some((code) => contains(code, node));
}

/** An `init()` looks into the store too, but only to reject a second call. */
function getsOrCreates(reader: Accessor, { slot }: Store): boolean {
  const rejects = (check: ts.Node) => {
    const branch = ts.findAncestor(check, ts.isIfStatement)?.thenStatement;
    const steps = branch ? subtreeOf(branch) : [];
    return steps.some(ts.isThrowStatement) && !writesTo(slot).some(({ node }) => steps.includes(node));
  };
  return checksOf(slot).some(({ node }) => contains(reader, node) && !rejects(node));
}

function returnsPromise(code: Func): boolean {
  return isAsync(code) || isPromiseType(returnTypeOf(code));
}
