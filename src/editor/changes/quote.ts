import { readFile, stat } from 'node:fs/promises';
import type { Place } from '../../syntax/model';
import { decode } from '../../project/workspace/decode';
import { openDocumentAt, uriOf } from '../locations';

const LONGEST_QUOTE = 100;
const LARGEST_FILE = 5_000_000;

/** The line of code at each place, or '' where its file cannot be read. */
export async function quotesOf(places: Place[]): Promise<Map<Place, string>> {
  const texts = new Map<string, string>();
  for (const { path } of places) if (!texts.has(path)) texts.set(path, await textOf(path));
  return new Map(
    places.map((place) => {
      const { path, start, from } = place;
      const [line = ''] = texts
        .get(path)!
        .slice(start - from.character, start + LONGEST_QUOTE)
        .split(/[\r\n]/);
      return [place, line.trim()];
    }),
  );
}

/** As the core reads it, since the offsets are the core's. Opening a document would start other extensions' work. */
export async function textOf(path: string): Promise<string> {
  const uri = uriOf(path);
  const document = openDocumentAt(uri);
  if (document?.isDirty || document?.isUntitled) return document.getText();
  try {
    return (await stat(uri.fsPath)).size > LARGEST_FILE ? '' : decode(await readFile(uri.fsPath)).text;
  } catch {
    return '';
  }
}
