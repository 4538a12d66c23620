import { posix } from 'node:path';
import type { DetectedPattern } from '../../patterns/model';
import { groupBy } from '../../syntax/group-by';
import type { Core } from '../core';
import { displayPath, uriOf } from '../locations';
import * as vscode from '../vscode';
import { FolderRow, GroupRow, NoticeRow, PatternRow, type Row } from './rows';
import { PATTERNS, scanJob } from './scan';
import { usageRows } from './usage-rows';

export interface Arrangement {
  byFolder: boolean;
  byUsers: boolean;
}

/** It only ever redraws as a whole: a change to one row can reach the view after that row is gone. */
export class PatternTree implements vscode.TreeDataProvider<Row> {
  private readonly changes = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changes.event;

  /** Undefined until the first scan has found something, or has ended. */
  private shown?: { patterns: DetectedPattern[] } & Arrangement;
  /** Built when the view asks, which a hidden one does not. */
  private groups?: GroupRow[];

  constructor(
    private readonly core: Core,
    private readonly firstScan: () => Promise<void>,
  ) {}

  show(patterns: DetectedPattern[], arrangement: Arrangement): void {
    this.shown = { patterns, ...arrangement };
    this.groups = undefined;
    this.changes.fire(undefined);
  }

  patternRows(): PatternRow[] {
    return this.roots().flatMap(({ children }) => children as PatternRow[]);
  }

  getTreeItem(row: Row): vscode.TreeItem {
    return row;
  }

  getParent(row: Row): Row | undefined {
    return row.parent;
  }

  async getChildren(row?: Row): Promise<Row[]> {
    if (!row) {
      void this.firstScan();
      return this.shown
        ? this.roots()
        : [new NoticeRow(undefined, 'Looking for patterns...', 'loading~spin')];
    }
    if (row instanceof PatternRow) await (row.usagesAdded ??= this.addUsages(row));
    return row.children;
  }

  dispose(): void {
    this.changes.dispose();
  }

  private roots(): GroupRow[] {
    if (this.groups || !this.shown) return this.groups ?? [];
    const { patterns, byFolder, byUsers } = this.shown;
    const groups = [
      ...groupBy(patterns, ({ pattern, place }) =>
        byFolder ? posix.dirname(place.path) : PATTERNS[pattern].group,
      ),
    ];
    if (byFolder) groups.sort(([a], [b]) => folderLabel(a).localeCompare(folderLabel(b)));
    return (this.groups = groups.map(([key, members]) => {
      const group = byFolder
        ? new FolderRow(key, folderLabel(key), members.length)
        : new GroupRow(key, key, members.length);
      const seen = new Map<string, number>();
      for (const found of members) {
        const key = `${found.pattern}:${found.place.path}:${found.name}`;
        seen.set(key, (seen.get(key) ?? 0) + 1);
        new PatternRow(group, `${key}:${seen.get(key)}`, found, byFolder);
      }
      if (byUsers)
        (group.children as PatternRow[]).sort((a, b) => (b.found.users ?? 0) - (a.found.users ?? 0));
      return group;
    }));
  }

  private async addUsages(row: PatternRow): Promise<void> {
    // The question would wait for the scan, and the view would hold back the scan's rows until it is answered.
    if (row.found.users === undefined) return void new NoticeRow(row, 'Looking for users...', 'loading~spin');
    try {
      usageRows(row, await this.core.call('findUsages', { ...scanJob(this.core, []), pattern: row.found }));
    } catch (error) {
      new NoticeRow(row, 'Its users could not be found', 'error').tooltip = (error as Error).message;
    }
  }
}

function folderLabel(path: string): string {
  if (uriOf(`${path}/file`).scheme === 'untitled') return 'Untitled';
  const folder = posix.dirname(displayPath(`${path}/file`));
  return folder === '.' ? (vscode.workspace.getWorkspaceFolder(uriOf(path))?.name ?? folder) : folder;
}
