import type { NamedClass } from '../engine/class-at-cursor';
import type { InsertionSite } from '../engine/insertion-site';
import type {
  AccessorConvention,
  ClassOutline,
  ConversionPlan,
  ConversionRequest,
} from '../refactorings/model';
import type { PointedSingleton, UserList } from '../refactorings/inject/model';
import type {
  DetectedPattern,
  Exclusions,
  Graph,
  Omission,
  PatternKey,
  Severities,
  SiblingRule,
  Usage,
} from '../patterns/model';
import type { LineColumn, TextEdit, WorkspaceState } from '../syntax/model';

export interface ScanJob {
  state: WorkspaceState;
  exclusions: Exclusions;
  siblingRules?: SiblingRule[];
  /** All that changed on disk since the last scan. Without it, every file is looked at. */
  changedPaths?: string[];
  /** Scanned before the others. */
  firstPaths?: string[];
  /** Where the index is kept for the next thread or window. A thread's first scan settles it. */
  indexFile?: string;
  severities?: Severities;
}

export interface Planned<Plan> {
  plan: Plan;
  /** Files in a code page, which the plan had to read as Latin-1. Only the editor knows better. */
  legacyPaths: string[];
}

export interface ScannerCalls {
  outline(job: { path: string; text: string }): ClassOutline[];
  insertionSite(job: { path: string; text: string; offset: number }): InsertionSite | undefined;
  silencingEdit(job: { path: string; text: string; offset: number; code: string }): TextEdit | undefined;
  checkFile(job: Omit<ScanJob, 'state'> & { path: string; text: string }): DetectedPattern[];
  findPatterns(job: ScanJob): DetectedPattern[];
  findUsages(job: ScanJob & { pattern: PatternKey }): Usage[];
  findGraph(job: ScanJob): Graph;
  patternAt(job: ScanJob & { path: string; offset: number }): { pattern?: PatternKey; omission?: Omission };
}

export interface PlannerCalls {
  singletonAt(job: {
    state: WorkspaceState;
    path: string;
    position: LineColumn;
  }): PointedSingleton | undefined;
  usersOfSingleton(job: { state: WorkspaceState; request: Omit<ConversionRequest, 'conversion'> }): UserList;
  classNamedAt(job: { state: WorkspaceState; path: string; position: LineColumn }): NamedClass | undefined;
  accessorConvention(job: { state: WorkspaceState; path: string }): AccessorConvention | undefined;
  plan(job: { state: WorkspaceState; request: ConversionRequest }): Promise<Planned<ConversionPlan>>;
  planFix(job: {
    state: WorkspaceState;
    pattern: DetectedPattern;
    findingCode: string;
  }): Promise<Planned<ConversionPlan>>;
}

/** What a worker can tell the host in the middle of a call. */
export interface Events {
  logError: (what: string, error: unknown) => void;
  /** What a long scan has found so far. */
  showProgress: (patterns: DetectedPattern[]) => void;
}

/** What the workers can be asked. */
export type Calls = ScannerCalls & PlannerCalls;

export type Job<Name extends keyof Calls> = Parameters<Calls[Name]>[0];
export type Result<Name extends keyof Calls> = Awaited<ReturnType<Calls[Name]>>;

export interface WorkerData {
  /** Shared memory, since a busy thread reads no messages. Indexed by the constants below. */
  signals: Int32Array;
  memoryMb: number;
}

/** The exit code of a worker that has passed its memory cap. */
export const OUT_OF_MEMORY = 77;

/** Set by the host when the running call is no longer wanted. */
export const CANCELLED = 0;
/** Counted up by the worker, to show that it is not stuck. */
export const HEARTBEAT = 1;
