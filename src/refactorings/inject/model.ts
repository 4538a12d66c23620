// What the editor is told before it asks for a plan. Plain data, which crosses the thread boundary.
import type { Note, Place } from '../../syntax/model';

/** The singleton that the cursor is on or in. */
export interface PointedSingleton {
  /** As `className` takes it. */
  name: string;
  place: Place;
  /** Set on a use: the class or function that would receive the instance. */
  user?: string;
}

export interface ListedUser {
  /** As `into` takes it. */
  name: string;
  /** Of its first use. */
  place: Place;
  uses: number;
  /** It can be given an instance already, so only wiring from the root has anything to do. */
  hasDefault: boolean;
  /** Why it cannot receive the instance. */
  reason?: Note;
}

export type UserList = { status: 'ready'; users: ListedUser[] } | { status: 'refused'; reasons: Note[] };
