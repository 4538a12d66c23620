import type { SingletonForm } from '../../patterns/model';
import type { Descriptor, PromptContext, Prompter } from '../descriptor';
import { evictOption } from '../lifecycle/option';
import type { Options } from '../model';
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
    getter: {
      type: { kind: 'flag' },
      meaning: 'Writes `static get instance()` in place of a method, where callers pass no arguments',
      byDefault: 'false',
      ask: askGetter,
    },
    name: {
      type: { kind: 'identifier' },
      meaning: 'The name of the accessor',
      byDefault: 'getInstance, or instance for a getter',
      ask: askName,
    },
    evict: evictOption,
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

export function accessorNameOf({ name, getter }: Options): string {
  return name ?? (getter ? 'instance' : 'getInstance');
}

/** The project's own name for that kind of accessor, or else ours. */
async function proposedName({ convention }: PromptContext, getter: boolean): Promise<string> {
  const usual = await convention();
  return accessorNameOf({ name: usual?.getter === getter ? usual.name : undefined, getter });
}

async function askGetter(prompter: Prompter, context: PromptContext): Promise<boolean | undefined> {
  const { outline, label, chosen } = context;
  const takesArguments = outline.keyCandidates.length > 0 && chosen.form !== 'eager';
  if (outline.singleton || chosen.form === 'async' || takesArguments) return undefined;
  const usual = await context.convention();
  const choiceOf = async (value: boolean) => {
    const use = `${label}.${await proposedName(context, value)}${value ? '' : '()'}`;
    const description = usual?.getter === value ? `${use}, as in ${usual.example}` : use;
    return { label: value ? 'A Getter' : 'A Method', description, value };
  };
  const choices = [await choiceOf(false), await choiceOf(true)];
  return prompter.pickOne(`How should callers get ${label}?`, choices, usual?.getter ?? false);
}

async function askName(prompter: Prompter, context: PromptContext): Promise<string | undefined> {
  const { outline, label, chosen } = context;
  if (outline.singleton) return undefined;
  return prompter.identifier(
    `Name the accessor of ${label}`,
    await proposedName(context, chosen.getter === true),
  );
}

export function askInitializer(
  prompter: Prompter,
  { outline, label }: Pick<PromptContext, 'outline' | 'label'>,
): Promise<string> {
  const methods = outline.asyncMethods.map((value) => ({ label: `${value}()`, value }));
  return prompter.pickOne(`Which method starts ${label}?`, methods);
}
