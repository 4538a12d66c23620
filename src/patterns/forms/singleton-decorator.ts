// function once(Base) { let instance; return class extends Base { constructor() { return (instance ??= new Base()); } }; }
import { baseOf } from '../../syntax/classes';
import { returnsOf } from '../../syntax/declarations';
import { unwrap } from '../../syntax/expressions';
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { declarationOf } from '../syntax/bindings';
import { checksOf } from '../syntax/checks';
import { memberAround } from '../syntax/classes';
import { allIn, callTaking, functionAround, isFunc, isThisValue, lastName } from '../syntax/nodes';
import { originsOf } from '../syntax/origins';
import { writesIn } from '../syntax/writes';

/** It lists nothing itself: the classes that it decorates are the singletons. */
export const singletonDecorator: Form = {
  find(file) {
    const wrapsClass = allIn(file, ts.isClassLike).some(functionAround) || /\bProxy\b/.test(file.text);
    return (wrapsClass ? writesIn(file) : []).flatMap(({ slot, value, keys }): Sighting[] => {
      const given =
        checksOf(slot).length > 0
          ? originsOf(value)
              .map(({ node }) => classMadeBy(node))
              .find(Boolean)
          : undefined;
      const parameter = given && declarationOf(given);
      if (!parameter || !ts.isParameter(parameter) || !isFunc(parameter.parent)) return [];
      // The class, or its name, is the only key that gives one instance a class.
      if (keys.some((key) => !key.getText().startsWith(lastName(given)))) return [];
      const decorator = parameter.parent;
      const outer = functionAround(decorator);
      const template =
        outer && returnsOf(outer).some((result) => unwrap(result) === decorator) ? outer : decorator;
      return [{ pattern: 'singleton', form: 'constructor', template }];
    });
  },
};

/** What names the wrapped class, for the `this` or the `new` of a subclass, or for what a proxy's trap constructs. */
function classMadeBy(node: ts.Node): ts.Node | undefined {
  const isConstruction =
    ts.isNewExpression(node) || (ts.isCallExpression(node) && lastName(node.expression) === 'construct');
  if (!isConstruction && !isThisValue(node)) return undefined;
  const member = memberAround(node);
  if (member?.isConstructor && ts.isClassLike(member.owner)) return baseOf(member.owner);
  const handler = ts.findAncestor(node, ts.isObjectLiteralExpression);
  const proxy =
    isConstruction &&
    handler?.properties.some(({ name }) => lastName(name) === 'construct') &&
    callTaking(handler);
  return proxy ? proxy.arguments?.[0] : undefined;
}
