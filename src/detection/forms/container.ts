// A container of one's own: it keeps factories by key, and keeps the product of those that are registered as singletons.
import { contains } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { keyedStoresIn, offsetsIn } from '../filter/sketch';
import type { Form, Sighting } from '../sighting';
import { functionName } from '../syntax/class-traits';
import { allIn, descendants, isStore } from '../syntax/nodes';
import { holderOf, lookUpsOf, registrationsIn, type Registration } from '../syntax/registries';

/** A method, option or field that names the lifetime, as opposed to a call of one. */
const LIFETIME =
  /ingletons?\b(?<=\b(?:register|add|bind|as|is)?[sS]ingletons?)(?:<.*>)?(?:\(.*\{|[?:,) ](?!\w))/g;
const SINGLETON = /^[_#]?(?:register|add|bind|as|is)?singletons?$/i;

export const container: Form = {
  clues: (sketch) =>
    keyedStoresIn(sketch).length > 0
      ? [...offsetsIn(sketch, LIFETIME), ...offsetsIn(sketch, /singleton['"]/g).map((offset) => offset - 2)]
      : [],
  find: (file) => registrationsIn(file).flatMap(sight),
};

function sight(registration: Registration): Sighting[] {
  const holder = holderOf(registration.register, registration.slot);
  const words = descendants(holder).flatMap((node) =>
    ts.isIdentifier(node) || ts.isStringLiteral(node) ? [node.text] : [],
  );
  if (
    !words.some((word) => SINGLETON.test(word)) ||
    !/regist|bind|add|provide|singleton|set/i.test(functionName(registration.register))
  )
    return [];
  if (!lookUpsOf(registration).some((func) => /resolve|get|make|inject/i.test(functionName(func)))) return [];
  const file = holder.getSourceFile();
  const keepsProduct =
    allIn(file, ts.isBinaryExpression).some(
      (node) =>
        isStore(node) &&
        contains(holder, node) &&
        descendants(node.right).some(ts.isCallOrNewExpression) &&
        !ts.isConstructorDeclaration(node.parent.parent.parent),
    ) || registrationsIn(file).some(({ slot, node }) => slot !== registration.slot && contains(holder, node));
  return keepsProduct ? [{ pattern: 'singleton', form: 'di', declaration: holder, allowsNew: true }] : [];
}
