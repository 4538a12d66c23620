import type { DetectedPattern, Severity } from '../../patterns/model';
import { groupBy } from '../../syntax/group-by';
import type { Core } from '../core';
import type { LiveScan } from '../explorer/live-scan';
import { locationOf, pathOf, uriOf } from '../locations';
import * as vscode from '../vscode';
import { isWorkspaceFile } from '../workspace-state';
import type { Report } from './fix';
import { OpenFileChecks } from './open-files';

/** The editor keeps a hint out of Problems, and marks it faintly in the text. */
const SEVERITIES: Record<Severity, vscode.DiagnosticSeverity> = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  hint: vscode.DiagnosticSeverity.Hint,
};

/** Findings as diagnostics: those of the workspace once it is scanned, and of each other open file by itself. */
export class Diagnostics {
  private readonly collection = vscode.languages.createDiagnosticCollection('patternRefactor');
  private readonly openFiles: OpenFileChecks;
  private scanned?: DetectedPattern[];
  private reports = new Map<string, Report[]>();
  /** What the editor was last sent for each file. Most scans change few of them. */
  private readonly sent = new Map<string, string>();

  constructor(
    core: Core,
    private readonly live: LiveScan,
  ) {
    this.openFiles = new OpenFileChecks(
      core,
      (uri) => !this.isScanned(uri),
      () => this.publish(),
    );
  }

  showScan(patterns: DetectedPattern[]): void {
    // The early rows of a scan lack most findings.
    if (patterns.some(({ users }) => users === undefined)) return;
    this.scanned = patterns;
    this.publish();
  }

  /** Resolves once the findings are those of the document's present text. */
  catchUp({ uri }: vscode.TextDocument): Promise<void> {
    return this.isScanned(uri) ? this.live.catchUp() : this.openFiles.flush();
  }

  reportsIn({ uri }: vscode.TextDocument): Report[] {
    return this.reports.get(pathOf(uri)) ?? [];
  }

  dispose(): void {
    this.openFiles.dispose();
    this.collection.dispose();
  }

  private isScanned(uri: vscode.Uri): boolean {
    return this.scanned !== undefined && (uri.scheme === 'untitled' || isWorkspaceFile(uri));
  }

  private publish(): void {
    const all = [...(this.scanned ?? []), ...this.openFiles.patterns()].flatMap((found) =>
      found.findings.map((finding) => ({ found, finding })),
    );
    this.reports = groupBy(all, ({ found, finding }) => (finding.place ?? found.place).path);
    for (const path of new Set([...this.sent.keys(), ...this.reports.keys()])) {
      const reports = this.reports.get(path);
      const text = reports && JSON.stringify(reports.map(({ finding }) => finding));
      if (text === this.sent.get(path)) continue;
      this.collection.set(uriOf(path), reports?.map(toDiagnostic));
      if (text) this.sent.set(path, text);
      else this.sent.delete(path);
    }
  }
}

export function toDiagnostic({ found, finding }: Report): vscode.Diagnostic {
  const { code, message, severity, place = found.place, related = [] } = finding;
  const diagnostic = new vscode.Diagnostic(locationOf(place).range, message, SEVERITIES[severity]);
  diagnostic.source = 'Pattern Refactor';
  diagnostic.code = code;
  diagnostic.relatedInformation = related.flatMap(({ message, place }) =>
    place ? new vscode.DiagnosticRelatedInformation(locationOf(place), message) : [],
  );
  return diagnostic;
}
