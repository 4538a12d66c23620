import type { Conversion, Options } from '../../refactorings/model';
import { DESCRIPTORS } from '../../refactorings/descriptors';
import { FORM_WORDING } from '../../refactorings/singleton/descriptor';
import { count } from '../messages';
import type { SingletonForm } from '../../patterns/model';

export function classLabel(className: string): string {
  return className === 'default' ? 'the default export' : className;
}

/** The lazy form is named only where the class leaves another for it. */
export function resultOf(
  conversion: Conversion,
  { form, testSeam }: Options,
  formerForm: SingletonForm = 'lazy',
): string {
  const { result } = DESCRIPTORS[conversion];
  if (conversion !== 'singleton' && conversion !== 'multiton') return result;
  const isNamed = conversion === 'singleton' && (form !== 'lazy' || formerForm !== 'lazy');
  // The options are not validated yet, so the form may be none of these.
  const inForm = isNamed && form ? FORM_WORDING[form]?.result : undefined;
  return `${inForm ?? result}${testSeam === true ? ' with a test seam' : ''}`;
}

export function outcomeOf(
  className: string,
  result: string,
  { calls, files }: { calls: number; files: number },
) {
  const subject = className === 'default' ? 'The default export' : className;
  const rewritten =
    calls === 0 ? 'no calls to rewrite' : `${count(calls, 'call')} in ${count(files, 'file')}`;
  return `${subject} is now ${result}: ${rewritten}`;
}
