import { isAsync, returnsOf } from '../../syntax/declarations';
import { subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { saysHolder } from '../vocabulary';
import { accessOf, isFallback } from './accesses';
import { declarationOf, runnerOf, valuesOf } from './bindings';
import { calleeOf, functionOf } from './callees';
import { classOf, funcOf, memberAround, membersOf } from './classes';
import { unwrap } from '../../syntax/expressions';
import { perNode } from '../../syntax/memoize';
import { callTaking, isFunc, isStore, isThisValue, lastName, methodCallOf, type Func } from './nodes';
import { isLocalTo, type SlotPath } from './slots';

/** Where a value may come from: a `new`, `this`, a literal, a parameter, a call that cannot be followed, or a slot. */
export interface Origin {
  node: ts.Node;
  /** Set when the value is read from a slot. */
  access?: SlotPath;
  /** The value is a promise of this. */
  isPromised?: boolean;
  /** The value is a holder that makes this on first use. */
  isDeferred?: boolean;
}

const PASSES_THROUGH = /^(?:Object\.(?:freeze|seal|assign|preventExtensions)|Proxy|WeakRef)$/;

const STARTS = /^(?:init|start|setup|connect|open|load|ready|boot)/i;

export const originsOf = perNode((expression: ts.Node): Origin[] => trace(expression, new Set()));

/** What a function may return. */
export const resultsOf = perNode((func: Func): Origin[] => returnsOf(func).flatMap(originsOf));

function trace(expression: ts.Node, seen: Set<ts.Node>): Origin[] {
  const node = unwrap(expression);
  if (seen.has(node) || seen.size > 200) return [];
  seen.add(node);
  const from = (values: readonly ts.Node[], marks?: Partial<Origin>) =>
    values.flatMap((value) => trace(value, seen)).map((origin) => ({ ...origin, ...marks }));

  if (ts.isAwaitExpression(node)) return from([node.expression], { isPromised: false });
  if (ts.isConditionalExpression(node)) return from([node.whenTrue, node.whenFalse]);
  if (ts.isBinaryExpression(node)) {
    const { left, right, operatorToken } = node;
    const isChoice = isFallback(node) || isStore(node);
    const { kind } = operatorToken;
    const isSequence = kind === ts.SyntaxKind.CommaToken || kind === ts.SyntaxKind.AmpersandAmpersandToken;
    return isChoice ? from([left, right]) : isSequence ? from([right]) : [{ node }];
  }
  if (ts.isCallOrNewExpression(node)) return throughCall(node, from);
  const declaration = declarationOf(node);
  if (declaration && ts.isParameter(declaration)) {
    const then = callTaking(declaration.parent);
    const call = then && methodCallOf(then);
    if (call?.method === 'then') return from([call.receiver], { isPromised: false });
    return [{ node: declaration }, ...from(valuesOf(declaration))];
  }
  if (declaration && ts.isVariableDeclaration(declaration)) {
    const values = valuesOf(declaration);
    if (isLocalTo(declaration, node))
      return ts.isForOfStatement(declaration.parent.parent) ? [{ node }] : from(values);
    // A module's constant is a slot, and another name for what it was given.
    const value = runnerOf(node) ? undefined : values.length === 1 ? values[0] : valueBefore(node, values);
    if (value) return [{ node, access: accessOf(node) }, ...from([value])];
  }
  const getter = ts.isPropertyAccessExpression(node) ? functionOf(node) : undefined;
  return [
    { node, access: accessOf(node) },
    ...(getter && ts.isGetAccessor(getter) ? from(returnsOf(getter)) : []),
  ];
}

/** The last of a variable's values before a use, if a statement of the same block gives it. */
function valueBefore(use: ts.Node, values: ts.Expression[]): ts.Expression | undefined {
  const block = ts.findAncestor(use, ts.isStatement)?.parent;
  const value = values.findLast(({ end }) => end <= use.pos);
  return block && ts.isBlock(block) && value?.parent.parent.parent === block ? value : undefined;
}

function throughCall(
  node: ts.CallExpression | ts.NewExpression,
  from: (values: readonly ts.Node[], marks?: Partial<Origin>) => Origin[],
): Origin[] {
  const [first] = node.arguments ?? [];
  const name = lastName(node.expression);
  const callee = unwrap(node.expression);
  const fullName = ts.isPropertyAccessExpression(callee) ? `${lastName(callee.expression)}.${name}` : name;
  const callback = node.arguments?.map(unwrap).findLast(isFunc);
  if (first && PASSES_THROUGH.test(fullName)) return from([first]);
  if (first && fullName === 'Promise.resolve') return from([first], { isPromised: true });
  if (callback && name === 'Promise') return from(resolvedBy(callback), { isPromised: true });
  // How TypeScript and Babel lower an async function.
  if (callback && /^_*(?:awaiter|async)$/.test(name)) return from(returnsOf(callback), { isPromised: true });
  const factory = saysHolder(name) && first ? functionOf(first) : undefined;
  if (factory?.parameters.length === 0) return from(returnsOf(factory), { isDeferred: true });
  if (ts.isNewExpression(node)) return [{ node }];

  const func = calleeOf(node);
  if (func) {
    const marks = isAsync(func) ? { isPromised: true } : {};
    return from(returnsOf(func), marks).flatMap((origin) => {
      const argument = node.arguments[func.parameters.indexOf(origin.node as ts.ParameterDeclaration)];
      return argument ? from([argument], marks) : [origin];
    });
  }
  // `track(new A())` or `reactive(new A())` in A itself gives that A back.
  const argument = first && node.arguments.length === 1 ? unwrap(first) : undefined;
  const made = argument && ts.isNewExpression(argument) ? classOf(argument.expression) : undefined;
  if (made && made === memberAround(node)?.owner) return from([argument!]);
  const call = methodCallOf(node);
  if (call?.method === 'then' && first && isFunc(first) && returnsOf(first).length > 0)
    return from(returnsOf(first), { isPromised: true });
  if (call && /^(?:catch|finally|then)$/.test(name)) return from([call.receiver], { isPromised: true });
  if (!call) return [{ node, access: accessOf(node) ?? (first ? undefined : accessOf(callee)) }];
  const access = accessOf(node) ?? (first ? undefined : heldBy(callee));
  const chained = access ? [] : from([call.receiver]).flatMap((origin) => afterMethod(origin, name));
  return chained.length > 0 ? chained : [{ node, access }];
}

/** `A.holder()`: a static field that holds a function. */
function heldBy(callee: ts.Node): SlotPath | undefined {
  const access = accessOf(callee);
  return access?.slot.name === lastName(callee) || /^(?:get)?value$/i.test(lastName(callee))
    ? access
    : undefined;
}

/** `new A().init()` is still that A, where the method returns `this`; `a.clone()` is a new one. */
function afterMethod(origin: Origin, method: string): Origin[] {
  const isNew = ts.isNewExpression(origin.node);
  const home = origin.access?.slot.kind === 'static' ? origin.access.slot.home : undefined;
  const owner = ts.isNewExpression(origin.node) ? classOf(origin.node.expression) : home && classOf(home);
  const member = owner && membersOf(owner).find(({ name, isStatic }) => name === method && !isStatic);
  const func = member && funcOf(member);
  if (!func) return isNew && STARTS.test(method) ? [origin] : [];
  if (returnsOf(func).some(isThisValue)) return [{ ...origin, isPromised: isAsync(func) }];
  return returnsOf(func)
    .map(unwrap)
    .filter(ts.isNewExpression)
    .flatMap((node) => (classOf(node.expression) === owner ? [{ node }] : []));
}

function resolvedBy(executor: Func): ts.Node[] {
  const [resolve] = executor.parameters;
  return subtreeOf(executor).flatMap((node) =>
    resolve && ts.isCallExpression(node) && declarationOf(node.expression) === resolve ? node.arguments : [],
  );
}
