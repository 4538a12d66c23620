import type { Note } from './model';
import { placeOf } from './parse';
import type { ts } from './typescript';

export function noteAt(node: ts.Node, code: string, message: string): Note {
  return { code, message, place: placeOf(node) };
}
