import type { DetectedPattern } from '../patterns/model';
import type { ClassOutline } from '../refactorings/model';
import { WorkerClient } from '../worker/client';
import type { Calls, Job, Result } from '../worker/protocol';
import { MOST_MEMORY_MB } from '../worker/settings';
import { WorkerFailure } from '../worker/thread';
import { pathOf } from './locations';
import { logError } from './messages';
import { maxMemoryMb } from './settings';
import * as vscode from './vscode';

/** The analysis itself failed. The message is for the user; the cause is in the log. */
export class AnalysisError extends Error {
  get isOutOfMemory(): boolean {
    return this.cause instanceof WorkerFailure && this.cause.kind === 'out-of-memory';
  }
}

/** The worker, in the editor's terms: tokens, documents and messages. */
export class Core {
  /** Where scans keep their index. A window with no folder has no such place. */
  readonly indexFile?: string;
  /** Told what a long scan has found so far. */
  onScanProgress?: (patterns: DetectedPattern[]) => void;

  private readonly client: WorkerClient;
  private readonly outlines = new WeakMap<
    vscode.TextDocument,
    { version: number; languageId: string; classes: Promise<ClassOutline[]> }
  >();

  constructor(context: vscode.ExtensionContext) {
    this.client = new WorkerClient(context.asAbsolutePath('dist'), {
      memoryMb: maxMemoryMb,
      logError,
      showProgress: (patterns) => this.onScanProgress?.(patterns),
    });
    this.indexFile = context.storageUri && vscode.Uri.joinPath(context.storageUri, 'index').fsPath;
  }

  /** Rejects with a `CancellationError` or an `AnalysisError`. */
  async call<Name extends keyof Calls>(
    name: Name,
    job: Job<Name>,
    token?: vscode.CancellationToken,
  ): Promise<Result<Name>> {
    const cancellation = new AbortController();
    if (token?.isCancellationRequested) cancellation.abort();
    const listener = token?.onCancellationRequested(() => cancellation.abort());
    try {
      return await this.client.call(name, job, cancellation.signal);
    } catch (error) {
      if (error instanceof DOMException && error.name === 'AbortError') throw new vscode.CancellationError();
      logError(`The worker's "${name}" call failed`, error);
      throw new AnalysisError(explain(error), { cause: error });
    } finally {
      listener?.dispose();
    }
  }

  /** The document's classes, outer ones first. Asked of the worker once for each version of the text. */
  outline(document: vscode.TextDocument): Promise<ClassOutline[]> {
    const { version, languageId } = document;
    const known = this.outlines.get(document);
    if (known?.version === version && known.languageId === languageId) return known.classes;
    const text = document.getText();
    const classes = text.includes('class')
      ? this.call('outline', { path: pathOf(document.uri), text })
      : Promise.resolve([]);
    this.outlines.set(document, { version, languageId, classes });
    classes.catch(() => this.outlines.delete(document));
    return classes;
  }

  /** Starts the planner while the user is still choosing. */
  warmUp(): void {
    this.client.warmUp();
  }

  dispose(): void {
    this.client.dispose();
  }
}

function explain(error: unknown): string {
  const kind = error instanceof WorkerFailure ? error.kind : undefined;
  if (kind === 'out-of-memory') {
    const remedy =
      maxMemoryMb() < MOST_MEMORY_MB ? 'Raise patternRefactor.maxMemory' : 'Open a smaller folder';
    return `The analysis needed more than ${maxMemoryMb()} MB of memory. ${remedy} and try again.`;
  }
  if (kind === 'hung') return 'The analysis stopped responding and was ended. Try again.';
  return 'The analysis failed. The Pattern Refactor log has the details.';
}
