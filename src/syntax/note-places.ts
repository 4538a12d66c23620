import type { Note } from './model';

/** For lists that have a row a place: a note with several becomes a note for each. */
export function notePerPlace(notes: Note[]): Note[] {
  return notes.flatMap(({ otherPlaces = [], ...note }) => [
    note,
    ...otherPlaces.map((place) => ({ ...note, place })),
  ]);
}
