import { constructorOf } from '../../syntax/classes';
import { ts } from '../../syntax/typescript';
import { inheritedParametersOf } from './forwarding';
import { isPlaceholder, parametersOf } from './lists';
import type { Receiver } from './receivers';
import type { Call, ReferenceIndex } from './references';
import { injectedParameterOf, signatureOf, type User } from './users';

/** What the two wirings write differently. */
export interface Wiring {
  /** Callers must pass the instance. */
  isRequired: boolean;
  /** The instance's type, as a receiver's file can name it. */
  typeIn(receiver: Receiver): string;
  /** The parameter's default, unless it is required. */
  defaultIn(receiver: Receiver): string | undefined;
}

/** Which argument gives a user the instance. A required one has to come before the optional ones. */
export function positionIn(index: ReferenceIndex, user: User & { base?: User }, isRequired: boolean): number {
  const { node, base } = user;
  if (ts.isClassLike(node) && !constructorOf(node)) {
    if (base) return positionIn(index, base, isRequired);
    const inherited = inheritedParametersOf(index, node) ?? [];
    return inherited.filter(({ isOptional }) => !isRequired || !isOptional).length;
  }
  const parameters = parametersOf(signatureOf(node));
  const last = declaredPositionIn(user) ?? parameters.length;
  const isNeeded = ({ questionToken, initializer, dotDotDotToken }: ts.ParameterDeclaration) =>
    !(questionToken ?? initializer ?? dotDotDotToken);
  return isRequired ? parameters.slice(0, last).findLastIndex(isNeeded) + 1 : last;
}

/** Where the parameter stands that has the instance as its default already. */
export function declaredPositionIn(user: User): number | undefined {
  const injected = injectedParameterOf(user);
  return injected && parametersOf(signatureOf(user.node)).indexOf(injected);
}

/** What a call gives that parameter. */
export function argumentFor(user: User, call: Call): ts.Expression | undefined {
  return call.arguments?.[declaredPositionIn(user) ?? -1];
}

export function passesAlready(user: User, call: Call): boolean {
  const argument = argumentFor(user, call);
  return !!argument && !isPlaceholder(argument);
}
