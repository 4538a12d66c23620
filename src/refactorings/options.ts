import type { Note } from '../syntax/model';
import type { Options } from './model';

export const DEFAULT_MAX_IDLE = 64;

const isName = (value: unknown) => typeof value === 'string';
const isNames = (value: unknown) => Array.isArray(value) && value.every(isName);
const isCount = (value: unknown) => Number.isSafeInteger(value) && (value as number) >= 0;

const RULES: Record<keyof Options, [test: (value: unknown) => boolean, expected: string]> = {
  form: [
    (value) => ['lazy', 'eager', 'async', 'global'].includes(value as string),
    "'lazy', 'eager', 'async' or 'global'",
  ],
  initializer: [isName, 'the name of a method'],
  testSeam: [(value) => typeof value === 'boolean', 'true or false'],
  keys: [isNames, 'a list of parameter names'],
  keep: [isNames, 'a list of field names'],
  maxIdle: [isCount, 'a whole number, 0 or more'],
  maxActive: [(value) => isCount(value) && value !== 0, 'a whole number, 1 or more'],
};

/** Options come from key bindings and other extensions, where no type holds them. */
export function optionErrors(options: Options): Note[] {
  return Object.entries(options).flatMap(([name, value]: [string, unknown]) => {
    if (!Object.hasOwn(RULES, name))
      return {
        code: 'bad-option',
        message: `There is no option ${name}. Use ${Object.keys(RULES).join(', ')}.`,
      };
    const [test, expected] = RULES[name as keyof Options];
    if (value === undefined || test(value)) return [];
    const shown = typeof value === 'number' ? String(value) : JSON.stringify(value);
    return { code: 'bad-option', message: `The option ${name} must be ${expected}, not ${shown}.` };
  });
}
