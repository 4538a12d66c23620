import { diffLines } from 'diff';
import type { TextEdit } from '../../syntax/model';
import { normalizeEdits } from '../../syntax/text-edits';

/** The edits of whole lines that turn one text into another. */
export function changedLines(before: string, after: string): TextEdit[] {
  const edits: TextEdit[] = [];
  let offset = 0;
  for (const { added, removed, value } of diffLines(before, after)) {
    const end = added ? offset : offset + value.length;
    if (added || removed) edits.push({ start: offset, end, text: added ? value : '' });
    offset = end;
  }
  return normalizeEdits(edits);
}

/** Without what the old and the new text have in common at either end, so that cursors and marks there stay put. */
export function narrowed(before: string, { start, end, text }: TextEdit): TextEdit {
  const [old, fresh] = [before.slice(start, end), text].map(
    // An editor cannot point between the halves of a line end or of a surrogate pair.
    (part): string[] => part.match(/\r\n|[^]/gu) ?? [],
  ) as [string[], string[]];
  const shortest = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < shortest && old[head] === fresh[head]) head++;
  while (head + tail < shortest && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  return {
    start: start + old.slice(0, head).join('').length,
    end: end - old.slice(old.length - tail).join('').length,
    text: fresh.slice(head, fresh.length - tail).join(''),
  };
}
