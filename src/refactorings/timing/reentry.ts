import type { Note } from '../../syntax/model';
import { noteAt, refuseIfAny } from '../../syntax/notes';
import type { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import type { Reach } from '../../analysis/reach';

/** Refuses the callers that certainly run before there is an instance to give them, and warns of those that may. */
export function reentryWarnings({ name }: Subject, callers: ts.Node[], reach: Reach): Note[] {
  const note = (caller: ts.Node, verb: string) =>
    noteAt(
      caller,
      'not-yet-initialized',
      `This ${verb} ask for the instance of ${name} before it is ready. Pass the object in, or ask later.`,
    );
  const reached = callers.filter((caller) => reach.has(caller));
  refuseIfAny(reached.filter((caller) => reach.get(caller)).map((caller) => note(caller, 'would')));
  return reached.map((caller) => note(caller, 'might'));
}
