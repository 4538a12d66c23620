import type { Note, Place } from '../../syntax/model';
import { placeOf } from '../../syntax/parse';
import { ts } from '../../syntax/typescript';
import type { SharedInstance } from './shared-instance';
import type { User } from './users';

/** A place, and the end of a sentence about it. */
export type Reason = [place: ts.Node | Place | undefined, why: string];

export const PASSED_ON = 'it is passed on here, and whoever calls it may pass more arguments';

export function obstacleNote({ name }: SharedInstance, user: User, [place, why]: Reason): Note {
  const message = `${user.name} cannot receive ${name}: ${why}.`;
  return { code: 'cannot-receive', message, place: 'kind' in place! ? placeOf(place) : place };
}

export function firstReason(reasons: Iterable<Reason>): Reason | undefined {
  for (const reason of reasons) if (reason[0]) return reason;
  return undefined;
}
