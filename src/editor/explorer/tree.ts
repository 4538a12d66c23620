import { posix } from 'node:path';
import type { DetectedPattern, Usage } from '../../patterns/model';
import type { Core } from '../core';
import { groupBy } from '../../syntax/group-by';
import { displayPath, uriOf } from '../locations';
import * as vscode from '../vscode';
import { GroupRow, PatternRow, ScanningRow, UsagesRow, type Row } from './rows';
import { PATTERNS, scanJob } from './scan';

export class PatternTree implements vscode.TreeDataProvider<Row> {
  private readonly changes = new vscode.EventEmitter<Row | undefined>();
  readonly onDidChangeTreeData = this.changes.event;

  /** Undefined until the first scan has ended. */
  private patterns?: DetectedPattern[];
  private byFolder = false;
  /** Built when the view asks, which a hidden one does not. */
  private groups?: GroupRow[];
  /** By row id. They stand in while they are searched for again, so that a scan does not make the rows jump. */
  private readonly lastUsages = new Map<string | undefined, Usage[]>();

  constructor(
    private readonly core: Core,
    private readonly firstScan: () => Promise<void>,
  ) {}

  show(patterns: DetectedPattern[], byFolder: boolean): void {
    this.patterns = patterns;
    this.byFolder = byFolder;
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

  getChildren(row?: Row): Row[] {
    if (!row) {
      void this.firstScan();
      return this.patterns ? this.roots() : [new ScanningRow()];
    }
    // Not awaited: the view would hold back the findings beside the row, and every later change, until it ends.
    if (row instanceof UsagesRow && !row.isRequested) void this.loadUsages(row);
    return row.children;
  }

  dispose(): void {
    this.changes.dispose();
  }

  private roots(): GroupRow[] {
    if (this.groups) return this.groups;
    const groups = [
      ...groupBy(this.patterns ?? [], this.byFolder ? folderOf : ({ pattern }) => PATTERNS[pattern].group),
    ];
    if (this.byFolder) groups.sort(([a], [b]) => a.localeCompare(b));
    return (this.groups = groups.map(([label, patterns]) => {
      const group = new GroupRow(label, patterns.length, this.byFolder);
      const seen = new Map<string, number>();
      for (const found of patterns) {
        const key = `${found.pattern}:${found.place.path}:${found.name}`;
        seen.set(key, (seen.get(key) ?? 0) + 1);
        const { usages } = new PatternRow(group, `${key}:${seen.get(key)}`, found, this.byFolder);
        const last = this.lastUsages.get(usages.id);
        if (last) usages.show(last);
      }
      return group;
    }));
  }

  private async loadUsages(row: UsagesRow): Promise<void> {
    row.isRequested = true;
    try {
      const usages = await this.core.call('findUsages', { ...scanJob(this.core, []), pattern: row.found });
      this.lastUsages.set(row.id, usages);
      row.show(usages);
    } catch (error) {
      this.lastUsages.delete(row.id);
      row.showFailure((error as Error).message);
    }
    this.changes.fire(row);
  }
}

function folderOf({ place }: DetectedPattern): string {
  const folder = posix.dirname(displayPath(place.path));
  return folder === '.' ? (vscode.workspace.getWorkspaceFolder(uriOf(place.path))?.name ?? folder) : folder;
}
