// Svelte's compiler takes `$state(…)` and `$derived(…)` only where a field is declared, and makes accessors of them.
import { constructorOf, type ClassNode } from '../../../syntax/classes';
import { refuse } from '../../../syntax/notes';
import { pathOf } from '../../../syntax/parse';
import { findAll } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';

type Rune = 'state' | 'derived' | 'effect';

export function runeOf(value: ts.Node | undefined): Rune | undefined {
  if (!value || !ts.isCallExpression(value) || !/\.svelte(?:\.[^/]*)?$/.test(pathOf(value))) return undefined;
  const callee = value.expression.getText();
  return /^\$(state(?=$|\.raw$)|derived|effect(?!\.tracking|\.pending))\b/.exec(callee)?.[1] as
    Rune | undefined;
}

/** A rune in the constructor would have to move to `initialize`. */
export function refuseRunesInConstructor(node: ClassNode, name: string): void {
  const constructor = constructorOf(node);
  const [call] = constructor
    ? findAll(constructor, ts.isCallExpression).filter(
        (inner) => runeOf(inner) && (runeOf(inner) === 'effect' || !ts.isVariableDeclaration(inner.parent)),
      )
    : [];
  if (!call) return;
  const rune = call.expression.getText();
  const message =
    runeOf(call) === 'effect'
      ? `Each reuse of ${name} would start this ${rune} again, beside the old one. Move it to where ${name} is used first.`
      : `Svelte allows this ${rune} only in the constructor, which a reused ${name} does not run. Declare it as a field, and assign its value here.`;
  refuse(call, 'reactive-class', message);
}
