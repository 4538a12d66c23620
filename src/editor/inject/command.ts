import { injectDescriptor } from '../../refactorings/inject/descriptor';
import type { Options } from '../../refactorings/model';
import { carryOut, withProgress } from '../changes/carry-out';
import { showRefusal } from '../changes/notes';
import { command, UsageError } from '../commands';
import type { CommandRequest } from '../convert/cursor';
import { noteCommandStarted } from '../convert/key-press';
import { planRequest, problemIn, type ReadyConversion } from '../convert/request';
import { readArgument } from '../convert/target';
import { classLabel } from '../convert/wording';
import type { Core } from '../core';
import { PatternRow } from '../explorer/rows';
import { locationOf, pathOf, showPlace } from '../locations';
import { count } from '../../syntax/count';
import * as vscode from '../vscode';
import { isWorkspaceFile, workspaceState } from '../workspace-state';
import { registerInjectActions, singletonAt } from './code-actions';
import { askUsers, askWiring } from './prompts';

export function registerInjection(core: Core): vscode.Disposable {
  return vscode.Disposable.from(
    registerInjectActions(core),
    command(injectDescriptor.command, async (argument) => {
      noteCommandStarted();
      core.warmUp();
      const { request, user } = await resolveSingleton(core, argument);
      // A caller that gives options has chosen them all.
      const options = request.options ?? (await askOptions(core, request, user));
      return options !== undefined && inject(core, { ...request, options });
    }),
    // The right-click menu's "Inject Config into Checkout": a menu's titles are fixed.
    command('injectHere', async () => {
      noteCommandStarted();
      core.warmUp();
      const { request, user } = await resolveSingleton(core, undefined);
      if (!user)
        throw new UsageError(
          `Put the cursor on a use of ${request.className} in a class or a named function, outside tests.`,
        );
      return inject(core, { ...request, options: { into: [user] } });
    }),
  );
}

/** The singleton that the argument names, or else the one at the cursor, with the user that the cursor is in. */
async function resolveSingleton(
  core: Core,
  argument: unknown,
): Promise<{ request: CommandRequest; user?: string }> {
  const given = readArgument(argument);
  // The result should be in sight, and Undo acts on the file in front.
  if (argument instanceof PatternRow) await showPlace(argument.found.place);
  const editor = vscode.window.activeTextEditor;
  const { uri = editor?.document.uri, className, options } = given;
  const problem = problemIn({ ...given, uri });
  if (problem) throw new UsageError(problem);
  if (uri && className !== undefined)
    return { request: { uri, className, position: given.position, options } };

  const document = uri && (await vscode.workspace.openTextDocument(uri).then(undefined, () => undefined));
  const position = given.position ?? (editor?.document === document ? editor?.selection.start : undefined);
  const pointed = document && position && (await singletonAt(core, document, position));
  if (!pointed)
    throw new UsageError(
      'Put the cursor in a singleton or on a use of one, or right-click one in the Patterns view.',
    );
  const home = locationOf(pointed.place);
  return {
    request: { uri: home.uri, className: pointed.name, position: home.range.start, options },
    user: pointed.user,
  };
}

async function askOptions(
  core: Core,
  { uri, className, position }: CommandRequest,
  user?: string,
): Promise<Options | undefined> {
  const label = classLabel(className);
  const path = pathOf(uri);
  const outside = isWorkspaceFile(uri)
    ? {}
    : { [path]: (await vscode.workspace.openTextDocument(uri)).getText() };
  const request = {
    path,
    className,
    position: position && { line: position.line, character: position.character },
  };
  const list = await withProgress(`Inject ${label}`, (token) =>
    core.call('usersOfSingleton', { state: workspaceState(outside), request }, token),
  );
  if (list.status === 'refused') return void showRefusal(`Cannot inject ${label}`, list.reasons);
  if (list.users.every(({ reason }) => reason))
    return void showRefusal(
      `Cannot inject ${label}`,
      list.users.flatMap(({ reason }) => reason ?? []),
    );
  const into = await askUsers(label, list.users, user);
  return { into, wiring: await askWiring(label) };
}

function inject(core: Core, request: CommandRequest): Promise<boolean> {
  const label = classLabel(request.className);
  const into = request.options?.into;
  const where = Array.isArray(into) && into.length === 1 ? ` into ${into[0]}` : '';
  return carryOut<ReadyConversion>({
    uri: request.uri,
    title: `Inject ${label}${where}`,
    refusalTitle: `Cannot inject ${label}${where}`,
    verb: 'Inject',
    plan: (token) => planRequest(core, { ...request, conversion: 'inject' }, token),
    outcome: `Injected ${label}${where}`,
    extent: ({ rewritten, changes }) =>
      `${count(rewritten.calls, 'use')} rewritten, ${count(changes.length, 'file')} changed`,
  });
}
