import type { NamedClass } from '../engine/class-at-cursor';
import type { InsertionSite } from '../engine/insertion-site';
import type { ClassOutline, ConversionPlan, ConversionRequest } from '../refactorings/model';
import type { DetectedPattern, Exclusions, SiblingRule, Usage } from '../patterns/model';
import type { SavedIndex } from '../engine/scan/pattern-index';
import type { LineColumn, WorkspaceState } from '../syntax/model';

export interface ScanJob {
  state: WorkspaceState;
  exclusions: Exclusions;
  siblingRules?: SiblingRule[];
  /** All that changed on disk since the last scan. Without it, every file is looked at. */
  changedPaths?: string[];
}

export interface Planned<Plan> {
  plan: Plan;
  /** Files in a code page, which the plan had to read as Latin-1. Only the editor knows better. */
  legacyPaths: string[];
}

export interface ScannerCalls {
  outline(job: { path: string; text: string }): ClassOutline[];
  insertionSite(job: { path: string; text: string; offset: number }): InsertionSite | undefined;
  findPatterns(job: ScanJob): DetectedPattern[];
  saveIndex(job: null): SavedIndex;
}

export interface PlannerCalls {
  classNamedAt(job: { state: WorkspaceState; path: string; position: LineColumn }): NamedClass | undefined;
  plan(job: { state: WorkspaceState; request: ConversionRequest }): Promise<Planned<ConversionPlan>>;
  planFix(job: {
    state: WorkspaceState;
    pattern: DetectedPattern;
    findingCode: string;
  }): Promise<Planned<ConversionPlan>>;
  findUsages(job: { state: WorkspaceState; pattern: DetectedPattern }): Usage[];
}

/** What a worker can tell the host in the middle of a call. */
export interface Events {
  logError: (what: string, error: unknown) => void;
}

/** What the workers can be asked. */
export type Calls = ScannerCalls & PlannerCalls;

export type Job<Name extends keyof Calls> = Parameters<Calls[Name]>[0];
export type Result<Name extends keyof Calls> = Awaited<ReturnType<Calls[Name]>>;

export interface WorkerData {
  /** Shared memory, since a busy thread reads no messages. Indexed by the constants below. */
  signals: Int32Array;
  savedIndex?: SavedIndex;
  memoryMb: number;
}

/** The exit code of a worker that has passed its memory cap. */
export const OUT_OF_MEMORY = 77;

/** Set by the host when the running call is no longer wanted. */
export const CANCELLED = 0;
/** Counted up by the worker, to show that it is not stuck. */
export const HEARTBEAT = 1;
