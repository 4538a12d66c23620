import type { DetectedPattern } from '../../patterns/model';
import { isLong } from '../convert/documents';
import type { Core } from '../core';
import { isCode, pathOf } from '../locations';
import { SCAN_SETTINGS } from '../../worker/settings';
import { scanSettings } from '../settings';
import * as vscode from '../vscode';

/** How long typing must pause before a file is checked. */
const PAUSE_MS = 600;
/** A construction, a static member or a pool. Other files start no thread. */
const MAY_GET_INSTANCE = /\bnew\b|\b[A-Z]\w*\.\w|[Pp]ool/;

/** The findings of each open file, from it and its imports, which needs no scan of the workspace. */
export class OpenFileChecks {
  private readonly found = new Map<vscode.TextDocument, DetectedPattern[]>();
  private readonly due = new Set<vscode.TextDocument>();
  private readonly listeners: vscode.Disposable;
  private timer?: NodeJS.Timeout;
  private latest: Promise<void> = Promise.resolve();

  constructor(
    private readonly core: Core,
    private readonly isWanted: (uri: vscode.Uri) => boolean,
    private readonly onChecked: () => void,
  ) {
    const checkAll = () => vscode.workspace.textDocuments.forEach((document) => this.checkSoon(document));
    this.listeners = vscode.Disposable.from(
      vscode.workspace.onDidOpenTextDocument((document) => this.checkSoon(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        // A long file waits until it is saved, which is a change too.
        if (!isLong(document) || !document.isDirty) this.checkSoon(document);
      }),
      vscode.workspace.onDidCloseTextDocument((document) => this.found.delete(document) && onChecked()),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (SCAN_SETTINGS.some((name) => event.affectsConfiguration(name))) checkAll();
      }),
    );
    checkAll();
  }

  patterns(): DetectedPattern[] {
    return [...this.found].flatMap(([{ uri }, patterns]) => (this.isWanted(uri) ? patterns : []));
  }

  /** Checks what is due, without waiting for a pause. */
  flush(): Promise<void> {
    clearTimeout(this.timer);
    return (this.latest = this.latest.then(() => this.checkDue()));
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.due.clear();
    this.listeners.dispose();
  }

  private checkSoon(document: vscode.TextDocument): void {
    const { uri } = document;
    if (!['file', 'untitled'].includes(uri.scheme) || !isCode(document) || !this.isWanted(uri)) return;
    this.due.add(document);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), PAUSE_MS);
  }

  /** One at a time, since menus share the thread. */
  private async checkDue(): Promise<void> {
    for (const document of [...this.due]) {
      if (!this.due.delete(document) || document.isClosed) continue;
      const patterns = await this.check(document);
      const hadAny = this.found.delete(document);
      if (patterns.length > 0 && !document.isClosed) this.found.set(document, patterns);
      if (hadAny || patterns.length > 0) this.onChecked();
    }
  }

  private async check(document: vscode.TextDocument): Promise<DetectedPattern[]> {
    const text = document.getText();
    if (!MAY_GET_INSTANCE.test(text)) return [];
    const job = { path: pathOf(document.uri), text, ...scanSettings() };
    // A failure is in the log, and nobody has asked for this.
    return this.core.call('checkFile', job).catch(() => []);
  }
}
