import { isAbsolute } from 'node:path';
import type { ClassOutline } from '../../refactorings/model';
import { UsageError } from '../commands';
import type { Core } from '../core';
import { PatternRow } from '../explorer/rows';
import { LANGUAGES, locationOf, showPlace } from '../locations';
import * as vscode from '../vscode';
import { classAt, knownClass, pointedAt, type CommandRequest } from './cursor';
import { problemIn } from './request';
import { classLabel } from './wording';

export interface Target {
  request: CommandRequest;
  /** Missing if the file has no class of the name that was asked for. The plan then says so. */
  outline?: ClassOutline;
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
  const withOptions = ({ request, outline }: Target) => ({ request: { ...request, options }, outline });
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
  if (position) {
    const outline = classAt(document, classes, document.validateRange(selection!));
    if (outline) return withOptions(knownClass(document, outline));
    if (classes.length > 0)
      throw new UsageError(
        `${file}:${position.line + 1} is in no class. Give a position in one, or its className.`,
      );
  }
  const { meant, libraryClass } = selection && !position ? await pointedAt(core, document, selection) : {};
  if (meant && !libraryClass) return withOptions(meant);
  const notOurs = libraryClass && `${libraryClass} is not a class of this workspace.`;
  if (classes.length === 0)
    throw new UsageError(
      `${notOurs ?? `${file} has no class to convert.`} Put the cursor on the name of one of your classes.`,
    );
  // A cursor outside the only class may be meant for another file's, so that one is not taken unasked.
  const outline = !selection && classes.length === 1 ? classes[0] : await pick(document, classes, notOurs);
  return outline && withOptions(knownClass(document, outline));
}

/** Menus pass a Uri or an explorer row. Key bindings pass JSON, in which a Uri is a string. */
export function readArgument(argument: unknown): Partial<CommandRequest> {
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
  why?: string,
): Promise<ClassOutline | undefined> {
  const items = classes.map((outline) => ({
    label: classLabel(outline.name),
    description: `line ${document.positionAt(outline.header.start).line + 1}`,
    outline,
  }));
  const title = `Which class of ${vscode.workspace.asRelativePath(document.uri)}?`;
  return (await vscode.window.showQuickPick(items, { title, placeHolder: why }))?.outline;
}
