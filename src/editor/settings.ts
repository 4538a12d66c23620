import type { Conversion, Options } from '../refactorings/model';
import { defaultsFrom } from '../refactorings/options';
import type { Severities } from '../patterns/model';
import { globEntriesIn, memoryCapFrom, scanSettingsFrom } from '../worker/settings';
import { pathOf } from './locations';
import * as vscode from './vscode';

function settings(scope?: vscode.Uri): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration('patternRefactor', scope);
}

export function defaultOptions(conversion: Conversion, uri: vscode.Uri): Options {
  return defaultsFrom(conversion, (setting) => settings(uri).get(setting));
}

export function alwaysPreview(uri: vscode.Uri): boolean {
  return settings(uri).get('alwaysPreview') === true;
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
  return memoryCapFrom(settings().get('maxMemory'));
}

/** On the tab whose value counts. The setting belongs to a machine, so in a remote window the User tab lacks it. */
export function openMemorySetting(): Thenable<unknown> {
  const isSetInWorkspace = settings().inspect('maxMemory')?.workspaceValue !== undefined;
  const tab = isSetInWorkspace ? 'Workspace' : vscode.env.remoteName ? 'Remote' : '';
  return vscode.commands.executeCommand(`workbench.action.open${tab}Settings`, {
    query: 'patternRefactor.maxMemory',
  });
}

export function globEntries(setting: string, scope: vscode.Uri) {
  return globEntriesIn(vscode.workspace.getConfiguration(undefined, scope).get(setting));
}

export function scanSettings() {
  const folders = new Map((vscode.workspace.workspaceFolders ?? []).map(({ uri }) => [pathOf(uri), uri]));
  return scanSettingsFrom([...folders.keys()], (setting, root = '') =>
    vscode.workspace.getConfiguration(undefined, folders.get(root)).get(setting),
  );
}
