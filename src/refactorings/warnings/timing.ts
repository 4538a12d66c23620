import type { Note } from '../../syntax/model';
import { noteAt } from '../../syntax/notes';
import type { Subject } from '../../analysis/subject';
import { effectIn } from '../../analysis/effects';
import type { Reach } from '../../analysis/reach';

/** For an instance that was made on demand, and will be made as its module loads. */
export function earlierWarnings(subject: Subject, making: Reach): Note[] {
  const effect = effectIn(subject, making);
  const message = `${subject.name} will be constructed as its module loads, not on first use, so this runs earlier.`;
  return effect ? [noteAt(effect, 'earlier-construction', message)] : [];
}
