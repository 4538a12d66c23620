import { join } from 'node:path';
import { Lane, type LaneOptions } from './lane';
import type { Calls, Job, Result } from './protocol';
import { memoryCapFrom } from './settings';

const DEFAULTS = {
  memoryMb: () => memoryCapFrom(),
  hangMs: 60_000,
  idleMs: 120_000,
  logError: () => {},
  showProgress: () => {},
};

/** The way to the core from another thread. It needs no editor, only the folder of the workers' bundles. */
export class WorkerClient {
  /** A menu must not wait for a scan, nor a conversion for either, so each has a thread of its own. */
  private readonly lanes: Record<keyof Calls, Lane>;

  constructor(folder: string, options: Partial<Pick<LaneOptions, keyof typeof DEFAULTS>> = {}) {
    const lane = (bundle: string) => new Lane({ ...DEFAULTS, ...options, script: join(folder, bundle) });
    const [menus, scans, plans] = [lane('scanner.js'), lane('scanner.js'), lane('planner.js')];
    this.lanes = {
      outline: menus,
      insertionSite: menus,
      silencingEdit: menus,
      checkFile: menus,
      findPatterns: scans,
      findUsages: scans,
      findGraph: scans,
      patternAt: scans,
      classNamedAt: plans,
      accessorConvention: plans,
      plan: plans,
      singletonAt: plans,
      usersOfSingleton: plans,
      planFix: plans,
    };
  }

  /** Whether any thread holds memory. */
  get running(): boolean {
    return Object.values(this.lanes).some((lane) => lane.running);
  }

  /** Rejects with the signal's reason, with a `WorkerFailure`, or with what the core threw. */
  call<Name extends keyof Calls>(name: Name, job: Job<Name>, signal?: AbortSignal): Promise<Result<Name>> {
    return this.lanes[name].call(name, job, signal);
  }

  /** Starts the planner's thread, which takes a while to load. */
  warmUp(): void {
    this.lanes.plan.start();
  }

  dispose(): void {
    for (const lane of Object.values(this.lanes)) lane.dispose();
  }
}
