import type { Edit } from '../../syntax/edits';
import { contains } from '../../syntax/tree';
import type { Draft } from '../draft';
import { isClassUser } from './class-facts';
import { addArgument } from './lists';
import type { Receiver } from './receivers';
import type { Call } from './references';
import type { Survey } from './survey';
import { positionIn, type Wiring } from './wiring';
import { writeClass } from './write-class';
import { declareParameter, parameterText, redirectReads, styleOf } from './write-receiver';

/** One more argument for a call of a receiver. */
export interface Passing {
  call: Call;
  to: Receiver;
  text: string;
}

/** The receivers' parameters, fields and reads, and the arguments that they are passed. */
export function writeReceivers(
  survey: Survey,
  receivers: Receiver[],
  wiring: Wiring,
  passings: Passing[],
  also: Edit[] = [],
): Partial<Draft> {
  const { graph } = survey;
  const argumentEdits = (chosen: Passing[]) =>
    chosen.flatMap(({ call, to, text }) =>
      addArgument(call, positionIn(graph.index, to, wiring.isRequired), text, styleOf(call.getSourceFile())),
    );
  const isWithin = (receiver: Receiver, { call }: Passing) =>
    receiver.calls.includes(call) && contains(receiver.node, call);
  const edits = receivers.flatMap((receiver) => {
    survey.project.checkpoint();
    const inner = [
      ...redirectReads(receiver),
      ...argumentEdits(passings.filter((passing) => isWithin(receiver, passing))),
    ];
    return isClassUser(receiver)
      ? writeClass(survey, receiver, wiring, inner)
      : [
          ...declareParameter(survey, receiver, wiring, () => parameterText(survey, receiver, wiring)),
          ...inner,
        ];
  });
  const outer = passings.filter((passing) => !receivers.some((receiver) => isWithin(receiver, passing)));
  return {
    edits: [...also, ...edits, ...argumentEdits(outer)].filter(({ start, end, text }) => start < end || text),
    calls: receivers.flatMap(({ reads }) => reads.map(({ node }) => node)),
    alsoCheck: receivers.flatMap(({ node }) => [
      node,
      ...graph.index
        .usesOf(node)
        .filter(({ kind }) => kind !== 'binding')
        .map((use) => use.node),
    ]),
  };
}
