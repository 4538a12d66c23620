// register(key, entry) fills a table. A factory makes something from the entry; a locator hands the entry out.
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { functionName } from '../syntax/class-traits';
import { nameOf } from '../syntax/classes';
import { returnsOf } from '../../syntax/declarations';
import { lastName, type Func } from '../syntax/nodes';
import { resultsOf } from '../syntax/origins';
import { holderOf, isEntryOf, lookUpsOf, registrationsIn, type Registration } from '../syntax/registries';

// A table of commands or of settings has the same structure, so what is in it has to be said somewhere.
const PRODUCES = /creat|factor|make|build|construct|instantiate|ctor|product/i;
const SERVES =
  /locator|dependencies|services|(?:^| )(?:get)?service(?: |$|collection|registry|provider|container|manager)/i;

export const registry: Form = {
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
