import type * as vscode from '../vscode';

const MOST_LINES = 5000;

/** Reading all of such a file after every edit would hold up the extension host. */
export function isLong({ lineCount }: vscode.TextDocument): boolean {
  return lineCount > MOST_LINES;
}

export function isDeclarationFile({ uri }: vscode.TextDocument): boolean {
  return /\.d\.[cm]?ts$/.test(uri.path);
}
