import { posix } from 'node:path';
import type { DetectedPattern } from '../../detection/model';
import type { Core } from '../core';
import { groupBy } from '../../source/group-by';
import { displayPath, uriOf } from '../locations';
import { workspaceState } from '../workspace-state';
import * as vscode from '../vscode';
import { GroupRow, PatternRow, UsagesRow, type Row } from './rows';
import { PATTERNS } from './scan';

export class PatternTree implements vscode.TreeDataProvider<Row> {
  private readonly changes = new vscode.EventEmitter<Row | undefined>();
  readonly onDidChangeTreeData = this.changes.event;

  private patterns: DetectedPattern[] = [];
  private byFolder = false;
  /** Built when the view asks, which a hidden one does not. */
  private groups?: GroupRow[];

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

  async getChildren(row?: Row): Promise<Row[]> {
    if (!row) {
      void this.firstScan();
      return this.roots();
    }
    if (row instanceof UsagesRow) await (row.loading ??= this.loadUsages(row));
    return row.children;
  }

  dispose(): void {
    this.changes.dispose();
  }

  private roots(): GroupRow[] {
    if (this.groups) return this.groups;
    const groups = [
      ...groupBy(this.patterns, this.byFolder ? folderOf : ({ pattern }) => PATTERNS[pattern].group),
    ];
    if (this.byFolder) groups.sort(([a], [b]) => a.localeCompare(b));
    return (this.groups = groups.map(([label, patterns]) => {
      const group = new GroupRow(label, patterns.length, this.byFolder);
      const seen = new Map<string, number>();
      for (const found of patterns) {
        const key = `${found.pattern}:${found.place.path}:${found.name}`;
        seen.set(key, (seen.get(key) ?? 0) + 1);
        new PatternRow(group, `${key}:${seen.get(key)}`, found, this.byFolder);
      }
      return group;
    }));
  }

  private async loadUsages(row: UsagesRow): Promise<void> {
    try {
      row.show(await this.core.call('findUsages', { state: workspaceState(), pattern: row.found }));
    } catch (error) {
      row.showFailure((error as Error).message);
    }
    // The row was drawn before its count was known.
    this.changes.fire(row);
  }
}

function folderOf({ place }: DetectedPattern): string {
  const folder = posix.dirname(displayPath(place.path));
  return folder === '.' ? (vscode.workspace.getWorkspaceFolder(uriOf(place.path))?.name ?? folder) : folder;
}
