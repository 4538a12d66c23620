// MobX makes an object observable once, and throws on a second try. On reuse it is enough to assign the fields.
import { insertAt, startsLine, indentationOf, type Edit } from '../../../syntax/edits';
import { isThis, unwrap } from '../../../syntax/expressions';
import { refuse } from '../../../syntax/notes';
import { findAll } from '../../../syntax/tree';
import { ts } from '../../../syntax/typescript';
import { constructionCode } from '../../../analysis/lineage';
import type { Subject } from '../../../analysis/subject';
import { runInConstruction, valuesSet } from '../state/construction';
import type { State } from '../state/state';
import { mobxNameOf, MAKES_OBSERVABLE } from './mobx-calls';

const STARTS_REACTION = /^(?:autorun|reaction|when|observe|intercept|onBecome(?:Un)?[oO]bserved)$/;

/** Puts `if (!isObservableObject(this))` before the call that makes the instance observable. */
export function makeObservableOnce(subject: Subject, state: State): Edit[] {
  const { node, name } = subject;
  const code = [...constructionCode(node), ...runInConstruction([node])];
  const calls = code.flatMap((part) =>
    [
      ...(ts.isCallExpression(part) ? [part] : []),
      ...findAll(part, ts.isCallExpression, (inner) => !ts.isFunctionLike(inner)),
    ].filter(() => !ts.isArrowFunction(part)),
  );
  const reaction = calls.find((call) => STARTS_REACTION.test(mobxNameOf(call) ?? ''));
  if (reaction)
    refuse(
      reaction,
      'reactive-class',
      `Each reuse of ${name} would start this ${mobxNameOf(reaction)} again, beside the old one. Move it out of construction first.`,
    );
  const [call, second] = calls.filter(
    (each) => MAKES_OBSERVABLE.test(mobxNameOf(each) ?? '') && each.arguments.slice(0, 1).some(isThis),
  );
  if (!call) return [];

  const obstacle = obstacleTo(subject, state, call, second);
  if (obstacle)
    refuse(
      obstacle.node,
      'reactive-class',
      `${mobxNameOf(call)} can run only once on each ${name}, and ${obstacle.why}`,
    );
  const { test, edits } = observabilityTest(subject, call);
  return [...edits, insertAt(call, call.parent.getStart(), `if (!${test}(this)) `)];
}

function obstacleTo(
  { node, checker }: Subject,
  state: State,
  call: ts.CallExpression,
  second: ts.Node | undefined,
) {
  if (second || mobxNameOf(call) === 'extendObservable')
    return {
      node: second ?? call,
      why: 'reuse could not renew what this adds. Declare it as fields, and call makeObservable once.',
    };
  if (!ts.isExpressionStatement(call.parent) || !ts.isBlock(call.parent.parent))
    return { node: call, why: 'reuse has to skip it. Make it a statement of its own first.' };
  if (state.restoration.by !== 'nothing')
    return {
      node: call,
      why: 'reuse would have to restore inherited state under it. Hold the base in a field instead.',
    };
  if (state.deleted === 'all' || state.deleted.length > 0) {
    const names =
      state.deleted === 'all' ? 'every property' : state.deleted.map(({ name }) => name).join(', ');
    return {
      node: call,
      why: `reuse would delete properties from it. Declare ${names} as a field with an initializer first.`,
    };
  }
  const isFunction = (value: ts.Expression) =>
    ts.isFunctionLike(unwrap(value)) ||
    (ts.isCallExpression(value) && checker.getTypeAtLocation(value).getCallSignatures().length > 0);
  const [field, values] =
    [...valuesSet([node])].find(([name, all]) => !state.kept.includes(name) && all.some(isFunction)) ?? [];
  return values && mobxNameOf(call) === 'makeObservable'
    ? { node: values[0]!, why: `a field that it makes an action cannot be assigned again. Keep ${field}.` }
    : undefined;
}

/** `isObservableObject`, from wherever the file takes the function that is called. */
function observabilityTest(
  { checker, style }: Subject,
  { expression: callee }: ts.CallExpression,
): { test: string; edits: Edit[] } {
  const name = 'isObservableObject';
  if (ts.isPropertyAccessExpression(callee))
    return { test: `${callee.expression.getText()}.${name}`, edits: [] };
  const binding = checker.getSymbolAtLocation(callee)!.declarations![0] as
    ts.ImportSpecifier | ts.BindingElement;
  const siblings: readonly (ts.ImportSpecifier | ts.ArrayBindingElement)[] = binding.parent.elements;
  if (siblings.some((sibling) => sibling.getText() === name)) return { test: name, edits: [] };
  const next = siblings.find((sibling) => sibling.getText() > name) ?? binding;
  const gap = startsLine(next) ? style.newline + indentationOf(next) : ' ';
  return { test: name, edits: [insertAt(next, next.getStart(), `${name},${gap}`)] };
}
