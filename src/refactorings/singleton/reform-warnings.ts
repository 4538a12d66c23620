import type { Note } from '../../syntax/model';
import { noteAt } from '../../syntax/notes';
import { declaredName } from '../../syntax/declarations';
import { ts } from '../../syntax/typescript';
import { usesOfKind } from '../../project/uses/use';
import type { ExistingSingleton } from '../../patterns/parts/singleton';
import { effectIn } from '../../analysis/effects';
import { reachOfConstruction, staticCode } from '../../analysis/reach';
import { foreignUsesOf } from '../dismantling/global-slot';
import { reentryWarnings } from '../timing/reentry';
import { mockWarnings } from '../tests/doubles';
import { publicApiWarnings, twinWarnings, unseenWarnings } from '../warnings/reach';
import type { Subject } from '../../analysis/subject';
import type { SingletonForm } from '../../patterns/model';
import type { Origin } from './origin';

/** What behaves otherwise in the new form. */
export function reformWarnings(
  subject: Subject,
  singleton: ExistingSingleton,
  origin: Origin,
  form: SingletonForm,
): Note[] {
  const { accessor, store } = singleton;
  const warnings: Note[] = [];
  if (form === 'eager')
    warnings.push(
      ...reentryWarnings(subject, origin.sites, reachOfConstruction(subject, staticCode(subject.node))),
    );
  const effect = singleton.form === 'eager' && form !== 'eager' && effectIn(subject, origin.reach(0));
  const later = `This ran when ${subject.name} was defined, and will now run when the instance is first asked for.`;
  if (effect) warnings.push(noteAt(effect, 'later-initialization', later));
  const changesResult = accessor !== undefined && (form === 'async' || singleton.form === 'async');
  if (changesResult)
    warnings.push(
      ...unseenWarnings(
        subject,
        `${form === 'async' ? 'await ' : ''}${subject.name}.${declaredName(accessor)}()`,
        [declaredName(accessor)!],
      ),
      ...publicApiWarnings(subject, `${declaredName(accessor)}() will return another type.`),
      ...twinWarnings(subject, 'Give it the same form.'),
      ...mockWarnings(
        subject,
        origin.sites,
        `Its ${declaredName(accessor)}() has to return ${form === 'async' ? 'a promise' : 'the instance itself'} too.`,
      ),
    );
  const use = changesResult ? `calls ${declaredName(accessor)}()` : `reads or empties ${store.name}`;
  const passed = `${subject.name} is passed on as a value here. Code that ${use} on that value is not rewritten.`;
  if (changesResult || (store.kind === 'field' && !store.name.startsWith('#')))
    warnings.push(
      ...usesOfKind(subject.uses, 'value').map(({ node }) => noteAt(node, 'class-as-value', passed)),
    );
  const unset = `${store.text} will not be set any more, and this still names it. Ask ${subject.name} for its instance here.`;
  const readers = foreignUsesOf(subject, store);
  warnings.push(...readers.map((reader) => noteAt(reader, 'no-longer-global', unset)));
  if (store.kind === 'global' && readers.length === 0 && ts.isPropertyAccessExpression(store.target!))
    warnings.push(
      noteAt(
        store.target,
        'no-longer-global',
        `${store.text} will not be set any more. Code outside this workspace that reads it will find nothing.`,
      ),
    );
  return warnings;
}
