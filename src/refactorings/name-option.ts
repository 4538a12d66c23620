import type { OptionDescriptor, PromptContext } from './descriptor';

interface Naming {
  /** As in "the name of the factory method". */
  of: string;
  byDefault: string;
  /** The name to offer, if not the default. */
  propose?: (context: PromptContext) => Promise<string | undefined>;
  /** Whether there is nothing to name. */
  isSettled?: (context: PromptContext) => boolean;
}

/** The option `name`, which several conversions take. */
export function nameOption({
  of,
  byDefault,
  propose,
  isSettled,
}: Naming): OptionDescriptor<string | undefined> {
  return {
    type: { kind: 'identifier' },
    meaning: `The name of ${of}`,
    byDefault,
    ask: async (prompter, context) =>
      isSettled?.(context)
        ? undefined
        : prompter.identifier(`Name ${of} of ${context.label}`, (await propose?.(context)) ?? byDefault),
  };
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}
