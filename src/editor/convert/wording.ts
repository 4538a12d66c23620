import type { Conversion, Options } from '../../refactorings/model';
import { count } from '../messages';
import type { SingletonForm } from '../../patterns/model';

interface Wording {
  /** After `patternRefactor.`. */
  command: string;
  actionTitle: string;
  /** What the class becomes. */
  result: string;
  summary: string;
}

export const CONVERSIONS: Record<Conversion, Wording> = {
  singleton: {
    command: 'toSingleton',
    actionTitle: 'Convert to Singleton',
    result: 'a singleton',
    summary: 'One instance, shared by all callers',
  },
  multiton: {
    command: 'toMultiton',
    actionTitle: 'Convert to Multiton',
    result: 'a multiton',
    summary: 'One instance for each key',
  },
  pool: {
    command: 'toPool',
    actionTitle: 'Convert to Object Pool',
    result: 'a pooled class',
    summary: 'Released objects are reused',
  },
  factory: {
    command: 'toFactory',
    actionTitle: 'Convert to Factory Method',
    result: 'a class with a factory method',
    summary: 'Callers use create() in place of new',
  },
  plain: {
    command: 'toPlainClass',
    actionTitle: 'Convert to Plain Class',
    result: 'a plain class',
    summary: 'An ordinary class with one exported instance',
  },
};

export const FORM_WORDING: Record<SingletonForm, { label: string; result: string; summary: string }> = {
  lazy: { label: 'Lazy', result: 'a lazy singleton', summary: 'Made on first use' },
  eager: { label: 'Eager', result: 'an eager singleton', summary: 'Made when the class is defined' },
  async: {
    label: 'Async',
    result: 'an async singleton',
    summary: 'Awaits an initializer once, for all callers',
  },
  global: {
    label: 'Global',
    result: 'a global singleton',
    summary: 'Survives a second copy of the module, as in hot reload',
  },
};

export function classLabel(className: string): string {
  return className === 'default' ? 'the default export' : className;
}

/** The lazy form is named only where the class leaves another for it. */
export function resultOf(
  conversion: Conversion,
  { form, testSeam }: Options,
  formerForm: SingletonForm = 'lazy',
): string {
  const { result } = CONVERSIONS[conversion];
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
