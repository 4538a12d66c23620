// export const config = new Config();
import { ts } from '../../syntax/typescript';
import type { Form, Sighting } from '../sighting';
import { declarationOf, runnerOf, valuesOf } from '../syntax/bindings';
import { classOf } from '../syntax/classes';
import { exportsIn, withoutFreeze } from '../syntax/exports';
import { isCreation } from '../syntax/holdings';
import { unwrap } from '../../syntax/expressions';
import { invokedAtOnce, isNothing, isStore } from '../syntax/nodes';
import { originsOf } from '../syntax/origins';
import { declaredSlot } from '../syntax/slots';

export const moduleInstance: Form = {
  find: (file) => exportsIn(file).flatMap(({ node }) => sight(node, [node])),
};

function sight(expression: ts.Node, handles: ts.Node[]): Sighting[] {
  const node = withoutFreeze(expression);
  if (isStore(node)) return sight(node.right, handles);
  if (isCreation(node)) {
    const isClass =
      !ts.isFunctionExpression(unwrap(node.expression)) || classOf(node.expression) !== undefined;
    return isClass && !runnerOf(node)
      ? [
          {
            pattern: 'singleton',
            form: 'module',
            classReference: node.expression,
            handles,
            maxConstructions: 1,
          },
        ]
      : [];
  }
  if (ts.isCallExpression(node) && invokedAtOnce(node)) {
    const [only, ...others] = originsOf(node).filter(({ access }) => !access);
    return only && others.length === 0 && isCreation(only.node) ? sight(only.node, handles) : [];
  }
  const variable = declarationOf(node);
  if (!variable || !ts.isVariableDeclaration(variable) || handles.includes(variable)) return [];
  if (declaredSlot(variable).kind === 'static') return [];
  const [value, ...others] = valuesOf(variable).filter((candidate) => !isNothing(candidate));
  return value && others.length === 0
    ? sight(value, [variable, ...handles.filter(ts.isVariableDeclaration)])
    : [];
}
