import type { Edit } from '../../source/edits';
import type { Note } from '../../source/model';
import type { Project } from '../../source/project/project';
import type { ts } from '../../source/typescript';
import type { Uses } from '../../source/uses/find-uses';
import type { Fault } from '../sighting';

export interface Faulty {
  project: Project;
  fault: Fault;
  /** What messages call the pattern. */
  name: string;
  /** The class or function that holds the fault. */
  holder: ts.NamedDeclaration;
  uses: Uses;
}

/** The edits that mend a fault, or why it cannot be mended. */
export type Fix = (faulty: Faulty) => { edits: Edit[] } | { reasons: Note[] };
