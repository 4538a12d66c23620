// function Service(options) { return (target) => { marks.set(target, options); }; }
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { declarationOf } from '../syntax/bindings';
import { functionOf } from '../syntax/callees';
import { nameNodeOf, nameOf } from '../syntax/classes';
import { unwrap } from '../../syntax/expressions';
import { returnsOf } from '../../syntax/declarations';
import { allIn, functionAround, isFunc, lastName, methodCallOf, stepsOf, type Func } from '../syntax/nodes';
import { accessOf } from '../syntax/accesses';
import { isShared } from '../syntax/slots';

const CLASS_PARAMETER = /^_?(?:target|ctor|constructor|cls|clazz|klass|class|Class|type|value)$/;

export const decoratorMarker: Form = {
  find: (file) => allIn(file, isFunc).flatMap(sight),
};

function sight(func: Func): Sighting[] {
  const [target] = func.parameters;
  if (!target || func.parameters.length > 2) return [];
  const outer = functionAround(func);
  const declaration = outer && returnsOf(outer).some((value) => unwrap(value) === func) ? outer : func;
  const isUsedAsOne = allIn(func.getSourceFile(), ts.isDecorator).some(
    ({ expression, parent }) =>
      ts.isClassLike(parent) &&
      functionOf(ts.isCallExpression(expression) ? expression.expression : expression) === declaration,
  );
  const signature = [declaration.type, ...func.parameters.map(({ type }) => type)]
    .map((type) => type?.getText())
    .join(' ');
  const isTypedAsOne =
    /ClassDecorator/.test(signature) ||
    (func.parameters.length === 1 &&
      /\bnew\b|Constructor|\bFunction\b|\bClass\b/.test(signature) &&
      declaration !== func);
  const isShapedAsOne =
    declaration !== func &&
    func.parameters.length === 1 &&
    CLASS_PARAMETER.test(lastName(target.name)) &&
    /^[A-Z]/.test(nameOf(declaration));
  return (isUsedAsOne || isTypedAsOne || isShapedAsOne) &&
    nameNodeOf(declaration) &&
    recordsOnly(func, target)
    ? [{ pattern: 'marker', form: 'decorator', declaration }]
    : [];
}

/** It notes the class somewhere, and gives no other class in its place. */
function recordsOnly(func: Func, target: ts.ParameterDeclaration): boolean {
  const records = stepsOf(func).some((node) => {
    if (ts.isPropertyAccessExpression(node))
      return (
        node.name.text === 'metadata' &&
        declarationOf(node.expression) === func.parameters[1] &&
        func.parameters.length === 2
      );
    const call = methodCallOf(node);
    if (!call?.args.some((argument) => declarationOf(argument) === target)) return false;
    const slot = /^(?:set|add|push)$/.test(call.method) ? accessOf(call.receiver)?.slot : undefined;
    return call.method === 'defineMetadata' || (slot !== undefined && isShared(slot));
  });
  return records && !stepsOf(func).some(ts.isClassLike);
}
