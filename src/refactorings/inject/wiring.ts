import { constructorOf } from '../../syntax/classes';
import { ts } from '../../syntax/typescript';
import { inheritedParametersOf } from './forwarding';
import { parametersOf } from './lists';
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
  const injected = injectedParameterOf(user);
  if (injected) return parameters.indexOf(injected);
  const isNeeded = ({ questionToken, initializer, dotDotDotToken }: ts.ParameterDeclaration) =>
    !(questionToken ?? initializer ?? dotDotDotToken);
  return isRequired ? parameters.findLastIndex(isNeeded) + 1 : parameters.length;
}

/** Whether a call passes the instance already, to a parameter that has it as its default. */
export function passesAlready(user: User, call: Call): boolean {
  const injected = injectedParameterOf(user);
  return !!injected && (call.arguments?.length ?? 0) > parametersOf(signatureOf(user.node)).indexOf(injected);
}
