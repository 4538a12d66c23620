import * as vscode from 'vscode';
import type { PlanRequest } from '../../api';
import type { ConversionPlan, Options } from '../../conversions/model';
import { refuse, settle, type Refusal } from '../changes/settle';
import type { Core } from '../core';
import { pathOf } from '../locations';
import { defaultOptions } from '../settings';
import { CONVERSION_NAMES } from './wording';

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

  const coreRequest = {
    path: pathOf(uri),
    className,
    position: position && { line: position.line, character: position.character },
    conversion,
    options: optionsOf(request),
  };
  return settle<ReadyConversion>(uri, (state) => core.call('plan', { state, request: coreRequest }, token));
}

export function optionsOf({ conversion, uri, options = {} }: PlanRequest): Options {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...defaultOptions(conversion, uri), ...Object.fromEntries(given) };
}
