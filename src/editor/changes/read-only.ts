import { access, constants, stat } from 'node:fs/promises';
import picomatch from 'picomatch';
import * as vscode from 'vscode';
import { pathOf } from '../locations';
import { globEntries } from '../settings';

/** What keeps the file from being saved, and what to do about it. */
export async function whyReadOnly(uri: vscode.Uri): Promise<string | undefined> {
  if (isNamedBy('files.readonlyInclude', uri) && !isNamedBy('files.readonlyExclude', uri))
    return 'is read-only by the setting files.readonlyInclude. Take it out of that setting and try again.';
  return (await isWritable(uri.fsPath)) ? undefined : 'is read-only. Make it writable and try again.';
}

function isNamedBy(setting: string, uri: vscode.Uri): boolean {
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
