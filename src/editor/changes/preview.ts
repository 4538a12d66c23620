import type { FileChange } from '../../syntax/model';
import { command } from '../commands';
import { uriOf } from '../locations';
import { withoutLinks } from '../messages';
import * as vscode from '../vscode';
import { textAfter } from './text';

const SCHEME = 'pattern-refactor-preview';

const texts = new Map<string, string>();
let previewCount = 0;
/** Answers the open preview. There is one at a time. */
let answer: ((accepted: boolean) => void) | undefined;

export function registerPreview(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: (uri) => texts.get(uri.toString()),
    }),
    command('applyPreview', () => answer?.(true)),
    command('discardPreview', () => answer?.(false)),
  );
}

/** Shows the changes as a read-only diff of all files, and resolves to whether the user accepted them. */
export async function preview(title: string, changes: FileChange[], verb: string): Promise<boolean> {
  answer?.(false);
  const id = ++previewCount;
  const { promise: accepted, resolve } = deferredAnswer();
  answer = resolve;

  const label = `Preview: ${title}`;
  const isOurs = (tab?: vscode.Tab) => tab?.label.startsWith(label) ?? false;
  const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs).filter(isOurs);
  const diffs = changes.map((change) => {
    const uri = uriOf(change.path);
    const side = (name: string, text: string) => {
      const virtual = uri.with({ scheme: SCHEME, path: change.path, query: `${id}-${name}` });
      texts.set(virtual.toString(), text);
      return virtual;
    };
    return [uri, side('before', change.original), side('after', textAfter(change))] as const;
  });

  const trackFocus = () => setPreviewActive(isOurs(vscode.window.tabGroups.activeTabGroup.activeTab));
  const listeners = vscode.Disposable.from(
    vscode.window.tabGroups.onDidChangeTabGroups(trackFocus),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      trackFocus();
      if (closed.some(isOurs) && tabs().length === 0) resolve(false);
    }),
  );
  try {
    await vscode.commands.executeCommand('vscode.changes', label, diffs);
    // A tab in preview mode would be replaced, and so discarded, by the next file that the user looks at.
    await vscode.commands.executeCommand('workbench.action.keepEditor');
    trackFocus();
    return await askUntil(accepted, resolve, title, verb);
  } finally {
    listeners.dispose();
    for (const [, ...sides] of diffs) for (const side of sides) texts.delete(side.toString());
    if (answer === resolve) {
      answer = undefined;
      setPreviewActive(false);
    }
    await vscode.window.tabGroups.close(tabs());
  }
}

function deferredAnswer() {
  let resolve!: (accepted: boolean) => void;
  const promise = new Promise<boolean>((settle) => (resolve = settle));
  return { promise, resolve };
}

/** Only a progress notification stays while the user reads, and can be taken away once they have answered. */
function askUntil(
  accepted: Promise<boolean>,
  resolve: (accepted: boolean) => void,
  title: string,
  verb: string,
) {
  const options = { location: vscode.ProgressLocation.Notification, cancellable: true };
  return vscode.window.withProgress(options, (progress, token) => {
    token.onCancellationRequested(() => resolve(false));
    const message = `${withoutLinks(title)}? Nothing has changed yet. [${verb}](command:patternRefactor.applyPreview) (Ctrl/Cmd+Enter)`;
    progress.report({ message, increment: 100 });
    return accepted;
  });
}

function setPreviewActive(active: boolean): void {
  void vscode.commands.executeCommand('setContext', 'patternRefactor.previewActive', active);
}
