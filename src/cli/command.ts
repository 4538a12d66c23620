export const EXIT = { success: 0, faults: 1, failure: 2 } as const;

/** The message says what is wrong and what to do, so it is shown with no stack. */
export class CommandError extends Error {}

export interface Flag {
  /** What `--help` calls the value. A flag without one is a switch. */
  value?: string;
  /** The first is the default. */
  choices?: readonly string[];
  meaning: string;
}

export interface Invocation {
  operands: string[];
  flags: Record<string, string | boolean | undefined>;
}

export interface Command {
  summary: string;
  /** As `--help` shows them. Those in brackets may be left out. */
  operands: string[];
  flags: Record<string, Flag>;
  /** Resolves to the exit status. */
  run(invocation: Invocation): Promise<number>;
}
