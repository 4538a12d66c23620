import type { Note } from '../../../source/model';
import { noteAt } from '../../../source/notes';
import type { Subject } from '../../subject';
import { effectIn } from '../up-front/effects';
import type { Reach } from '../up-front/reach';

/** For an instance that was made on demand, and will be made as its module loads. */
export function earlierWarnings(subject: Subject, making: Reach): Note[] {
  const effect = effectIn(subject, making);
  const message = `${subject.name} will be constructed as its module loads, not on first use, so this runs earlier.`;
  return effect ? [noteAt(effect, 'earlier-construction', message)] : [];
}
