import type { Note } from './model';
import { placeOf } from './parse';
import type { ts } from './typescript';

export function noteAt(node: ts.Node, code: string, message: string): Note {
  return { code, message, place: placeOf(node) };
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
