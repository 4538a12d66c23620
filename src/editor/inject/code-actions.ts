import { injectDescriptor } from '../../refactorings/inject/descriptor';
import type { PointedSingleton } from '../../refactorings/inject/model';
import { isLong } from '../convert/documents';
import { answerRequest, PATTERN_KIND } from '../convert/key-press';
import type { Core } from '../core';
import { LANGUAGES, locationOf, pathOf } from '../locations';
import * as vscode from '../vscode';
import { isWorkspaceFile, workspaceState } from '../workspace-state';

const KIND = PATTERN_KIND.append('inject');
/** `Config.getInstance`, `Clock.current`. */
const STATIC_READ =
  /\b\p{Lu}[\w$]*\.(?:\w*(?:[iI]nstance|[sS]hared|[sS]ingleton)\w*|current|default|get)\b/gu;
const ANY_STATIC = /\b\p{Lu}[\w$]*\.[\w$]+/gu;
/** `config.tax`, `getClient()`. */
const NAME_READ = /(?<![\w$.])(?:[\w$]+(?=\.)|get\p{Lu}[\w$]*(?=\())/gu;
/** An import's clause, or the left side of a `require`, of a module that may be the workspace's own. */
const OWN_IMPORT =
  /^(?:import ([^*'";]+)from|(?:const|let|var) ([^=;]+)= require\()\s*['"](?!node:)[^'"]*\//gm;

export function registerInjectActions(core: Core): vscode.Disposable {
  const selector = Object.keys(LANGUAGES).flatMap((language) =>
    ['file', 'untitled'].map((scheme) => ({ language, scheme })),
  );
  const provider: vscode.CodeActionProvider = {
    provideCodeActions(document, range, { triggerKind, only }, token) {
      const { start } = range;
      // The Refactor menu can wait for the worker; the light bulb and the quick fixes must not.
      const reads = triggerKind === vscode.CodeActionTriggerKind.Automatic ? STATIC_READ : ANY_STATIC;
      if (!only && !mayBeOnSingleton(document, start, reads)) return [];
      const actions = singletonAt(core, document, start, token).then((pointed) =>
        pointed ? [actionFor(pointed)] : [],
      );
      return answerRequest(actions, { document, range, only }, token);
    },
  };
  return vscode.languages.registerCodeActionsProvider(selector, provider, {
    providedCodeActionKinds: [KIND],
  });
}

export function singletonAt(
  core: Core,
  document: vscode.TextDocument,
  { line, character }: vscode.Position,
  token?: vscode.CancellationToken,
): Promise<PointedSingleton | undefined> {
  const path = pathOf(document.uri);
  const state = workspaceState(isWorkspaceFile(document.uri) ? {} : { [path]: document.getText() });
  return core.call('singletonAt', { state, path, position: { line, character } }, token);
}

/** Runs at every move of the cursor, so text alone decides whether the worker is asked. */
function mayBeOnSingleton(
  document: vscode.TextDocument,
  { line, character }: vscode.Position,
  staticRead: RegExp,
): boolean {
  if (isLong(document)) return false;
  const { text } = document.lineAt(line);
  const at = (pattern: RegExp) =>
    [...text.matchAll(pattern)].find(
      ({ 0: found, index }) => index <= character && character <= index + found.length,
    )?.[0];
  if (at(staticRead)) return true;
  const declared = /\bclass ([\w$]+)/.exec(text)?.[1];
  if (declared)
    return document.getText().includes(`new ${declared}`) || document.getText().includes('new this');
  const name = at(NAME_READ);
  const imported = name
    ? [...document.getText().matchAll(OWN_IMPORT)].map(([, clause, left]) => clause ?? left!)
    : [];
  return imported.some((names) => names.split(/[^\w$]+/).includes(name!));
}

function actionFor({ name, place, user }: PointedSingleton): vscode.CodeAction {
  const { uri, range } = locationOf(place);
  const title = user ? `Inject ${name} into ${user}` : `${injectDescriptor.title} (${name})`;
  const request = {
    uri,
    className: name,
    position: range.start,
    options: user ? { into: [user] } : undefined,
  };
  const action = new vscode.CodeAction(title, KIND);
  action.command = { title, command: `patternRefactor.${injectDescriptor.command}`, arguments: [request] };
  return action;
}
