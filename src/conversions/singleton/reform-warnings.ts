import type { Note } from '../../source/model';
import { noteAt } from '../../source/notes';
import { declaredName } from '../../source/syntax/declarations';
import { findAll } from '../../source/syntax/tree';
import { ts } from '../../source/typescript';
import { usesOfKind } from '../../source/uses/use';
import type { SingletonForm } from '../model';
import type { ExistingSingleton } from '../shared/existing/singleton';
import { effectIn } from '../shared/up-front/effects';
import { reachOfConstruction, staticCode } from '../shared/up-front/reach';
import { reentryWarnings } from '../shared/up-front/reentry';
import { mockWarnings, publicApiWarnings, twinWarnings, unseenWarnings } from '../shared/warnings/reach';
import type { Subject } from '../subject';
import type { Origin } from './build';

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
        `Its ${declaredName(accessor)}() has to return ${form === 'async' ? 'a promise' : 'the instance itself'} too.`,
      ),
    );
  const use = changesResult ? `calls ${declaredName(accessor)}()` : `reads or empties ${store.name}`;
  const passed = `${subject.name} is passed on as a value here. Code that ${use} on that value is not rewritten.`;
  if (changesResult || (store.kind === 'field' && !store.name?.startsWith('#')))
    warnings.push(
      ...usesOfKind(subject.uses, 'value').map(({ node }) => noteAt(node, 'class-as-value', passed)),
    );
  const slot = accessor && findAll(accessor, store.matches).find(ts.isPropertyAccessExpression);
  if (store.kind === 'global' && slot)
    warnings.push(
      noteAt(
        slot,
        'no-longer-global',
        `${store.text} will not be set any more. Code that reads it is not rewritten.`,
      ),
    );
  return warnings;
}
