import type { Note } from '../syntax/model';
import { optionsOf, type OptionDescriptor, type OptionType } from './descriptor';
import { DESCRIPTORS } from './descriptors';
import type { Options, Conversion } from './model';
import { isIdentifier } from './name-option';

/** Every conversion's options. Namesakes have one type. */
export const ALL_OPTIONS = new Map<string, OptionDescriptor>(Object.values(DESCRIPTORS).flatMap(optionsOf));

/** Options come from key bindings and other extensions, where no type holds them. */
export function optionErrors(options: Options): Note[] {
  return Object.entries(options).flatMap(([name, value]: [string, unknown]) => {
    const type = ALL_OPTIONS.get(name)?.type;
    if (!type) {
      const message = `There is no option ${name}. Use ${[...ALL_OPTIONS.keys()].join(', ')}.`;
      return { code: 'bad-option', message };
    }
    if (value === undefined || fits(value, type)) return [];
    const shown = typeof value === 'number' ? String(value) : JSON.stringify(value);
    return { code: 'bad-option', message: `The option ${name} must be ${describeType(type)}, not ${shown}.` };
  });
}

/** Splits off the options that only other conversions take, with a warning for each. */
export function optionsTakenBy(
  conversion: Conversion,
  given: Options,
): { options: Options; warnings: Note[] } {
  const descriptor = DESCRIPTORS[conversion];
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const isTaken = ([name]: [string, unknown]) => name in descriptor.options;
  const taken = Object.keys(descriptor.options).join(', ') || 'none';
  return {
    options: Object.fromEntries(entries.filter(isTaken)),
    warnings: entries
      .filter((entry) => !isTaken(entry))
      .map(([name]) => ({
        code: 'unused-option',
        message: `The option ${name} has no effect on ${descriptor.title}, which takes ${taken}.`,
      })),
  };
}

/** The defaults that a front end's settings give. They are validated with the options of the request. */
export function defaultsFrom(conversion: Conversion, read: (setting: string) => unknown): Options {
  return Object.fromEntries(
    optionsOf(DESCRIPTORS[conversion]).flatMap(([name, { setting }]) =>
      setting ? [[name, read(setting)]] : [],
    ),
  );
}

function fits(value: unknown, type: OptionType): boolean {
  switch (type.kind) {
    case 'flag':
      return typeof value === 'boolean';
    case 'identifier':
      return typeof value === 'string' && isIdentifier(value);
    case 'choice':
      return type.choices.includes(value as string);
    case 'count':
      return Number.isSafeInteger(value) && (value as number) >= type.least;
    case 'name':
      return typeof value === 'string';
    case 'names':
      return Array.isArray(value) && value.every((name) => typeof name === 'string');
  }
}

export function describeType(type: OptionType): string {
  switch (type.kind) {
    case 'flag':
      return 'true or false';
    case 'identifier':
      return 'a JavaScript identifier';
    case 'choice': {
      const quoted = type.choices.map((choice) => `'${choice}'`);
      return `${quoted.slice(0, -1).join(', ')} or ${quoted.at(-1)}`;
    }
    case 'count':
      return `a whole number, ${type.least} or more`;
    case 'name':
      return `the name of ${type.of}`;
    case 'names':
      return `a list of ${type.of} names`;
  }
}
