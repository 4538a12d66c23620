// What the front ends know of a conversion. The extension host loads descriptors, so they never import the compiler.
import type { AccessorConvention, ClassOutline, Options } from './model';

export interface Descriptor {
  /** After `patternRefactor.`. */
  command: string;
  title: string;
  /** What the class becomes, as in "Config is now a singleton". */
  result: string;
  summary: string;
  /** In the order in which they are asked for. */
  options: { [Name in keyof Options]?: OptionDescriptor<Options[Name]> };
}

export interface OptionDescriptor<Value = unknown> {
  type: OptionType;
  /** For the manual and `--help`. */
  meaning: string;
  byDefault: string;
  /** The setting, after `patternRefactor.`, that gives the default. */
  setting?: string;
  /** Gives undefined for the default, and where there is nothing to ask. */
  ask?: (prompter: Prompter, context: PromptContext) => Value | Promise<Value>;
  /** Asked for by the conversion's own command too, not only by Convert with Options. */
  isAlwaysAsked?: boolean;
}

export type OptionType =
  | { kind: 'flag' }
  /** A name for something new. */
  | { kind: 'identifier' }
  | { kind: 'choice'; choices: readonly string[] }
  | { kind: 'count'; least: number }
  /** `of` ends "the name of …" or "a list of … names". */
  | { kind: 'name' | 'names'; of: string };

export interface PromptContext {
  outline: ClassOutline;
  /** What prompts call the class. */
  label: string;
  /** From the settings. */
  defaults: Options;
  /** The answers so far. */
  chosen: Options;
  /** It reads the workspace, so it is worked out only when asked for. */
  convention: () => Promise<AccessorConvention | undefined>;
}

interface Choice<Value> {
  label: string;
  description?: string;
  /** Why it is shown but cannot be picked. */
  unavailable?: string;
  value: Value;
}

/** The questions that a front end can put. Each rejects if the user gives up. */
export interface Prompter {
  /** Offers `initial` first, and asks only where there is a choice. */
  pickOne<Value>(title: string, choices: Choice<Value>[], initial?: Value): Promise<Value>;
  pickMany(title: string, hint: string, names: string[], ticked: string[]): Promise<string[]>;
  identifier(title: string, initial: string): Promise<string>;
  /** With no initial value, an empty answer means no limit. */
  count(title: string, hint: string, least: number, initial?: number): Promise<number | undefined>;
}

export function optionsOf({ options }: Descriptor): [keyof Options, OptionDescriptor][] {
  return Object.entries(options) as [keyof Options, OptionDescriptor][];
}
