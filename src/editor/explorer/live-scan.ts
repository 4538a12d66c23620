import type { DetectedPattern } from '../../patterns/model';
import { AnalysisError, type Core } from '../core';
import * as vscode from '../vscode';
import { inListOrder, scan, watchWorkspace } from './scan';

/** How long changes are gathered before a scan. A hidden view has only its badge to keep current. */
const GATHER_MS = { visible: 300, hidden: 2000 };

/** The workspace's patterns, kept current from the first time that they are asked for. */
export class LiveScan {
  patterns: DetectedPattern[] = [];
  /** Why the last scan failed. */
  failure?: string;

  private watcher?: vscode.Disposable;
  /** Undefined when every file has to be looked at. */
  private changedPaths?: Set<string>;
  private latest: Promise<void> = Promise.resolve();
  private timer?: NodeJS.Timeout;
  private first?: Promise<void>;

  constructor(
    private readonly core: Core,
    private readonly isVisible: () => boolean,
    private readonly onScanned: () => void,
  ) {}

  /** Resolves once the first scan has ended. */
  start(): Promise<void> {
    return (this.first ??= this.rescan());
  }

  rescan(): Promise<void> {
    this.watcher ??= watchWorkspace((path) => this.noteChange(path));
    this.changedPaths = undefined;
    const location = { viewId: 'patternRefactor.explorer' };
    const scanned = this.flush();
    void vscode.window.withProgress({ location }, () => scanned);
    return scanned;
  }

  /** Resolves once every change so far has been scanned. */
  async catchUp(): Promise<void> {
    await this.start();
    await (this.timer ? this.flush() : this.latest);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.watcher?.dispose();
  }

  private noteChange(path?: string): void {
    if (path) this.changedPaths?.add(path);
    else this.changedPaths = undefined;
    // The timer is not restarted, so that a build that writes without pause cannot hold the view back.
    this.timer ??= setTimeout(() => void this.flush(), GATHER_MS[this.isVisible() ? 'visible' : 'hidden']);
  }

  private flush(): Promise<void> {
    clearTimeout(this.timer);
    return (this.latest = this.latest.then(() => this.scanChanges()));
  }

  private async scanChanges(): Promise<void> {
    const changedPaths = this.changedPaths && [...this.changedPaths];
    this.changedPaths = new Set();
    clearTimeout(this.timer);
    this.timer = undefined;
    // Later scans keep the rows that there are until they end.
    if (this.patterns.length === 0)
      this.core.onScanProgress = (patterns) => {
        if (patterns.length === 0) return;
        this.patterns = inListOrder(patterns);
        this.onScanned();
      };
    try {
      this.patterns = await scan(this.core, changedPaths);
      this.failure = undefined;
    } catch (error) {
      this.changedPaths = undefined;
      if (!(error instanceof AnalysisError)) return;
      this.failure = error.message;
    } finally {
      this.core.onScanProgress = undefined;
    }
    this.onScanned();
  }
}
