import type { Edit } from '../../syntax/edits';
import type { Note } from '../../syntax/model';
import type { Project } from '../../project/project';
import type { ts } from '../../syntax/typescript';
import type { Uses } from '../../project/uses/find-uses';
import type { Slot } from '../../patterns/syntax/slots';

export interface Faulty {
  project: Project;
  fault: { node: ts.Node; slot?: Slot };
  /** What messages call the pattern. */
  name: string;
  /** The class or function that holds the fault. */
  holder: ts.NamedDeclaration;
  uses: Uses;
}

/** The edits that mend a fault, or why it cannot be mended. */
export type Fix = (faulty: Faulty) => { edits: Edit[] } | { reasons: Note[] };
