// (net, note?, config = Config.getInstance())   becomes   (net, config, note?)
// A parameter that loses its default has to come before the optional ones, and its arguments go with it.
import { replaceSpan, type Edit } from '../../syntax/edits';
import { applyEdits } from '../../syntax/text-edits';
import { ts } from '../../syntax/typescript';
import { isPlaceholder, parametersOf } from './lists';
import type { Call } from './references';
import type { Survey } from './survey';
import { signatureOf, type User } from './users';
import { declaredPositionIn, positionIn } from './wiring';

/** The last of some neighbours in a list of parameters or arguments becomes their first. */
export interface Move {
  owner: ts.Node;
  entries: ts.Node[];
  /** They end a list of arguments, so an `undefined` that comes last can go. */
  isTail: boolean;
}

export function movesFor({ graph }: Survey, user: User): Move[] {
  const [from, to] = [declaredPositionIn(user), positionIn(graph.index, user, true)];
  if (from === undefined || from === to) return [];
  const signature = signatureOf(user.node)!;
  const calls = (graph.callersOf(user.node) as Call[]).filter((call) => call.arguments?.[from]);
  return [
    { owner: signature, entries: parametersOf(signature).slice(to, from + 1), isTail: false },
    ...calls.map((call) => ({
      owner: call,
      entries: call.arguments!.slice(to, from + 1),
      isTail: call.arguments!.length === from + 1,
    })),
  ];
}

/** The edits within an entry move with it, so inner lists go first. */
export function withMoves(edits: Edit[], moves: Move[]): Edit[] {
  return moves.toSorted((a, b) => a.owner.getWidth() - b.owner.getWidth()).reduce(withMove, edits);
}

function withMove(edits: Edit[], { owner, entries, isTail }: Move): Edit[] {
  const file = owner.getSourceFile();
  const spans = entries.map((entry) => ({
    start: entry.getStart(file, ts.isParameter(entry)),
    end: entry.end,
  }));
  const isInside = (edit: Edit) =>
    edit.file === file && spans.some(({ start, end }) => start <= edit.start && edit.end <= end);
  const texts = spans.map((span) => applyEdits(file.text, edits.filter(isInside), span));
  const staying = entries.slice(0, -1);
  const count = 1 + (isTail ? staying.findLastIndex((entry) => !isPlaceholder(entry)) + 1 : staying.length);
  return [
    ...edits.filter((edit) => !isInside(edit)),
    ...spans
      .slice(0, count)
      .map(({ start, end }, at) =>
        replaceSpan(owner, start, at === count - 1 ? spans.at(-1)!.end : end, texts.at(at - 1)!),
      ),
  ];
}
