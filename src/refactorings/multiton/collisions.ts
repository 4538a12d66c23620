// Calls that may get one instance, though they ask for different ones: `Client('a', 10)` and `Client('a', 99)`.
import type { Subject } from '../../analysis/subject';
import { ts } from '../../syntax/typescript';
import { isFresh } from './fresh';

export interface Request {
  site: ts.Node;
  /** The value of each key, where the call shows it. */
  keys: (ts.Expression | undefined)[];
  /** A fingerprint of all else that it passes. */
  settings: string;
}

/** Every side of every collision. Of requests that are alike, only the first is given. */
export function collisions(subject: Subject, requests: Request[]): ts.Node[] {
  const distinct = new Map<string, { site: ts.Node; keys: (string | undefined)[]; settings: string }>();
  for (const { site, keys: values, settings } of requests) {
    if (values.some((value) => value && isFresh(subject, value))) continue;
    const keys = values.map((value) => value && constantOf(subject, value));
    const id = JSON.stringify([keys, settings]);
    if (!distinct.has(id)) distinct.set(id, { site, keys, settings });
  }
  const all = [...distinct.values()];
  const mayEqual = (a: string | undefined, b: string | undefined) =>
    a === undefined || b === undefined || a === b;
  return all
    .filter(({ keys, settings }) =>
      all.some(
        (other) =>
          other.settings !== settings && keys.every((key, index) => mayEqual(key, other.keys[index])),
      ),
    )
    .map(({ site }) => site);
}

function constantOf({ checker }: Subject, value: ts.Expression): string | undefined {
  if (ts.isSpreadElement(value)) return undefined;
  const type = checker.getTypeAtLocation(value);
  if (type.isLiteral()) return JSON.stringify(type.value);
  return type.flags & ts.TypeFlags.BooleanLiteral ? checker.typeToString(type) : undefined;
}
