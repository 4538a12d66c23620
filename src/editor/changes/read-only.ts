import { access, constants, stat } from 'node:fs/promises';
import { pathOf } from '../locations';
import { globEntries } from '../settings';
import * as vscode from '../vscode';

/** What keeps the file from being saved, and what to do about it. */
export async function whyReadOnly(uri: vscode.Uri): Promise<string | undefined> {
  if ((await isNamedBy('files.readonlyInclude', uri)) && !(await isNamedBy('files.readonlyExclude', uri)))
    return 'is read-only by the setting files.readonlyInclude. Take it out of that setting and try again.';
  return (await isWritable(uri.fsPath)) ? undefined : 'is read-only. Make it writable and try again.';
}

async function isNamedBy(setting: string, uri: vscode.Uri): Promise<boolean> {
  // Loaded here to keep it out of activation.
  const { default: picomatch } = await import('picomatch');
  const spellings = [vscode.workspace.asRelativePath(uri, false), pathOf(uri)];
  return globEntries(setting, uri).some(
    ([glob, on]) => on === true && spellings.some((path) => picomatch.isMatch(path, glob, { dot: true })),
  );
}

async function isWritable(path: string): Promise<boolean> {
  try {
    await access(path, constants.W_OK);
    // The superuser passes that test on any file, but a file with no write bit is still meant to be left alone.
    return ((await stat(path)).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}
