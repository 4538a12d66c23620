import { isAbsolute } from 'node:path';
import type { PlanRequest } from '../../api';
import type { ClassOutline } from '../../refactorings/model';
import { UsageError } from '../commands';
import type { Core } from '../core';
import { PatternRow } from '../explorer/rows';
import { LANGUAGES, locationOf, showPlace } from '../locations';
import * as vscode from '../vscode';
import { problemIn } from './request';
import { classLabel } from './wording';

export type CommandRequest = Omit<PlanRequest, 'conversion'>;

export interface Target {
  request: CommandRequest;
  /** Missing if the file has no class of the name that was asked for. The plan then says so. */
  outline?: ClassOutline;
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

export function requestFor(document: vscode.TextDocument, outline: ClassOutline): CommandRequest {
  return { uri: document.uri, className: outline.name, position: document.positionAt(outline.header.start) };
}

/** The class that a command is meant for. Undefined if the user was asked and chose none. */
export async function resolveTarget(core: Core, argument: unknown): Promise<Target | undefined> {
  const given = readArgument(argument);
  // The result should be in sight, and Undo acts on the file in front.
  if (argument instanceof PatternRow) await showPlace(argument.found.place);
  const editor = vscode.window.activeTextEditor;
  const uri = given.uri ?? editor?.document.uri;
  if (!uri) throw new UsageError('Open a TypeScript or JavaScript file and put the cursor in a class.');
  const problem = problemIn({ ...given, uri });
  if (problem) throw new UsageError(problem);

  const file = vscode.workspace.asRelativePath(uri);
  const document = await vscode.workspace.openTextDocument(uri).then(undefined, () => {
    throw new UsageError(`${file} cannot be opened. Check that it exists and is a text file.`);
  });
  const { className, options } = given;
  const position = given.position && new vscode.Position(given.position.line, given.position.character);
  const selection = position
    ? new vscode.Range(position, position)
    : editor?.document === document
      ? editor.selection
      : undefined;

  if (className !== undefined) {
    const namesakes = (await core.outline(document)).filter(({ name }) => name === className);
    const outline =
      (position && classAt(document, namesakes, document.validateRange(selection!))) ?? namesakes[0];
    return { request: { uri, className, position, options }, outline };
  }

  if (!(document.languageId in LANGUAGES))
    throw new UsageError(`${file} is not TypeScript or JavaScript. Open a file that declares a class.`);
  const classes = await core.outline(document);
  if (classes.length === 0)
    throw new UsageError(`${file} has no class to convert. Open the file that declares it.`);
  const pointedAt = selection && classAt(document, classes, document.validateRange(selection));
  if (position && !pointedAt)
    throw new UsageError(
      `${file}:${position.line + 1} is in no class. Give a position in one, or its className.`,
    );
  // A cursor outside the only class may be meant for another file's, so that one is not taken unasked.
  const outline =
    pointedAt ?? (!selection && classes.length === 1 ? classes[0] : await pick(document, classes));
  return outline && { request: { ...requestFor(document, outline), options }, outline };
}

/** Menus pass a Uri or an explorer row. Key bindings pass JSON, in which a Uri is a string. */
function readArgument(argument: unknown): Partial<CommandRequest> {
  if (argument === undefined || argument === null) return {};
  if (argument instanceof vscode.Uri) return { uri: argument };
  if (argument instanceof PatternRow) {
    const { uri, range } = locationOf(argument.found.place);
    return { uri, className: argument.found.name, position: range.start };
  }
  if (typeof argument !== 'object' || Array.isArray(argument))
    throw new UsageError('The argument must be an object such as { "options": { "form": "eager" } }.');
  const unknown = Object.keys(argument).find(
    (key) => !['uri', 'className', 'position', 'options', 'conversion'].includes(key),
  );
  if (unknown)
    throw new UsageError(`The argument takes uri, className, position and options, but has "${unknown}".`);
  const given = argument as Partial<CommandRequest>;
  const uri: unknown = given.uri;
  if (typeof uri !== 'string') return given;
  return { ...given, uri: isAbsolute(uri) ? vscode.Uri.file(uri) : vscode.Uri.parse(uri) };
}

async function pick(
  document: vscode.TextDocument,
  classes: ClassOutline[],
): Promise<ClassOutline | undefined> {
  const items = classes.map((outline) => ({
    label: classLabel(outline.name),
    description: `line ${document.positionAt(outline.header.start).line + 1}`,
    outline,
  }));
  const title = `Which class of ${vscode.workspace.asRelativePath(document.uri)}?`;
  return (await vscode.window.showQuickPick(items, { title }))?.outline;
}
