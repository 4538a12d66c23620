// items.map(gross)   becomes   items.map((net) => gross(net))
// Whoever calls a callback may pass more than it declares, whatever its type says. A wrapper passes on no more than that.
import { declarationOf } from '../../patterns/syntax/bindings';
import { nameOf } from '../../patterns/syntax/classes';
import { callTaking, isFunc, lastName, type Func } from '../../patterns/syntax/nodes';
import { compilerOptionsFor } from '../../project/compiler-options';
import { neededFiles } from '../../project/needed-files';
import { isConstDeclaration, rebindsThis } from '../../syntax/declarations';
import { replace, type Edit } from '../../syntax/edits';
import { callOf, EAGER_METHODS, isAccess, isThis, unwrap, wrapped, writeTo } from '../../syntax/expressions';
import { freeName, hasWord } from '../../syntax/names';
import { pathOf } from '../../syntax/parse';
import { referencesIn } from '../../syntax/references';
import { findAll } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { readsArguments } from '../construction/signature';
import { standsAlone } from '../dismantling/moved-code';
import type { CallGraph } from './call-graph';
import { forwardingParametersOf } from './forwarding';
import { parametersOf } from './lists';
import { definitionOf } from './pointed';
import type { ReferenceIndex } from './references';

/** These only call what they are given. Others may compare it, or read its name or its text. */
const ONLY_CALLING =
  /^(?:then|catch|finally|set(?:Timeout|Interval|Immediate)|nextTick|queueMicrotask|request(?:AnimationFrame|IdleCallback)|on(?:ce|(?:Did|Will)[A-Z]\w*)?|(?:add|prepend)Listener|handle(?:Once)?|register\w*Command|set\w+Handler)$/;
/** These ignore a function that they have already, and would not know a second wrapper for it. */
const DEDUPLICATING = /^(?:addEventListener|subscribe)$/;
const ROUTING = /^(?:use|all|get|post|put|patch|delete|head|options)$/;

/** It is given to a router as a handler or a middleware. */
function isRouted(func: Func, value: ts.Node): boolean {
  const { parent } = wrapped(value);
  const call = callTaking(ts.isArrayLiteralExpression(parent) ? parent : value);
  const takesRequest = /^_?(?:req|request|ctx)$/.test(parametersOf(func)[0]?.name.getText() ?? '');
  return ROUTING.test(lastName(call?.expression)) && (takesRequest || nextPositionIn(func) > 0);
}

/** Express, Connect and Koa pass nothing after `next`. */
function nextPositionIn(func: Func): number {
  return parametersOf(func).findIndex(
    ({ name, type }) => /^_?next$/.test(name.getText()) || /\bNextFunction$/.test(type?.getText() ?? ''),
  );
}

/** The callback is given no more than it declares. Express goes by its `length`, which only a native default leaves alone. */
export function takesDefaultAsItIs({ project }: ReferenceIndex, func: Func, value: ts.Node): boolean {
  return (
    isRouted(func, value) &&
    nextPositionIn(func) > 0 &&
    compilerOptionsFor(project, pathOf(func)).target! >= ts.ScriptTarget.ES2015
  );
}

/** Whether nothing could tell a wrapper from the function at a place where it is passed on. */
export function canWrap(graph: CallGraph, func: Func, value: ts.Node): boolean {
  const { index } = graph;
  const holder = wrapped(func).parent;
  const isPlain =
    !/^\p{Lu}/u.test(nameOf(func)) &&
    !func.typeParameters &&
    !(func.type && ts.isTypePredicateNode(func.type)) &&
    !parametersOf(func).some(({ dotDotDotToken }) => dotDotDotToken) &&
    (!ts.isVariableDeclaration(holder) || isConstDeclaration(holder)) &&
    findAll(func, isThis, (inner) => inner === func || !rebindsThis(inner)).length === 0;
  // A test may expect the function itself among a spy's arguments.
  const isKnownByIdentity = (other: ts.Node) =>
    index.isInTest(other)
      ? !callOf(other) &&
        !graph.handoversOf(func).includes(other) &&
        graph.mayLoad(pathOf(other), pathOf(value))
      : !!writeTo(other) || (isAccess(wrapped(other).parent) && !!writeTo(wrapped(other).parent));
  return isPlain && !index.valuesOf(func).some(isKnownByIdentity) && isOnlyCalled(graph, func, value);
}

