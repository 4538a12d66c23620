import { posix } from 'node:path';
import type { PlanRequest } from '../../api';
import { CONVERSION_NAMES } from '../../refactorings/descriptors';
import type { ConversionPlan } from '../../refactorings/model';
import type { Note } from '../../syntax/model';
import { refuse, settle, type Refusal } from '../changes/settle';
import type { Core } from '../core';
import { openDocumentAt, pathOf } from '../locations';
import { defaultOptions } from '../settings';
import * as vscode from '../vscode';
import { isWorkspaceFile } from '../workspace-state';

export type ReadyConversion = Extract<ConversionPlan, { status: 'ready' }>;

/** What is wrong with the fields that are present. A request comes from a key binding or another extension. */
export function problemIn({ uri, className, position, options }: Partial<PlanRequest>): string | undefined {
  if (uri !== undefined && !(uri instanceof vscode.Uri)) return '"uri" must be a Uri.';
  if (uri && uri.scheme !== 'file' && uri.scheme !== 'untitled')
    return `Only files on disk can be converted, and this one is at "${uri.scheme}:". Open the file itself.`;
  if (className !== undefined && (typeof className !== 'string' || className === ''))
    return '"className" must be the name of a class, or "default" for an anonymous default export.';
  if (
    position !== undefined &&
    ![position?.line, position?.character].every((n) => Number.isInteger(n) && n >= 0)
  )
    return '"position" must have a line and a character, counted from 0.';
  if (options !== undefined && (typeof options !== 'object' || options === null || Array.isArray(options)))
    return '"options" must be an object, such as { "form": "eager" }.';
  return undefined;
}

/** The one way from a request to a plan, for the API and the commands alike. */
export async function planRequest(
  core: Core,
  request: PlanRequest,
  token?: vscode.CancellationToken,
): Promise<ReadyConversion | Refusal> {
  if (!request?.uri || request.className === undefined)
    return refuse('invalid-request', 'A request needs "uri", "className" and "conversion".');
  const { uri, className, position, conversion } = request;
  const problem = CONVERSION_NAMES.includes(conversion)
    ? problemIn(request)
    : `"conversion" must be one of ${CONVERSION_NAMES.join(', ')}.`;
  if (problem) return refuse('invalid-request', problem);

  if (!(await exists(uri))) return refuse('invalid-request', `${uri.fsPath} does not exist.`);

  const given = Object.entries(request.options ?? {}).filter(([, value]) => value !== undefined);
  const job = {
    request: {
      path: pathOf(uri),
      className,
      position: position && { line: position.line, character: position.character },
      conversion,
      options: Object.fromEntries(given),
      defaults: defaultOptions(conversion, uri),
    },
  };
  const plan = await settle<ReadyConversion>(uri, (state) => core.call('plan', { ...job, state }, token));
  return plan.status === 'ready'
    ? { ...plan, warnings: [...plan.warnings, ...reachWarnings(uri, plan)] }
    : plan;
}

/** Callers are looked for in the workspace folders, so those beside a file from elsewhere are not found. */
function reachWarnings(uri: vscode.Uri, { changes }: ReadyConversion): Note[] {
  const path = pathOf(uri);
  const isModule = changes.some((change) => change.path === path && /\bexports?\b/.test(change.original));
  if (uri.scheme !== 'file' || isWorkspaceFile(uri) || !isModule) return [];
  const message = `${posix.basename(path)} is outside the workspace, so callers beside it are not rewritten. Open its folder first to convert them too.`;
  return [{ code: 'outside-workspace', message }];
}

async function exists(uri: vscode.Uri): Promise<boolean> {
  return (
    openDocumentAt(uri) !== undefined ||
    vscode.workspace.fs.stat(uri).then(
      () => true,
      () => false,
    )
  );
}
