// static get(url) { return (A.instance ??= new A(url)); }
import { saysInstance } from '../patterns/vocabulary';
import type { Slot } from '../patterns/syntax/slots';
import { productionUsesOf } from '../analysis/dependencies/instance-uses';
import type { Survey } from '../analysis/dependencies/survey';
import type { Entry } from '../patterns/join/entries';
import { functionName } from '../patterns/syntax/class-traits';
import { memberAround } from '../patterns/syntax/classes';
import { isNullish, unwrap } from '../syntax/expressions';
import type { Place } from '../syntax/model';
import { placeOf } from '../syntax/parse';
import { isReference } from '../syntax/references';
import { nodeAt, tightTextOf, contains, subtreeOf } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import { declarationOf } from '../patterns/syntax/bindings';
import { firstCallOnly } from '../patterns/syntax/checks';
import { readersOf } from '../patterns/syntax/holdings';
import { functionAround, isNothing, lastName, type Func } from '../patterns/syntax/nodes';
import { writesTo, type SlotWrite } from '../patterns/syntax/writes';
import type { Fault, Rule } from './rule';

export const ignoredArguments: Rule = {
  code: 'ignored-arguments',
  severity: 'warning',
  title: 'Arguments are dropped',
  meaning:
    'Only the first call uses the arguments, and two callers in production code pass different ones. A hint if those may be one context under two names',
  message: (name) =>
    `Only the first call's arguments reach ${name}; later ones are dropped. Initialize it in a step of its own, or make it a multiton.`,
  check: ({ slot, writes = [] }) =>
    !slot || comesAndGoes(slot) || writes.some(({ keys }) => keys.length > 0)
      ? []
      : writes.flatMap(firstCallParameter).slice(0, 1),
  review: (entry, survey, checked) =>
    checked.flatMap((evidence) => {
      const [first, ...others] = argumentsFor(evidence.place, entry, survey);
      const different = others.find((other) => essenceOf(other) !== essenceOf(first!));
      if (!first || !different) return [];
      const severity = [first, different].every(mayBeHandedOn) ? 'hint' : undefined;
      const message = 'Of these two arguments, the one that comes later is dropped.';
      return {
        ...evidence,
        severity,
        related: [first, different].map((node) => ({ message, place: placeOf(node) })),
      };
    }),
};

/** A session that is started and ended takes new arguments at each start. A `getInstance` promises more. */
function comesAndGoes(slot: Slot): boolean {
  const isEmptied = writesTo(slot).some(({ node, value }) => isNothing(value) && functionAround(node));
  return (
    isEmptied &&
    !readersOf(slot).some((func) => saysInstance(functionName(func)) && func.parameters.length > 0)
  );
}

/** What production code passes for the parameter at a place. */
function argumentsFor({ path, start }: Place, entry: Entry, survey: Survey): ts.Expression[] {
  const calls = productionUsesOf(survey, entry).filter(({ mention, taken }) => taken && mention.hasArguments);
  const around = <T extends ts.Node>(
    at: { path: string; start: number },
    test: (node: ts.Node) => node is T,
  ) => {
    const file = survey.syntaxOf(at.path);
    return file && ts.findAncestor(nodeAt(file, at.start), test);
  };
  const parameter = calls.length > 1 ? around({ path, start }, ts.isParameter) : undefined;
  if (!parameter) return [];
  const accessor = parameter.parent as Func;
  return calls
    .filter(({ mention }) => !memberAround(accessor) || mention.target.members[0] === functionName(accessor))
    .flatMap(
      ({ mention }) =>
        around(mention, ts.isCallExpression)?.arguments[accessor.parameters.indexOf(parameter)] ?? [],
    )
    .filter((argument) => !isNullish(argument));
}

/** `context`, `this._context` and `app.getContext()` are most likely one object, passed from hand to hand. */
function essenceOf(argument: ts.Expression): string {
  const node = unwrap(argument);
  if (ts.isStringLiteralLike(node)) return JSON.stringify(node.text);
  const name = lastName(ts.isCallExpression(node) && node.arguments.length === 0 ? node.expression : node);
  return name ? name.replace(/^(?:[_#]|get(?=[A-Z]))/, '').toLowerCase() : tightTextOf(node);
}

function firstCallParameter({ slot, node }: SlotWrite): Fault[] {
  const func = ts.findAncestor(node, (outer): outer is Func => readersOf(slot).includes(outer as Func));
  const firstCall = func && firstCallOnly(func, slot, node);
  const ignored = func?.parameters.find((parameter) => {
    const uses = subtreeOf(func).filter((name) => {
      const declaration = isReference(name) ? declarationOf(name) : undefined;
      return declaration !== undefined && contains(parameter, declaration);
    });
    return uses.length > 0 && uses.every((use) => firstCall?.some((part) => contains(part, use)));
  });
  return ignored ? [{ node: ignored }] : [];
}

/** A name for what a host gives once, and code then passes around under several names. */
function mayBeHandedOn(argument: ts.Expression): boolean {
  return /^\w*(?:ctx|context|client|app|window|container|provider|manager|service|logger)$/.test(
    essenceOf(argument),
  );
}
