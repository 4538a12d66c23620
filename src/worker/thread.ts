import { createBirpc } from 'birpc';
import { Worker } from 'node:worker_threads';
import {
  CANCELLED,
  HEARTBEAT,
  OUT_OF_MEMORY,
  type Calls,
  type Events,
  type Job,
  type Result,
  type WorkerData,
} from './protocol';

/** The checker recurses several frames for each level of nesting, and the default 4 MB ends too soon. */
const STACK_MB = 64;
/** How long a cancelled call has to reach a checkpoint, and so keep its caches, before the thread is ended. */
const CANCEL_GRACE_MS = 500;
const WATCHDOG_TICKS = 10;
/**
 * The worker holds itself to its cap, at checkpoints. The engine's own limit is only a last resort: one large allocation
 * past that aborts the whole process, with every other extension in it. This is room to parse the largest file allowed.
 */
const HEADROOM_MB = 2048;

export interface ThreadOptions extends Events {
  script: string;
  memoryMb: number;
  /** The longest that a call may go without reaching a checkpoint. */
  hangMs: number;
}

export class WorkerFailure extends Error {
  constructor(
    readonly kind: 'out-of-memory' | 'hung' | 'crashed',
    options?: ErrorOptions,
  ) {
    super(`Worker failure: ${kind}`, options);
  }
}

/** One life of one worker thread. It takes one call at a time. */
export class Thread {
  private readonly signals = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  private readonly worker;
  private readonly rpc;

  constructor(readonly options: ThreadOptions) {
    const worker = new Worker(options.script, {
      workerData: {
        signals: this.signals,
        memoryMb: options.memoryMb,
      } satisfies WorkerData,
      resourceLimits: { maxOldGenerationSizeMb: options.memoryMb + HEADROOM_MB, stackSizeMb: STACK_MB },
    });
    this.worker = worker;
    this.rpc = createBirpc<Record<keyof Calls, (job: unknown) => unknown>, Events>(
      { logError: options.logError, showProgress: options.showProgress },
      {
        post: (message) => worker.postMessage(message),
        on: (listener) => worker.on('message', listener),
        timeout: -1,
      },
    );
    worker.on('error', (cause: NodeJS.ErrnoException) =>
      this.end(
        new WorkerFailure(cause.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'out-of-memory' : 'crashed', { cause }),
      ),
    );
    worker.on('exit', (code) =>
      this.end(new WorkerFailure(code === OUT_OF_MEMORY ? 'out-of-memory' : 'crashed')),
    );
    // During a call, the watchdog's timer keeps the process alive.
    worker.unref();
  }

  get ended(): boolean {
    return this.rpc.$closed;
  }

  async call<Name extends keyof Calls>(
    name: Name,
    job: Job<Name>,
    signal?: AbortSignal,
  ): Promise<Result<Name>> {
    let grace: NodeJS.Timeout | undefined;
    const cancel = () => {
      Atomics.store(this.signals, CANCELLED, 1);
      grace = setTimeout(() => this.end(), CANCEL_GRACE_MS);
    };
    Atomics.store(this.signals, CANCELLED, 0);
    signal?.addEventListener('abort', cancel);
    const watchdog = this.startWatchdog();
    try {
      return (await this.rpc.$call<keyof Calls>(name, job)) as Result<Name>;
    } finally {
      signal?.removeEventListener('abort', cancel);
      clearTimeout(grace);
      clearInterval(watchdog);
    }
  }

  end(reason: Error = new DOMException('The worker was stopped', 'AbortError')): void {
    if (this.ended) return;
    this.rpc.$close(reason);
    // Not awaited: a thread that is blocked in a system call ends only when that returns.
    void this.worker.terminate();
  }

  /** Counts ticks, not clock time, so that a machine waking from sleep is not taken for a hang. */
  private startWatchdog(): NodeJS.Timeout {
    let lastBeat = Atomics.load(this.signals, HEARTBEAT);
    let silentTicks = 0;
    return setInterval(() => {
      const beat = Atomics.load(this.signals, HEARTBEAT);
      silentTicks = beat === lastBeat ? silentTicks + 1 : 0;
      lastBeat = beat;
      if (silentTicks >= WATCHDOG_TICKS) this.end(new WorkerFailure('hung'));
    }, this.options.hangMs / WATCHDOG_TICKS);
  }
}
