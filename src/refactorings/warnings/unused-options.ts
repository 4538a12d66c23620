import { anchorOf } from '../../syntax/classes';
import type { Note } from '../../syntax/model';
import { noteAt } from '../../syntax/notes';
import type { Subject } from '../../analysis/subject';
import type { Options } from '../model';

/** For options that the conversion takes, but not for this class. `reason` goes on from the class's name. */
export function unusedOptions(
  { node, name }: Subject,
  options: Options,
  unused: (keyof Options)[],
  reason: string,
): Note[] {
  return unused
    .filter((option) => options[option])
    .map((option) =>
      noteAt(anchorOf(node), 'unused-option', `The option ${option} has no effect, as ${name} ${reason}.`),
    );
}
