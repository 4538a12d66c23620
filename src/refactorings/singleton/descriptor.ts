import type { SingletonForm } from '../../patterns/model';
import type { Descriptor, PromptContext, Prompter } from '../descriptor';
import { testSeamOption } from '../test-seam-option';
import { testsOption } from '../tests/option';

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

const FORM_NAMES = Object.keys(FORM_WORDING) as SingletonForm[];

export const singletonDescriptor: Descriptor = {
  command: 'toSingleton',
  title: 'Convert to Singleton',
  result: 'a singleton',
  summary: 'One instance, shared by all callers',
  options: {
    form: {
      type: { kind: 'choice', choices: FORM_NAMES },
      meaning: 'When and where the instance is made',
      byDefault: 'lazy',
      setting: 'singleton.form',
      ask: askForm,
    },
    initializer: {
      type: { kind: 'name', of: 'a method' },
      meaning: 'The method that the async form awaits once',
      byDefault: 'the only async method',
      ask: (prompter, context) => {
        const { outline, chosen } = context;
        const becomesAsync = chosen.form === 'async' && outline.singleton?.form !== 'async';
        return becomesAsync && outline.asyncMethods.length > 0
          ? askInitializer(prompter, context)
          : undefined;
      },
    },
    testSeam: testSeamOption(
      ['setInstance(fake)', 'resetInstance()'],
      ({ outline: { singleton }, chosen }) =>
        !!singleton && (singleton.testSeam || singleton.form === chosen.form),
    ),
    tests: testsOption,
  },
};

function askForm(prompter: Prompter, { outline, label, defaults }: PromptContext): Promise<SingletonForm> {
  const { singleton, asyncMethods } = outline;
  const forms = FORM_NAMES.flatMap((value) => {
    if (value === singleton?.form)
      return singleton.testSeam ? [] : [{ label: 'Add a Test Seam', description: `Stay ${value}`, value }];
    const unavailable =
      value === 'async' && asyncMethods.length === 0
        ? `Needs an async method to await, and ${label} has none`
        : undefined;
    return [
      { label: FORM_WORDING[value].label, description: FORM_WORDING[value].summary, unavailable, value },
    ];
  });
  return prompter.pickOne(`Which form of singleton for ${label}?`, forms, singleton?.form ?? defaults.form);
}

export function askInitializer(
  prompter: Prompter,
  { outline, label }: Pick<PromptContext, 'outline' | 'label'>,
): Promise<string> {
  const methods = outline.asyncMethods.map((value) => ({ label: `${value}()`, value }));
  return prompter.pickOne(`Which method starts ${label}?`, methods);
}
