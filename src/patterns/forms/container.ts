// A container of one's own: it keeps factories by key, and keeps the product of those that are registered as singletons.
import { contains, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { functionName } from '../syntax/class-traits';
import { perNode } from '../../syntax/memoize';
import { allIn, isStore } from '../syntax/nodes';
import { holderOf, lookUpsOf, registrationsIn, type Registration } from '../syntax/registries';

const SINGLETON = /^[_#]?(?:register|add|bind|as|is)?singletons?$/i;

export const container: Form = {
  find: (file) => registrationsIn(file).flatMap(sight),
};

const namesLifetime = perNode((holder: ts.Node) =>
  subtreeOf(holder).some(
    (node) => (ts.isIdentifier(node) || ts.isStringLiteral(node)) && SINGLETON.test(node.text),
  ),
);

function sight(registration: Registration): Sighting[] {
  const holder = holderOf(registration.register, registration.slot);
  if (
    !/regist|bind|add|provide|singleton|set/i.test(functionName(registration.register)) ||
    !namesLifetime(holder)
  )
    return [];
  if (!lookUpsOf(registration).some((func) => /resolve|get|make|inject/i.test(functionName(func)))) return [];
  const file = holder.getSourceFile();
  const keepsProduct =
    allIn(file, ts.isBinaryExpression).some(
      (node) =>
        isStore(node) &&
        contains(holder, node) &&
        subtreeOf(node.right).some(ts.isCallOrNewExpression) &&
        !ts.isConstructorDeclaration(node.parent.parent.parent),
    ) || registrationsIn(file).some(({ slot, node }) => slot !== registration.slot && contains(holder, node));
  return keepsProduct ? [{ pattern: 'singleton', form: 'di', declaration: holder, allowsNew: true }] : [];
}
