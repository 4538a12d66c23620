// static get(url) { return (A.instance ??= new A(url)); }
import { saysInstance } from '../patterns/vocabulary';
import type { Slot } from '../patterns/syntax/slots';
import { allUsesOf, type InstanceUse } from '../analysis/dependencies/instance-uses';
import type { Survey } from '../analysis/dependencies/survey';
import type { LinkedMention } from '../patterns/join/codebase';
import type { Entry } from '../patterns/join/entries';
import { functionName } from '../patterns/syntax/class-traits';
import { chainRootOf, isNullish, unwrap } from '../syntax/expressions';
import type { Place } from '../syntax/model';
import { placeOf } from '../syntax/parse';
import { isReference } from '../syntax/references';
import { tightTextOf, contains, subtreeOf } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { declarationOf, runnerOf } from '../patterns/syntax/bindings';
import { firstCallOnly } from '../patterns/syntax/checks';
import { readersOf } from '../patterns/syntax/holdings';
import { functionAround, isNothing, lastName, type Func } from '../patterns/syntax/nodes';
import { writesTo, type SlotWrite } from '../patterns/syntax/writes';
import { isWrittenOut, nodeAround, runsApart } from './callers';
import type { Evidence, Fault, Rule } from './rule';

export const ignoredArguments: Rule = {
  code: 'ignored-arguments',
  severity: 'warning',
  title: 'Arguments are dropped',
  meaning:
    'Only the first call uses the arguments, and two callers in production code pass different ones. A hint if those may be one value under two names',
  message: (name) =>
    `Only the first call's arguments reach ${name}; later ones are dropped. Initialize it in a step of its own, or make it a multiton.`,
  check: ({ slot, writes = [] }) =>
    !slot || comesAndGoes(slot) || writes.some(({ keys }) => keys.length > 0)
      ? []
      : (writes.map(firstCallParameters).find((faults) => faults.length > 0) ?? []),
  review(entry, survey, checked) {
    const found = checked.flatMap((evidence): Evidence | [] => {
      const conflict = conflictAt(evidence.place, entry, survey);
      if (!conflict) return [];
      const { nodes, isCertain } = conflict;
      const message = 'Of these two calls, the one that comes later has no effect on the instance.';
      return {
        ...evidence,
        severity: isCertain ? undefined : 'hint',
        related: nodes.map((node) => ({ message, place: placeOf(node) })),
      };
    });
    // One finding an accessor, at the parameter with the best evidence.
    return [...found.filter(({ severity }) => !severity), ...found].slice(0, 1);
  },
};

/** A session that is started and ended takes new arguments at each start. A `getInstance` promises more. */
function comesAndGoes(slot: Slot): boolean {
  const isEmptied = writesTo(slot).some(({ node, value }) => isNothing(value) && functionAround(node));
  return (
    isEmptied &&
    !readersOf(slot).some((func) => saysInstance(functionName(func)) && func.parameters.length > 0)
  );
}

/** Two calls in production code that disagree on the parameter at a place. */
function conflictAt(place: Place, entry: Entry, survey: Survey) {
  const uses = allUsesOf(survey, entry);
  const requests = uses.filter(
    ({ mention: { path, kind }, taken }) =>
      taken && kind === 'call' && !survey.isTest(path) && !survey.isExcluded(path) && !runsApart(path, entry),
  );
  const parameter =
    requests.some(({ mention }) => mention.hasArguments) && nodeAround(survey, place, ts.isParameter);
  if (!parameter) return undefined;
  const accessor = parameter.parent as Func;
  const calls = requests.flatMap(({ mention, isOwn }) => {
    // `export const a = A.get()` beside the class runs before any other module can ask.
    const isFirst =
      mention.path === place.path && mention.unit.when === 'load' && mention.timing === 'always';
    const call =
      (isFirst || (mention.hasArguments && !isOwn && !followsReset(uses, mention))) &&
      nodeAround(survey, mention, ts.isCallExpression);
    // A variable that holds the instance is a use too, but its calls are of methods.
    const { definition, members } = mention.target;
    if (!call || ![members[0], definition.name].includes(functionName(accessor))) return [];
    const argument = call.arguments[accessor.parameters.indexOf(parameter)];
    return { call, isFirst, argument: argument && !isNullish(argument) ? argument : undefined };
  });
  const [first] = calls.filter(({ isFirst }) => isFirst);
  const given = calls.flatMap(({ argument }) => argument ?? []);
  const dropped =
    first &&
    given.find((one) => !first.argument || (isWrittenOut(first.argument) && differ(first.argument, one)));
  if (dropped) return { nodes: [first.call, dropped], isCertain: true };
  const pairs = given.flatMap((one, index) =>
    given.slice(0, index).flatMap((other) => (differ(one, other) ? [[other, one]] : [])),
  );
  const certain = pairs.find((pair) => !pair.some(mayBeHandedOn));
  return pairs[0] && { nodes: certain ?? pairs[0], isCertain: !!certain };
}

/** `A.reset(); A.get(options)` makes the instance anew. */
function followsReset(uses: InstanceUse[], { path, unit, start }: LinkedMention): boolean {
  return uses.some(
    ({ mention }) =>
      mention.path === path &&
      mention.unit === unit &&
      mention.start < start &&
      /^(?:reset|destroy|dispose|clear)/.test(mention.target.members[0] ?? ''),
  );
}

function differ(one: ts.Expression, other: ts.Expression): boolean {
  return essenceOf(one) !== essenceOf(other);
}

/** `context`, `this._context` and `app.getContext()` are most likely one object, passed from hand to hand. */
function essenceOf(argument: ts.Expression): string {
  const node = unwrap(argument);
  if (ts.isStringLiteralLike(node)) return JSON.stringify(node.text);
  const name = lastName(ts.isCallExpression(node) && node.arguments.length === 0 ? node.expression : node);
  return name ? name.replace(/^(?:[_#]|get(?=[A-Z]))/, '').toLowerCase() : tightTextOf(node);
}

function firstCallParameters({ slot, node }: SlotWrite): Fault[] {
  const func = ts.findAncestor(node, (outer): outer is Func => readersOf(slot).includes(outer as Func));
  const firstCall = func && firstCallOnly(func, slot, node);
  const ignored = func?.parameters.filter((parameter) => {
    const uses = subtreeOf(func).filter((name) => {
      const declaration = isReference(name) ? declarationOf(name) : undefined;
      return declaration !== undefined && contains(parameter, declaration);
    });
    return uses.length > 0 && uses.every((use) => firstCall?.some((part) => contains(part, use)));
  });
  return ignored?.map((parameter) => ({ node: parameter })) ?? [];
}

/** What a caller was given, or what a host gives once, may be one value under several names. */
function mayBeHandedOn(argument: ts.Expression): boolean {
  const node = unwrap(argument);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every(
      (property) => !ts.isPropertyAssignment(property) || mayBeHandedOn(property.initializer),
    );
  if (isWrittenOut(node)) return false;
  const root = chainRootOf(node);
  const declaration = declarationOf(root);
  return (
    !ts.isIdentifier(root) ||
    (!!declaration && (ts.isParameter(declaration) || !!runnerOf(declaration))) ||
    /^\w*(?:ctx|context|client|app|window|container|provider|manager|service|logger)$/.test(
      essenceOf(argument),
    )
  );
}
