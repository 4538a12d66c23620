import type { Note } from './model';
import { placeOf } from './parse';
import type { ts } from './typescript';

export function noteAt(node: ts.Node, code: string, message: string): Note {
  return { code, message, place: placeOf(node) };
}

/** One note for several places. */
export function noteAtAll(nodes: ts.Node[], code: string, message: string): Note {
  const [place, ...otherPlaces] = nodes.map((node) => placeOf(node));
  return otherPlaces.length > 0 ? { code, message, place, otherPlaces } : { code, message, place };
}

/** Thrown from anywhere in a conversion; the plan is then refused for these reasons. */
export class Refusal extends Error {
  constructor(readonly reasons: Note[]) {
    super(reasons[0]?.message);
  }
}

export function refuse(node: ts.Node, code: string, message: string): never {
  throw new Refusal([noteAt(node, code, message)]);
}

export function refuseIfAny(reasons: Note[]): void {
  if (reasons.length > 0) throw new Refusal(reasons);
}
