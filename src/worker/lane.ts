import type { Calls, Events, Job, Result } from './protocol';
import { Thread } from './thread';

export interface LaneOptions extends Events {
  script: string;
  /** Asked before each call, so that a new cap needs no restart. */
  memoryMb: () => number;
  hangMs: number;
  /** How long a thread with nothing to do keeps its memory. */
  idleMs: number;
}

/** A queue of calls to a thread that starts on need, is replaced when it fails and ends when idle. */
export class Lane {
  private thread?: Thread;
  private queue: Promise<unknown> = Promise.resolve();
  private pending = 0;
  private idleTimer?: NodeJS.Timeout;
  private readonly disposal = new AbortController();

  constructor(private readonly options: LaneOptions) {}

  get running(): boolean {
    return this.thread !== undefined && !this.thread.ended;
  }

  /** Rejects as soon as the signal aborts, whether the call is waiting or running. */
  call<Name extends keyof Calls>(name: Name, job: Job<Name>, signal?: AbortSignal): Promise<Result<Name>> {
    const result = this.enqueue(() => {
      signal?.throwIfAborted();
      this.disposal.signal.throwIfAborted();
      return this.currentThread().call(name, job, signal);
    });
    if (!signal) return result;
    return new Promise((resolve, reject) => {
      const abort = () => reject(signal.reason as Error);
      if (signal.aborted) abort();
      signal.addEventListener('abort', abort);
      void result.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
    });
  }

  /** Starts the thread ahead of its first call. Like any other, it ends when it has been idle. */
  start(): void {
    if (this.running || this.disposal.signal.aborted) return;
    // A failure to start meets the first call too, which reports it.
    this.enqueue(() => Promise.resolve(this.currentThread())).catch(() => {});
  }

  dispose(): void {
    this.disposal.abort();
    clearTimeout(this.idleTimer);
    this.thread?.end();
  }

  private enqueue<T>(task: () => Promise<T>): Promise<T> {
    clearTimeout(this.idleTimer);
    this.pending++;
    const result = this.queue.then(task).finally(() => {
      if (--this.pending === 0 && this.running)
        this.idleTimer = setTimeout(() => this.thread?.end(), this.options.idleMs).unref();
    });
    this.queue = result.catch(() => {});
    return result;
  }

  private currentThread(): Thread {
    const memoryMb = this.options.memoryMb();
    if (this.thread?.options.memoryMb !== memoryMb) this.thread?.end();
    if (!this.thread || this.thread.ended) this.thread = new Thread({ ...this.options, memoryMb });
    return this.thread;
  }
}
