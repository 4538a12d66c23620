import { noteAt } from '../../source/notes';
import { isStatic } from '../../source/syntax';
import { ts } from '../../source/typescript';
import type { Note } from '../../source/model';
import { refuseIfAny } from '../draft';
import { cycleWarnings, earlyReads, type EarlyRead } from '../shared/early-reads';
import { field, fromStore, storedType } from '../shared/members';
import type { Reach } from '../shared/reach';
import type { Subject } from '../subject';
import type { FormParts, Recipe } from './form';

export function eagerForm(subject: Subject, { field: name, creation, testSeam }: Recipe): FormParts {
  const store = `${subject.self}.${name}`;
  const type = storedType(subject) === subject.self ? undefined : storedType(subject);
  return {
    fields: [field(subject, { name, type, value: creation, readonly: !testSeam })],
    accessor: { body: [`return ${fromStore(subject, store)};`] },
    seam: { set: `${store} = instance;`, reset: `${store} = ${creation};` },
  };
}

/** The instance is made after every static that it could need. */
export function lastStaticState({ node }: Subject, gone: ts.Node[]): ts.ClassElement | undefined {
  return node.members.findLast(
    (member) => isStatic(member) && !ts.isFunctionLike(member) && !gone.includes(member),
  );
}

/** Refuses what would certainly fail as the class is defined, and warns of what might. */
export function loadOrderWarnings(subject: Subject, reach: Reach): Note[] {
  const { name, node } = subject;
  const reads = earlyReads(subject, reach);
  const note = ({ node: read, certain }: EarlyRead) =>
    noteAt(
      read,
      'not-yet-initialized',
      `An eager ${name} is made as the class is defined, and ${certain ? 'would' : 'might'} read ${read.getText()} before that is initialized. Move it above the class, or use the lazy form.`,
    );
  refuseIfAny(reads.filter(({ certain }) => certain).map(note));
  const decorated = (ts.getDecorators(node) ?? [])
    .slice(0, 1)
    .map((decorator) =>
      noteAt(decorator, 'not-yet-initialized', `An eager ${name} may be made before this decorator has run.`),
    );
  return [...reads.map(note), ...cycleWarnings(subject, reach), ...decorated];
}
