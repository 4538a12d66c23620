import { memoize } from '../../syntax/memoize';
import { constructorOf, visibilityOf, type ClassNode } from '../../syntax/classes';
import { declaredName, isStatic } from '../../syntax/declarations';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { canBeAccessor, type Accessor } from './accessor';
import { madeOnRequest } from './made-on-request';
import { madeUpFront, startedByHand } from './made-up-front';
import { creationsInFile } from './neighbours';
import { onlyWrites, type Store } from './store';
import type { SingletonForm } from '../model';

/** The parts of a singleton, generated or hand-written, as its own file's syntax shows them. */
export interface ExistingSingleton {
  form: SingletonForm;
  /** The static that hands it out. Without one, callers read the field. */
  accessor: Accessor | undefined;
  creation: ts.NewExpression;
  store: Store;
  /** The static method that holds the creation, if the accessor leaves it to one. */
  helper?: ts.MethodDeclaration;
  /** What the store keeps where that is not the instance but a holder, as in `lazy(() => new X())`. */
  holder?: ts.Expression;
  /** The static method that has to be called, as `init(settings)`, before the accessor has anything to give. */
  starter?: Accessor;
  /** `setInstance` and `resetInstance`, under any name: statics that do nothing but write the store. */
  seam: (ts.MethodDeclaration | ts.SetAccessorDeclaration)[];
}

export type SingletonParts = Omit<ExistingSingleton, 'seam'>;

export const existingSingletonOf = memoize(findSingleton, new WeakMap());

function findSingleton(node: ClassNode): ExistingSingleton | undefined {
  const statics = node.members.filter(isStatic);
  const accessors = statics.filter(canBeAccessor);
  const setters = statics.filter((member) => ts.isMethodDeclaration(member) || ts.isSetAccessor(member));
  const made = [
    ...accessors.flatMap((accessor) => madeOnRequest(node, accessor) ?? []),
    ...madeUpFront(node, accessors),
  ];
  const candidates = (made.length > 0 ? made : startedByHand(node, accessors)).map((found) => ({
    ...found,
    seam: setters.filter((setter) => onlyWrites(setter, found.store)),
  }));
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
  if (creationsInFile(node).some(isAnother)) return false;
  const constructor = constructorOf(node);
  const isClosed = constructor !== undefined && visibilityOf(constructor) !== 'public';
  const isMadeOfLiterals = creation.arguments?.some(ts.isLiteralExpression) === true;
  return isClosed || (accessor !== undefined && !isMadeOfLiterals);
}
