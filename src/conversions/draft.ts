import type { Edit } from '../source/edits';
import type { Note } from '../source/model';
import { noteAt } from '../source/notes';
import type { ts } from '../source/typescript';
import type { Options } from './model';
import type { Subject } from './subject';

/** A conversion, or a part of one, before the compile check. */
export interface Draft {
  edits: Edit[];
  warnings: Note[];
  /** The callers that the edits rewrite. */
  calls: ts.Node[];
  /** Code to check besides the uses of the class's value; a file stands for all of itself. */
  alsoCheck: ts.Node[];
}

/** The shape of every conversion. It gives its drafts best first, and the first that compiles is offered. */
export type Convert = (subject: Subject, options: Options) => Iterable<Draft>;

export function combine(...parts: Partial<Draft>[]): Draft {
  return {
    edits: parts.flatMap((part) => part.edits ?? []),
    warnings: parts.flatMap((part) => part.warnings ?? []),
    calls: parts.flatMap((part) => part.calls ?? []),
    alsoCheck: parts.flatMap((part) => part.alsoCheck ?? []),
  };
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
