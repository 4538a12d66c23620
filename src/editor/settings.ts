import type { Conversion, Options } from '../refactorings/model';
import { defaultsFrom } from '../refactorings/options';
import type { Severities, SiblingRule } from '../patterns/model';
import { DEFAULT_MEMORY_MB } from '../worker/client';
import type { ScanJob } from '../worker/protocol';
import { pathOf } from './locations';
import * as vscode from './vscode';

export const EXCLUSION_SETTINGS = ['files.exclude', 'search.exclude', 'patternRefactor.explorer.exclude'];
export const RULES_SETTING = 'patternRefactor.rules';

const LEAST_MEMORY_MB = 64;
/** Under Electron, all threads of the extension host share one heap of 4 GB, and filling it ends every extension. */
export const MOST_MEMORY_MB = 3072;

function settings(scope?: vscode.Uri): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration('patternRefactor', scope);
}

export function defaultOptions(conversion: Conversion, uri: vscode.Uri): Options {
  return defaultsFrom(conversion, (setting) => settings(uri).get(setting));
}

export function alwaysPreview(uri: vscode.Uri): boolean {
  return settings(uri).get('alwaysPreview') === true;
}

/** A plain copy, which can go to a thread. */
export function severities(): Severities {
  return { ...settings().get<Severities>('rules') };
}

export function turnRuleOff(code: string): Thenable<void> {
  const hasWorkspace = vscode.workspace.workspaceFolders !== undefined;
  const { workspaceValue, globalValue } = settings().inspect<Severities>('rules') ?? {};
  return settings().update(
    'rules',
    { ...(hasWorkspace ? workspaceValue : globalValue), [code]: 'off' },
    !hasWorkspace,
  );
}

export function maxMemoryMb(): number {
  const megabytes = settings().get('maxMemory');
  return typeof megabytes === 'number'
    ? Math.min(Math.max(megabytes, LEAST_MEMORY_MB), MOST_MEMORY_MB)
    : DEFAULT_MEMORY_MB;
}

type GlobEntry = [glob: string, value: boolean | { when?: unknown } | null];

/** The entries of a setting such as `files.exclude`. A plain list of globs turns them all on. */
export function globEntries(setting: string, scope: vscode.Uri): GlobEntry[] {
  const globs = vscode.workspace
    .getConfiguration(undefined, scope)
    .get<string[] | Record<string, GlobEntry[1]>>(setting);
  const entries = Array.isArray(globs)
    ? globs.map((glob): GlobEntry => [glob, true])
    : typeof globs === 'object'
      ? Object.entries(globs ?? {})
      : [];
  return entries.filter(([glob]) => typeof glob === 'string' && glob !== '');
}

export function scanExclusions(): Pick<ScanJob, 'exclusions' | 'siblingRules'> {
  const exclusions: ScanJob['exclusions'] = {};
  const siblingRules: SiblingRule[] = [];
  for (const { uri } of vscode.workspace.workspaceFolders ?? []) {
    const root = pathOf(uri);
    const globs: string[] = (exclusions[root] = []);
    for (const [glob, value] of EXCLUSION_SETTINGS.flatMap((setting) => globEntries(setting, uri))) {
      if (value === true) globs.push(glob);
      else if (value && typeof value.when === 'string')
        siblingRules.push({ root, glob, sibling: value.when });
    }
  }
  return { exclusions, siblingRules };
}
