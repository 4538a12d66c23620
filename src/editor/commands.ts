import { AnalysisError } from './core';
import { logError, notify, notifyFailure, type Actions } from './messages';
import { openMemorySetting } from './settings';
import * as vscode from './vscode';

/** A command cannot do as it was asked. The message says what to do instead. */
export class UsageError extends Error {}

function remediesFor({ isOutOfMemory }: AnalysisError): Actions {
  return isOutOfMemory ? { 'Open Setting': openMemorySetting } : {};
}

/** Registers a command whose every failure reaches the user as a message. */
export function command(name: string, run: (argument: unknown) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(`patternRefactor.${name}`, (argument: unknown) =>
    reportingFailures(`The command ${name}`, () => run(argument)),
  );
}

/** Gives false in place of a failure, which the user is told of. */
export async function reportingFailures(what: string, run: () => unknown): Promise<unknown> {
  try {
    return await run();
  } catch (error) {
    if (error instanceof UsageError) notify('Warning', error.message);
    else if (error instanceof AnalysisError)
      notifyFailure(`${error.message} Nothing was changed.`, remediesFor(error));
    else if (!(error instanceof vscode.CancellationError)) {
      logError(`${what} failed`, error);
      notifyFailure(`Pattern Refactor failed: ${error instanceof Error ? error.message : String(error)}`);
    }
    return false;
  }
}
