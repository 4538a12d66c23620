import type { Func } from '../../patterns/syntax/nodes';
import { baseOf, constructorOf } from '../../syntax/classes';
import { replace } from '../../syntax/edits';
import { callOf } from '../../syntax/expressions';
import { groupBy } from '../../syntax/group-by';
import { ts } from '../../syntax/typescript';
import type { Draft } from '../draft';
import { wrapperEdits } from './callbacks';
import { fieldsToDefer, isClassUser } from './class-facts';
import { addArgument } from './lists';
import type { Receiver } from './receivers';
import type { Call, ReferenceIndex } from './references';
import { withMoves, type Move } from './reordering';
import type { Survey } from './survey';
import { argumentFor, declaredPositionIn, positionIn, type Wiring } from './wiring';
import { writeClass } from './write-class';
import { declareParameter, parameterText, redirectReads, styleOf } from './write-receiver';

/** One more argument for a call of a receiver, or a wrapper for a place where it is passed on. */
export interface Passing {
  call: ts.Node;
  to: Receiver;
  /** Undefined where a wrapper leaves the instance to the default. */
  text?: string;
}

/** The receivers' parameters, fields and reads, and the arguments that they are passed. */
export function writeReceivers(
  survey: Survey,
  receivers: Receiver[],
  wiring: Wiring,
  passings: Passing[],
  moves: Move[] = [],
): Partial<Draft> {
  const { index } = survey.graph;
  const positionOf = (to: Receiver) => positionIn(index, to, wiring.isRequired);
  const wrappings = passings
    .filter(({ call }) => !ts.isCallOrNewExpression(call))
    .map(({ call, to, text }) => ({
      func: to.node as Func,
      value: call,
      added: text ? { position: positionOf(to), text, declaredAt: declaredPositionIn(to) } : undefined,
    }));
  const wrappers = new Map(wrapperEdits(index, wrappings).map((edit, at) => [wrappings[at]!.value, edit]));
  const argumentEdits = (chosen: Passing[] = []) =>
    chosen.flatMap(({ call, to, text }) => {
      const placeholder = argumentFor(to, call as Call);
      if (placeholder) return replace(placeholder, text!);
      return (
        wrappers.get(call) ?? addArgument(call as Call, positionOf(to), text!, styleOf(call.getSourceFile()))
      );
    });
  const byHolder = groupBy(passings, ({ call }) => {
    const holder = survey.userAt(call);
    return receivers.find(({ node }) => node === holder);
  });
  const edits = receivers.flatMap((receiver) => {
    survey.project.checkpoint();
    const inner = withMoves(
      [...redirectReads(receiver), ...argumentEdits(byHolder.get(receiver))],
      moves.filter(({ owner }) => survey.userAt(owner) === receiver.node),
    );
    return isClassUser(receiver)
      ? writeClass(survey, receiver, wiring, inner)
      : [
          ...declareParameter(survey, receiver, wiring, () => parameterText(survey, receiver, wiring)),
          ...inner,
        ];
  });
  return {
    edits: [...edits, ...argumentEdits(byHolder.get(undefined))].filter(
      ({ start, end, text }) => start < end || text,
    ),
    calls: receivers.flatMap(({ reads }) => reads.map(({ node }) => node)),
    alsoCheck: [
      ...passings.map(({ call }) => call),
      ...receivers.flatMap((receiver) => affectedBy(index, receiver)),
    ],
  };
}

/** Where, besides the edits, the new parameter or field can show. A call with no edit only leaves out an optional parameter. */
function affectedBy(index: ReferenceIndex, receiver: Receiver): ts.Node[] {
  const { node, field } = receiver;
  if (!isClassUser(receiver))
    return [node, ...index.valuesOf(node).flatMap((value) => (callOf(value) ? [] : value.parent))];
  // A field that loses its initializer may lose its type, which any member may rely on.
  const retypesFields = field?.held ?? fieldsToDefer(receiver, undefined)[0];
  return [
    ...(retypesFields ? [node] : [baseOf(receiver.node) ?? [], constructorOf(receiver.node) ?? []].flat()),
    ...index
      .usesOf(node)
      .flatMap((use) => (['binding', 'construction', 'static-access'].includes(use.kind) ? [] : use.node)),
  ];
}
