import { posix } from 'node:path';
import type { Note as ApiNote } from '../api';
import type { LineColumn, Note, Place } from '../syntax/model';
import { kindOf, normalizePath } from '../syntax/paths';
import * as vscode from './vscode';

/** The languages that the extension serves, with a file extension for each. */
export const LANGUAGES: Record<string, string> = {
  typescript: 'ts',
  typescriptreact: 'tsx',
  javascript: 'js',
  javascriptreact: 'jsx',
};

/** The core knows files by path, so an untitled editor gets one in a folder that no disk has. */
const UNTITLED_FOLDER = '/untitled:';

/** A script, or a Vue or Svelte component. */
export function isCode({ languageId, uri }: vscode.TextDocument): boolean {
  return languageId in LANGUAGES || kindOf(uri.path) === 'component';
}

export function openDocumentAt(uri: vscode.Uri): vscode.TextDocument | undefined {
  const key = uri.toString();
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === key);
}

export function pathOf(uri: vscode.Uri): string {
  if (uri.scheme !== 'untitled') return normalizePath(uri.fsPath);
  const extension = LANGUAGES[openDocumentAt(uri)?.languageId ?? ''] ?? 'txt';
  return `${UNTITLED_FOLDER}/${encodeURIComponent(uri.path)}.${extension}`;
}

export function uriOf(path: string): vscode.Uri {
  const { dir, name } = posix.parse(path);
  if (dir !== UNTITLED_FOLDER) return vscode.Uri.file(path);
  return vscode.Uri.from({ scheme: 'untitled', path: decodeURIComponent(name) });
}

/** As the user knows the file: relative to its workspace folder. */
export function displayPath(path: string): string {
  return vscode.workspace.asRelativePath(uriOf(path));
}

export function displayPlace({ path, from }: Place): string {
  return `${displayPath(path)}:${from.line + 1}`;
}

export function rangeOf(from: LineColumn, to: LineColumn): vscode.Range {
  return new vscode.Range(from.line, from.character, to.line, to.character);
}

export function locationOf({ path, from, to }: Place): vscode.Location {
  return new vscode.Location(uriOf(path), rangeOf(from, to));
}

export function toApiNote({ code, message, place, otherPlaces }: Note): ApiNote {
  return {
    code,
    message,
    ...(place && { location: locationOf(place) }),
    ...(otherPlaces && { otherLocations: otherPlaces.map(locationOf) }),
  };
}

export async function showPlace(place: Place, options: vscode.TextDocumentShowOptions = {}): Promise<void> {
  const { uri, range } = locationOf(place);
  await vscode.commands.executeCommand('vscode.open', uri, { ...options, selection: range });
}
