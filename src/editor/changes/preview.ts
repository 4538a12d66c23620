import type { FileChange } from '../../syntax/model';
import { command } from '../commands';
import { uriOf } from '../locations';
import { notify } from '../messages';
import * as vscode from '../vscode';
import { textAfter } from './text';

const SCHEME = 'pattern-refactor-preview';
const OPEN_TAB_KEY = 'previewTab';

let memory: vscode.Memento;
const texts = new Map<string, string>();
let previewCount = 0;
/** Answers the open preview. There is one at a time. */
let answer: ((accepted: boolean) => void) | undefined;

export function registerPreview({ workspaceState }: vscode.ExtensionContext): vscode.Disposable {
  memory = workspaceState;
  // The editor restores the tab when the window is reloaded, but not what it showed.
  const leftOver = memory.get<string>(OPEN_TAB_KEY);
  if (leftOver) void closeTabs(leftOver);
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
      if (closed.some(isOurs) && tabsOf(label).length === 0) resolve(false);
    }),
  );
  try {
    await memory.update(OPEN_TAB_KEY, label);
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
    await closeTabs(label);
  }
}

function tabsOf(label: string): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).filter((tab) => tab.label.startsWith(label));
}

async function closeTabs(label: string): Promise<void> {
  if (!answer) void memory.update(OPEN_TAB_KEY, undefined);
  await vscode.window.tabGroups.close(tabsOf(label));
}

function deferredAnswer() {
  let resolve!: (accepted: boolean) => void;
  const promise = new Promise<boolean>((settle) => (resolve = settle));
  return { promise, resolve };
}

async function askUntil(
  accepted: Promise<boolean>,
  resolve: (accepted: boolean) => void,
  title: string,
  verb: string,
) {
  let state: 'asking' | 'pressed' | 'over' = 'asking';
  const press = (accept: boolean) => () => {
    if (state === 'over' && accept) notify('Information', 'That preview is closed.');
    state = 'pressed';
    resolve(accept);
  };
  notify('Information', `${title}? Nothing has changed yet. Ctrl/Cmd+Enter accepts too.`, {
    [verb]: press(true),
    Cancel: press(false),
  });
  const isAccepted = await accepted;
  // An extension cannot take back one notification.
  if (state === 'asking') await vscode.commands.executeCommand('notifications.hideToasts');
  state = 'over';
  return isAccepted;
}

function setPreviewActive(active: boolean): void {
  void vscode.commands.executeCommand('setContext', 'patternRefactor.previewActive', active);
}
