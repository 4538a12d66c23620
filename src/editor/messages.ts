import { inspect } from 'node:util';
import * as vscode from './vscode';

let channel: vscode.LogOutputChannel | undefined;

/** Made on first use: most windows never need it, and it would slow activation. */
function log(): vscode.LogOutputChannel {
  return (channel ??= vscode.window.createOutputChannel('Pattern Refactor', { log: true }));
}

export function logError(what: string, error: unknown): void {
  log().error(`${what}: ${inspect(error)}`);
}

export function disposeLog(): void {
  channel?.dispose();
  channel = undefined;
}

/** A notification would turn `[text](command:…)`, in a file's name or its code, into a link. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** A notification's buttons, by label. The first is the primary one. */
export type Actions = Record<string, () => unknown>;

/** Shows a notification without waiting for it, so that a command run by a program returns. */
export function notify(
  severity: 'Information' | 'Warning' | 'Error',
  message: string,
  actions: Actions = {},
): void {
  const shown = vscode.window[`show${severity}Message`](withoutLinks(message), ...Object.keys(actions));
  void shown.then((choice) => choice && actions[choice]?.());
}

export function notifyFailure(message: string, remedies: Actions = {}): void {
  notify('Error', message, { ...remedies, 'Show Log': () => log().show() });
}