function isOnlyCalled(graph: CallGraph, func: Func, value: ts.Node): boolean {
  if (isRouted(func, value)) return true;
  const call = callTaking(value);
  if (!call) return false;
  const name = lastName(call.expression);
  const definition = definitionOf(graph.index.project, call.expression);
  const taker =
    definition && ts.isVariableDeclaration(definition) && definition.initializer
      ? unwrap(definition.initializer)
      : definition;
  if (taker && isFunc(taker) && taker.body) {
    const parameter = parametersOf(taker)[call.arguments!.indexOf(wrapped(value) as ts.Expression)];
    return (
      !!parameter &&
      ts.isIdentifier(parameter.name) &&
      !readsArguments(taker) &&
      referencesIn(taker.body).every((use) => declarationOf(use) !== parameter || callOf(use))
    );
  }
  if (DEDUPLICATING.test(name)) return graph.handoversOf(func).length === 1 && graph.runsOnce(value);
  return ts.isNewExpression(call) ? name === 'Promise' : EAGER_METHODS.test(name) || ONLY_CALLING.test(name);
}

/** A place where a function is passed on and, if the wrapper is to pass the instance, that argument. */
export interface Wrapping {
  func: Func;
  value: ts.Node;
  added?: { position: number; text: string; declaredAt: number | undefined };
}

/** The edits, one for each. They share a program, which tells where the wrapper's parameters need no types. */
export function wrapperEdits({ project }: ReferenceIndex, wrappings: Wrapping[]): Edit[] {
  if (wrappings.length === 0) return [];
  const demands = wrappings.flatMap(({ func, value }) =>
    [value.parent, ...func.parameters].map((node) => ({ node, depth: 0 })),
  );
  const checker = project.programOf(neededFiles(project, demands)).getTypeChecker();
  return wrappings.map(({ func, value, added }) => {
    const callee = value.getText();
    const isTaken = (name: string) => hasWord(`${callee} ${added?.text ?? ''}`, name);
    const all = forwardingParametersOf(checker, func, value, (position) => {
      const isShifted = added && position >= added.position && position < (added.declaredAt ?? Infinity);
      return `Parameters<typeof ${callee}>[${position + (isShifted ? 1 : 0)}]`;
    });
    // Express takes a function with four parameters for an error handler.
    const most = isRouted(func, value) ? nextPositionIn(func) + 1 || 3 : Infinity;
    const own = all.slice(0, most).filter((_, position) => position !== added?.declaredAt);
    const names = own.map(({ name }) => freeName([name], isTaken));
    const [signature, ...others] =
      checker
        .getContextualType(value as ts.Expression)
        ?.getNonNullableType()
        .getCallSignatures() ?? [];
    const given = signature && others.length === 0 ? signature.parameters : [];
    const last = given.at(-1)?.valueDeclaration;
    const isInferred =
      given.length >= own.length || (!!last && ts.isParameter(last) && !!last.dotDotDotToken);
    const declared = own.map(({ name, text }, at) => names[at] + (isInferred ? '' : text.slice(name.length)));
    const skipped = Array<string>(Math.max(0, (added?.position ?? 0) - names.length)).fill('undefined');
    const passed = added ? [...names, ...skipped].toSpliced(added.position, 0, added.text) : names;
    const wrapper = `(${declared.join(', ')}) => ${callee}(${passed.join(', ')})`;
    return replace(value, standsAlone(value) ? wrapper : `(${wrapper})`);
  });
}
