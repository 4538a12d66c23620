// Which class the cursor means. As with Rename, a class's name means that class, wherever it stands.
import type { PlanRequest } from '../../api';
import type { ClassOutline } from '../../refactorings/model';
import type { Core } from '../core';
import { locationOf, pathOf } from '../locations';
import * as vscode from '../vscode';
import { isWorkspaceFile, workspaceState } from '../workspace-state';

export type CommandRequest = Omit<PlanRequest, 'conversion'>;

export interface KnownClass {
  request: CommandRequest;
  outline: ClassOutline;
}

export interface Pointed {
  /** The class of the workspace that the cursor names, or else the class that it is in. */
  meant?: KnownClass;
  /** Set if the cursor is on the name of a class that cannot be changed. */
  libraryClass?: string;
}

const NAME = /[\p{ID_Continue}$]+/u;

export async function pointedAt(
  core: Core,
  document: vscode.TextDocument,
  selection: vscode.Range,
  token?: vscode.CancellationToken,
): Promise<Pointed> {
  const around = classAt(document, await core.outline(document), selection);
  const meant = around && knownClass(document, around);
  const word = document.getWordRangeAtPosition(selection.start, NAME);
  if (!word?.contains(selection) || !mayNameAnotherClass(document, word, around)) return { meant };

  const path = pathOf(document.uri);
  const state = workspaceState(isWorkspaceFile(document.uri) ? {} : { [path]: document.getText() });
  const position = { line: word.start.line, character: word.start.character };
  const named = await core.call('classNamedAt', { state, path, position }, token);
  if (named?.origin !== 'workspace') return { meant, libraryClass: named && document.getText(word) };
  const { uri, range } = locationOf(named.header);
  return {
    meant: { request: { uri, className: named.outline.name, position: range.start }, outline: named.outline },
  };
}

/** Spares the type checker most words. */
function mayNameAnotherClass(
  document: vscode.TextDocument,
  word: vscode.Range,
  around?: ClassOutline,
): boolean {
  const name = document.getText(word);
  const before = document
    .lineAt(word.start)
    .text.slice(Math.max(0, word.start.character - 20), word.start.character);
  if (name === around?.name && !before.endsWith('.')) return false;
  return /^[_$]*\p{Lu}/u.test(name) || /\b(?:new|extends|import)\s+$/.test(before);
}

/** The innermost class that holds the selection, or else the one that it reaches into. */
export function classAt(document: vscode.TextDocument, classes: ClassOutline[], selection: vscode.Range) {
  const start = document.offsetAt(selection.start);
  const end = document.offsetAt(selection.end);
  const linesStart = document.offsetAt(selection.start.with({ character: 0 }));
  const linesEnd = document.offsetAt(document.lineAt(selection.end.line).range.end);
  return (
    classes.findLast(({ span }) => span.start <= start && end <= span.end) ??
    classes.find(({ span }) => span.start < end && start < span.end) ??
    classes.find(({ span }) => span.start < linesEnd && linesStart < span.end)
  );
}

export function knownClass(document: vscode.TextDocument, outline: ClassOutline): KnownClass {
  const position = document.positionAt(outline.header.start);
  return { request: { uri: document.uri, className: outline.name, position }, outline };
}
