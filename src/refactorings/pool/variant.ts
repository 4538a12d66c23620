import type { ts } from '../../syntax/typescript';
import type { Parameter } from '../construction/parameters';
import type { Block } from '../writing/class-body';
import { hiddenName } from '../writing/member-names';
import { instanceType, method } from '../writing/members';
import type { Subject } from '../../analysis/subject';
import { filesThatMayUseStructurally } from './structural-uses';
import { allows } from '../../project/toolchain';

/** The ways in which a pooled class gives up some of its looks to compile. */
export interface Variant {
  /** Adds no private instance member, which would keep object literals from standing in for the class. */
  structural: boolean;
  /** Spells out types that the compiler inferred from the constructor, and keeps assignments from narrowing. */
  explicit: boolean;
  /** The files whose compile shows whether the variant will do. */
  alsoCheck: ts.SourceFile[];
}

/** Best first. */
export function variantsOf(subject: Subject): Variant[] {
  const both = (structural: boolean, alsoCheck: ts.SourceFile[]) =>
    [false, true].map((explicit) => ({ structural, explicit, alsoCheck }));
  const structuralUsers = filesThatMayUseStructurally(subject);
  // JavaScript has no structural form.
  if (subject.style.javascript) return both(false, structuralUsers ?? [...subject.traced.mentions.keys()]);
  return [...(structuralUsers ? both(false, structuralUsers) : []), ...both(true, [])];
}

/** A private method that works on one instance. In the structural variant it is a static that takes `this`. */
export interface Helper {
  name: string;
  /** An expression for the function. */
  reference(receiver: string): string;
  call(receiver: string, args?: string): string;
  write(body: string[], parameters?: Parameter[]): Block;
}

export function helperNamed(subject: Subject, { structural }: Variant, wish: string): Helper {
  const name = hiddenName(subject, wish, structural ? 'static' : 'instance');
  const shape = structural ? { takesThis: true, generic: true } : { instance: true };
  const typeArguments = typeArgumentsOf(subject);
  // `call` would forget the type parameters, so they are given first.
  const instantiation = allows(subject, 'instantiationExpressions') ? typeArguments : ' as Function';
  const staticReference = typeArguments
    ? `(${subject.self}.${name}${instantiation})`
    : `${subject.self}.${name}`;
  return {
    name,
    reference: (receiver) => (structural ? staticReference : `${receiver}.${name}`),
    call: (receiver, args = '') =>
      structural
        ? `${staticReference}.call(${receiver}${args && `, ${args}`})`
        : `${receiver}.${name}(${args})`,
    write: (body, parameters) =>
      method(subject, { name, hidden: true, returns: 'void', parameters, body, ...shape }),
  };
}

/** `<T>`, to pass the class's type parameters on in a call. */
export function typeArgumentsOf(subject: Subject): string {
  return subject.style.javascript ? '' : instanceType(subject).slice(subject.self.length);
}
