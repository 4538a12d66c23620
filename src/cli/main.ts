#!/usr/bin/env node
import { constants } from 'node:os';
import { inspect } from 'node:util';
import { version } from '../../package.json';
import { generalHelp, helpFor, parseInvocation, PROGRAM } from './arguments';
import { check } from './check';
import { CommandError, EXIT, type Command } from './command';
import { convert } from './convert';
import { graph } from './graph';
import { scan } from './scan';
import { print, tell } from './terminal';

const COMMANDS: Record<string, Command> = { scan, check, graph, convert };

async function main([name, ...args]: string[]): Promise<number> {
  const isHelp = (arg: string | undefined) => arg === '--help' || arg === '-h';
  if (name === undefined) throw new CommandError(`A command is needed.\n\n${generalHelp(COMMANDS)}`);
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (name === '--version') print(version);
  else if (isHelp(name)) print(generalHelp(COMMANDS));
  else if (!command)
    throw new CommandError(`There is no command "${name}". Use ${Object.keys(COMMANDS).join(', ')}.`);
  else if (args.some(isHelp)) print(helpFor(name, command));
  else return command.run(parseInvocation(name, command, args));
  return EXIT.success;
}

function fail(error: unknown): void {
  const isExplained = error instanceof CommandError || (error instanceof Error && 'syscall' in error);
  tell(`${PROGRAM}: ${isExplained ? error.message : inspect(error)}`);
  process.exitCode = EXIT.failure;
}

// With a handler, a signal cannot cut into the writing of files.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
  process.on(signal, () => process.exit(128 + constants.signals[signal]));

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || fail(error));
process.stderr.on('error', () => {});

main(process.argv.slice(2)).then((status) => (process.exitCode ??= status), fail);
