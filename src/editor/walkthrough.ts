import { command } from './commands';
import * as vscode from './vscode';

export function registerWalkthrough({ extension }: vscode.ExtensionContext): vscode.Disposable {
  return command('getStarted', () =>
    vscode.commands.executeCommand('workbench.action.openWalkthrough', `${extension.id}#getStarted`),
  );
}
