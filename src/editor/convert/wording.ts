import type { Conversion, Options } from '../../refactorings/model';
import { DESCRIPTORS } from '../../refactorings/descriptors';
import { FORM_WORDING } from '../../refactorings/singleton/descriptor';
import { count } from '../../syntax/count';
import type { SingletonForm } from '../../patterns/model';
import type { ReadyConversion } from './request';

export function classLabel(className: string): string {
  return className === 'default' ? 'the default export' : className;
}

export function firstSentence(message: string): string {
  return message.split(/\.(?: |$)/)[0]!;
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

export function outcomeOf(className: string, result: string): string {
  return `${className === 'default' ? 'The default export' : className} is now ${result}`;
}

export function extentOf(
  { calls, files }: ReadyConversion['rewritten'],
  releases: number | undefined,
): string {
  if (calls === 0) return 'no calls to rewrite';
  const rewritten = `${count(calls, 'call')} in ${count(files, 'file')}`;
  return releases === undefined ? rewritten : `${rewritten}, ${count(releases, 'release')} inserted`;
}
