// register(key, entry) fills a table. A factory makes something from the entry; a locator hands the entry out.
import { ts } from '../../source/typescript';
import { offsetsIn } from '../filter/sketch';
import type { Form, Sighting } from '../sighting';
import { functionName } from '../syntax/class-traits';
import { nameOf } from '../syntax/classes';
import { lastName, returnsOf, type Func } from '../syntax/nodes';
import { resultsOf } from '../syntax/origins';
import { holderOf, isEntryOf, lookUpsOf, registrationsIn, type Registration } from '../syntax/registries';

// A table of commands or of settings has the same structure, so what is in it has to be said somewhere.
const PRODUCES = /creat|factor|make|build|construct|instantiate|ctor|product/i;
const SERVES = /service|locator|dependenc/i;

const STORES_PARAMETER = /\.set\([\w$.]+, *[\w$]+(?: as [^()]*)?\)|\[[\w$.]+\] = [\w$]+\s*[;\n}]/g;
const REGISTERS = /(?:regist|provide|add|set|bind|define)\w*\s*(?:<[^()]*>)?\([^;]*$/i;

export const registry: Form = {
  clues: (sketch) =>
    offsetsIn(sketch, STORES_PARAMETER).filter((offset) => {
      const { text } = sketch;
      const before = text.slice(Math.max(0, offset - 400), offset);
      const near = text.slice(Math.max(0, offset - 40), offset + 60);
      const isWorded =
        PRODUCES.test(near) ||
        /services|locator|dependenc|token|class|type/i.test(near) ||
        /class \w*(?:Factory|Locator|Services)\b/.test(text.slice(Math.max(0, offset - 3000), offset));
      return (
        isWorded &&
        before
          .split('{')
          .slice(0, -1)
          .some((part) => REGISTERS.test(part))
      );
    }),
  find: (file) => registrationsIn(file).flatMap(sight),
};

function sight(registration: Registration): Sighting[] {
  const { slot, register, value } = registration;
  if (!ts.isIdentifier(value) && !ts.isAsExpression(value)) return [];
  const lookUps = lookUpsOf(registration);
  const words = (func: Func) =>
    [slot.name, nameOf(holderOf(func, slot)), functionName(func), lastName(value)].join(' ');
  const maker = lookUps.find((func) =>
    resultsOf(func).some(
      ({ node }) =>
        ts.isCallOrNewExpression(node) &&
        isEntryOf(slot, node.expression) &&
        !ts.isPropertyAccessExpression(node.expression) &&
        (ts.isNewExpression(node) || PRODUCES.test(words(func))),
    ),
  );
  if (maker) return [{ pattern: 'factory', form: 'registry', declaration: holderOf(maker, slot) }];
  const finder = lookUps.find((func) => {
    const handsOut =
      returnsOf(func).length > 0 && resultsOf(func).every(({ access }) => access?.slot === slot);
    const isTyped =
      func.typeParameters !== undefined &&
      register.typeParameters !== undefined &&
      /token/i.test(func.parameters[0]!.getText());
    return handsOut && (isTyped || SERVES.test(words(func)));
  });
  return finder ? [{ pattern: 'locator', form: 'registry', declaration: holderOf(finder, slot) }] : [];
}
