// A container owns the lifetime: a decorator on the class, or a registration that names it.
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { declarationOf, valuesOf } from '../syntax/bindings';
import { functionOf } from '../syntax/callees';
import { referenceOf } from '../syntax/exports';
import { isCreation } from '../syntax/holdings';
import { unwrap } from '../../syntax/expressions';
import { allIn, callTaking, lastName, methodCallOf } from '../syntax/nodes';
import { optionOf } from '../syntax/options';
import { resultsOf } from '../syntax/origins';

export const di: Form = {
  find(file) {
    const decorated = allIn(file, ts.isDecorator).filter(
      (node) => ts.isClassLike(node.parent) && marksSingleton(node.expression),
    );
    return [
      ...decorated.map(({ parent }) => parent),
      ...allIn(file, ts.isCallExpression).flatMap(registeredBy).flatMap(eachOf),
    ].map((product): Sighting =>
      // A class that several factories construct has an instance for each.
      isCreation(product)
        ? { pattern: 'singleton', form: 'di', classReference: product.expression, maxConstructions: 1 }
        : { pattern: 'singleton', form: 'di', classReference: product },
    );
  },
};

function marksSingleton(decorator: ts.Node): boolean {
  const call = unwrap(decorator);
  const callee = ts.isCallExpression(call) ? lastOperand(call.expression) : call;
  const reference = referenceOf(callee);
  const name = reference?.names.at(-1) ?? lastName(callee);
  const args = ts.isCallExpression(call) ? call.arguments : [];
  if (/^(?:provide)?singleton$/i.test(name)) return true;
  if (name === 'injectable') return args.some((argument) => /Singleton/.test(argument.getText()));
  if (name !== 'Injectable') return false;
  const [options] = args;
  if (!reference?.specifier?.startsWith('@nestjs/')) return options !== undefined && providesInRoot(options);
  const scope = options && optionOf(options, 'scope');
  return !scope || /^(?:DEFAULT|undefined)$/.test(lastName(scope));
}

function lastOperand(expression: ts.Node): ts.Node {
  const node = unwrap(expression);
  return ts.isBinaryExpression(node) ? node.right : node;
}

function providesInRoot(options: ts.Node): boolean {
  const injector = optionOf(options, 'providedIn');
  return (
    injector !== undefined && ts.isStringLiteralLike(injector) && /^(?:root|platform)$/.test(injector.text)
  );
}

/** The classes that a call registers as singletons. */
function registeredBy(call: ts.CallExpression): ts.Node[] {
  const name = lastName(call.expression);
  const [first, second] = call.arguments;
  if (/^(?:inSingletonScope|singleton)$/.test(name) && !first) return boundBy(methodCallOf(call)?.receiver);
  if (/^(?:register|add|bind)?singleton$/i.test(name) && first) return productsOf(second ?? first);
  // What decorators compile to.
  if (/^_*(?:ts_)?decorate(?:Class)?$/.test(name) && first && second && ts.isArrayLiteralExpression(first))
    return call.arguments.length === 2 && first.elements.some(marksSingleton) ? [second] : [];
  if (/^\u0275\u0275(?:defineInjectable|ngDeclareInjectable)$/.test(name) && first && providesInRoot(first))
    return propertyOf(first, /^(?:token|type)$/);
  // tsyringe's `register(token, { useClass }, { lifecycle })` and Awilix's `asClass(A, { lifetime })`.
  const last = call.arguments.at(-1);
  if (
    !last ||
    !propertyOf(last, /^(?:lifecycle|lifetime)$/).some((value) => /^singleton$/i.test(lastName(value)))
  )
    return [];
  return name === 'asClass' ? [first!] : second ? [propertyOf(second, /^useClass$/)[0] ?? second] : [];
}

/** `bind(A).toSelf()`, `bind(token).to(A)`, `bind(token).toDynamicValue(() => new A())`, `asClass(A)`. */
function boundBy(binding: ts.Node | undefined): ts.Node[] {
  if (!binding || !ts.isCallExpression(binding)) return [];
  const [argument] = binding.arguments;
  const name = lastName(binding.expression);
  if (name !== 'toSelf')
    return argument && /^(?:to|toDynamicValue|toResolvedValue|asClass|asFunction)$/.test(name)
      ? productsOf(argument)
      : [];
  const bind = methodCallOf(binding)?.receiver;
  return bind && ts.isCallExpression(bind) ? bind.arguments.slice(0, 1) : [];
}

/** A class, the `new` in a factory, or the class in a descriptor such as `new Descriptor(A)`. */
function productsOf(argument: ts.Node): ts.Node[] {
  const node = unwrap(argument);
  if (ts.isNewExpression(node))
    return /Descriptor/.test(lastName(node.expression)) ? (node.arguments?.slice(0, 1) ?? []) : [];
  const factory = ts.isArrowFunction(node) || ts.isFunctionExpression(node) ? functionOf(node) : undefined;
  return factory
    ? resultsOf(factory).flatMap((origin) => (isCreation(origin.node) ? [origin.node] : []))
    : [node];
}

function propertyOf(literal: ts.Node, name: RegExp): ts.Node[] {
  const properties = ts.isObjectLiteralExpression(literal) ? [...literal.properties] : [];
  return properties
    .filter(ts.isPropertyAssignment)
    .filter((property) => name.test(lastName(property.name)))
    .map(({ initializer }) => initializer);
}

/** The classes that the variable of `for (const type of [A, B])` or `[A, B].forEach((type) => …)` runs through. */
function eachOf(product: ts.Node): readonly ts.Node[] {
  const variable = declarationOf(product);
  const loop = variable && (ts.isParameter(variable) ? callTaking(variable.parent) : variable.parent?.parent);
  const source = loop && (ts.isForOfStatement(loop) ? loop.expression : methodCallOf(loop)?.receiver);
  const named = source && declarationOf(source);
  const list = source && unwrap((named && valuesOf(named)[0]) ?? source);
  return list && ts.isArrayLiteralExpression(list) ? list.elements : [product];
}
