import { Lane, type LaneOptions } from './lane';
import type { Calls, Job, Result } from './protocol';

export const DEFAULT_MEMORY_MB = 2048;

const DEFAULTS = { memoryMb: () => DEFAULT_MEMORY_MB, hangMs: 60_000, idleMs: 120_000 };

/** The way to the core from another thread. It needs no editor, only the path of the worker's bundle. */
export class WorkerClient {
  private readonly main: Lane;
  /** Outlines a file while the main lane is busy: a menu must not wait for a scan. */
  private readonly side: Lane;
  private longCalls = 0;

  constructor(script: string, options: Partial<Omit<LaneOptions, 'script'>> = {}) {
    this.main = new Lane({ ...DEFAULTS, ...options, script });
    this.side = new Lane({ ...DEFAULTS, ...options, script });
  }

  /** Whether any thread holds memory. */
  get running(): boolean {
    return this.main.running || this.side.running;
  }

  /** Rejects with the signal's reason, with a `WorkerFailure`, or with what the core threw. */
  call<Name extends keyof Calls>(name: Name, job: Job<Name>, signal?: AbortSignal): Promise<Result<Name>> {
    if (name === 'outline') return (this.longCalls > 0 ? this.side : this.main).call(name, job, signal);
    this.longCalls++;
    return this.main.call(name, job, signal).finally(() => this.longCalls--);
  }

  dispose(): void {
    this.main.dispose();
    this.side.dispose();
  }
}
