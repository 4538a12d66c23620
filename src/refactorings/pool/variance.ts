import { hasWord } from '../../syntax/names';
import { ts } from '../../syntax/typescript';
import { instanceSideOf } from '../writing/member-names';
import type { Subject } from '../../analysis/subject';
import { staticSideOf } from '../../analysis/static-side';

/**
 * Whether a method with the constructor's parameters may keep a `Box<Dog>` from being a `Box<Animal>`: the compiler
 * compares methods, even private ones, but not constructors. A parameter that is kept in a field is compared already,
 * unless it is a function, which a field and a method compare in opposite directions.
 */
export function mayChangeVariance(subject: Subject): boolean {
  const { checker } = subject;
  const typeOf = (symbol: ts.Symbol) => checker.getNonNullableType(checker.getTypeOfSymbol(symbol));
  return staticSideOf(subject)
    .getConstructSignatures()
    .some(({ typeParameters = [], parameters }) =>
      parameters.map(typeOf).some((type) => {
        const text = checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
        if (!typeParameters.some(({ symbol }) => hasWord(text, symbol.name))) return false;
        const isKept = instanceSideOf(subject).getProperties().map(typeOf).includes(type);
        return !isKept || type.getCallSignatures().length > 0;
      }),
    );
}
