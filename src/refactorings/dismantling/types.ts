import { isPromiseType, returnTypeOf } from '../../syntax/declarations';
import type { Subject } from '../../analysis/subject';
import { codeOf } from '../../patterns/parts/accessor';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { storedType, typeParametersOf } from '../writing/members';
import { typeText } from '../writing/type-text';

/** The instance's type, for a place that has no type parameters to name. */
export function looseType(subject: Subject): string {
  const loose = typeParametersOf(subject).map(() => 'any');
  return loose.length > 0 ? `${subject.self}<${loose.join(', ')}>` : subject.self;
}

/** The type that a singleton's callers get, once they have awaited it. */
export function givenType(subject: Subject, { accessor }: ExistingSingleton): string {
  const returned = accessor && returnTypeOf(codeOf(accessor));
  return (isPromiseType(returned) ? returned.typeArguments?.[0] : returned)?.getText() ?? looseType(subject);
}

/** The type under which a singleton keeps its instance. It may be an interface, so that a fake fits. */
export function keptType(subject: Subject, { store, holder }: ExistingSingleton): string {
  const { checker } = subject;
  const written = store.declaration?.type;
  if (!written || holder || typeParametersOf(subject).length > 0) return storedType(subject);
  const type = checker.getAwaitedType(checker.getNonNullableType(checker.getTypeFromTypeNode(written)));
  return (type && typeText(subject, type)) ?? storedType(subject);
}
